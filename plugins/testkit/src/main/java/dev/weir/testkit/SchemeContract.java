package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.api.StatefulRule;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * What every plain discard rule must do; a scheme with a memory has {@link StatefulSchemeContract}. Extend it and name the scheme:
 *
 * <pre>{@code
 * class MySchemeTest extends SchemeContract {
 *     MySchemeTest() {
 *         super("my-scheme");
 *     }
 * }
 * }</pre>
 *
 * <p>The tests send random traffic through the scheme, at its defaults and at settings drawn from its sliders.
 */
public abstract class SchemeContract {
    private static final int RANDOM_SETTINGS = 20;

    private final ChoiceSettings scheme;

    /** Tests the scheme with this id, which {@code META-INF/services} must lead to. */
    protected SchemeContract(String id) {
        scheme = ChoiceSettings.ofScheme(id, RANDOM_SETTINGS);
    }

    /** Returns a buffer in which each class holds so much, for a scheme's own tests. */
    public static Occupancy holding(int... byClass) {
        return new RuleTrial.Held(Arrays.stream(byClass).boxed().toList());
    }

    /** Returns the most classes to try. The built-in models have two; a scheme that is meant for more says so here. */
    protected int mostClasses() {
        return 2;
    }

    /** Says whether to try items larger than 1. A scheme that is not meant for a buffer of bytes may say so here. */
    protected boolean takesSizes() {
        return true;
    }

    /** Loading a plain rule has the engine check that it answers a question the same way whatever went before. */
    @Test
    void keepsNoState() {
        assertThat(scheme.all())
                .as("settings that have a memory, and so need StatefulSchemeContract")
                .noneMatch(setting -> Studies.rule(setting) instanceof StatefulRule);
    }

    @Test
    void defaultsLetSomethingIn() {
        DiscardRule rule = Studies.rule(scheme.defaults());
        assertThat(IntStream.range(0, 2).mapToObj(arriving -> rule.admit(holding(0, 0), arriving, 1)))
                .as("the decisions at an empty buffer")
                .anyMatch(decision -> decision.probability() > 0);
    }

    @Test
    void keepsTheRulesWithTwoClasses() {
        scheme.all().forEach(setting -> new RuleTrial(setting, 2, false).run());
    }

    @Test
    void keepsTheRulesWithMoreClasses() {
        assumeTrue(mostClasses() > 2, "the scheme is meant for two classes; see mostClasses()");
        for (int classes = 3; classes <= mostClasses(); classes++) {
            for (String setting : scheme.all()) {
                new RuleTrial(setting, classes, false).run();
            }
        }
    }

    @Test
    void keepsTheRulesWithItemsOfManySizes() {
        assumeTrue(takesSizes(), "the scheme is not meant for items larger than 1; see takesSizes()");
        scheme.all().forEach(setting -> new RuleTrial(setting, 2, true).run());
    }

    @TestFactory
    Stream<DynamicTest> nonsenseIsRefusedByName() {
        return scheme.refusalsOfNonsense();
    }
}
