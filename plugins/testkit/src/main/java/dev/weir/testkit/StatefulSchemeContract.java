package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.StatefulRule;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * What every scheme with a memory must do. Extend it and name the scheme:
 *
 * <pre>{@code
 * class MySchemeTest extends StatefulSchemeContract {
 *     MySchemeTest() {
 *         super("my-scheme");
 *     }
 * }
 * }</pre>
 *
 * <p>The tests run the scheme in the models' own event loop, at its defaults and at settings drawn from its sliders: with
 * one server and several, in packets and in bytes, with ECN, and with items that give up. Whether it does what you meant
 * is for your own tests to say; see {@link ScriptedBuffer}.
 */
public abstract class StatefulSchemeContract {
    private static final int RANDOM_SETTINGS = 3;

    private final ChoiceSettings scheme;

    /** Tests the scheme with this id, which {@code META-INF/services} must lead to. */
    protected StatefulSchemeContract(String id) {
        scheme = ChoiceSettings.ofScheme(id, RANDOM_SETTINGS);
    }

    /** Says whether to try a buffer that counts bytes. A scheme that is not meant for one may say so here. */
    protected boolean takesSizes() {
        return true;
    }

    @Test
    void defaultsServeALoneArrival() {
        assertThat(Studies.rule(scheme.defaults()))
                .as("the rule; a plain one is tested by SchemeContract")
                .isInstanceOf(StatefulRule.class);
        ScriptedBuffer buffer = new ScriptedBuffer(scheme.defaults(), 1e-3);
        for (int second = 0; second < 20; second++) {
            buffer.arrive(second, second % 2, item -> {});
        }
        assertThat(buffer.drain().started())
                .as("the items served, of 20 that each found the buffer empty")
                .isNotEmpty();
    }

    @Test
    void conservesItemsAndKeepsItsCapacity() {
        trials().forEach(DisciplineTrial::conservesItems);
    }

    @Test
    void givesTheSameResultForTheSameSeed() {
        trials().forEach(DisciplineTrial::repeatsItself);
    }

    /** It applies to a {@link dev.weir.api.SplittableDiscipline} only. */
    @Test
    void copiesActAsTheOriginalWould() {
        trials().forEach(DisciplineTrial::copiesAgree);
    }

    @TestFactory
    Stream<DynamicTest> nonsenseIsRefusedByName() {
        return scheme.refusalsOfNonsense();
    }

    private Stream<DisciplineTrial> trials() {
        return Stream.concat(scheme.all().stream(), scheme.extremeCapacities().stream())
                .flatMap(setting -> Situation.ALL.stream()
                        .filter(situation -> takesSizes() || situation.sizes() != Situation.Sizes.AS_SPACE)
                        .map(situation -> new DisciplineTrial(setting, situation)));
    }
}
