package dev.weir.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.DiscardScheme;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.engine.Loaded;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The settings at which a scheme is tried, as a user would type them. */
final class SchemeSettings {
    private final ChoiceInfo scheme;
    private final int randomSettings;

    SchemeSettings(String id, int randomSettings) {
        this.randomSettings = randomSettings;
        scheme = Studies.engine().catalog().choices(ChoiceKind.SCHEME).stream()
                .map(Loaded::info)
                .filter(info -> info.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no scheme has the id " + id
                        + "; is its class named in META-INF/services/" + DiscardScheme.class.getName() + "?"));
    }

    String defaults() {
        return text(Map.of());
    }

    /** Returns the defaults, and settings drawn from the sliders. */
    List<String> all() {
        Random random = new Random(1);
        Stream<String> drawn = Stream.generate(() -> text(RandomValues.draw(scheme.parameters(), random)))
                .limit(randomSettings)
                .filter(SchemeSettings::isAccepted);
        return Stream.concat(Stream.of(defaults()), drawn).distinct().toList();
    }

    /** Returns the settings with the smallest capacity and an endless one, where the scheme takes those. */
    List<String> extremeCapacities() {
        return Stream.of("1", "inf")
                .map(capacity -> text(Map.of("capacity", capacity)))
                .filter(SchemeSettings::isAccepted)
                .toList();
    }

    Stream<DynamicTest> refusalsOfNonsense() {
        return scheme.parameters().stream()
                .filter(parameter -> parameter.type() != Parameter.Type.TEXT)
                .map(Parameter::name)
                .map(name -> dynamicTest(
                        name,
                        () -> assertThatThrownBy(() -> Studies.rule(text(Map.of(name, "NaN"))))
                                .isInstanceOf(InputException.class)
                                .hasMessageContaining("scheme." + name)));
    }

    /** A refusal is a fair answer to a random setting; any other failure is not. */
    private static boolean isAccepted(String setting) {
        try {
            Studies.rule(setting);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private String text(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining(",", scheme.id() + "(", ")"));
    }
}
