package dev.weir.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.CongestionControl;
import dev.weir.api.DiscardScheme;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The settings at which a scheme or a congestion control is tried, as a user would type them. */
final class ChoiceSettings {
    private final ChoiceInfo choice;
    private final String parameterName;
    private final Consumer<String> parser;
    private final int randomSettings;

    private ChoiceSettings(ChoiceInfo choice, String parameterName, Consumer<String> parser, int randomSettings) {
        this.choice = choice;
        this.parameterName = parameterName;
        this.parser = parser;
        this.randomSettings = randomSettings;
    }

    static ChoiceSettings ofScheme(String id, int randomSettings) {
        ChoiceInfo scheme = find(ChoiceKind.SCHEME, id, "scheme", DiscardScheme.class);
        return new ChoiceSettings(scheme, "scheme", Studies::rule, randomSettings);
    }

    static ChoiceSettings ofControl(String id, int randomSettings) {
        ChoiceInfo control = find(ChoiceKind.CONTROL, id, "congestion control", CongestionControl.class);
        return new ChoiceSettings(control, "control", Studies::control, randomSettings);
    }

    private static ChoiceInfo find(ChoiceKind kind, String id, String noun, Class<?> service) {
        return Studies.choice(kind, id)
                .orElseThrow(() -> new AssertionError("no " + noun + " has the id " + id
                        + "; is its class named in META-INF/services/" + service.getName() + "?"));
    }

    String defaults() {
        return text(Map.of());
    }

    /** Returns the defaults, and settings drawn from the sliders. */
    List<String> all() {
        Random random = new Random(1);
        Stream<String> drawn = Stream.generate(() -> text(RandomValues.draw(choice.parameters(), random)))
                .limit(randomSettings)
                .filter(this::isAccepted);
        return Stream.concat(Stream.of(defaults()), drawn).distinct().toList();
    }

    /** Returns the settings with the smallest capacity and an endless one, where the scheme takes those. */
    List<String> extremeCapacities() {
        return Stream.of("1", "inf")
                .map(capacity -> text(Map.of("capacity", capacity)))
                .filter(this::isAccepted)
                .toList();
    }

    Stream<DynamicTest> refusalsOfNonsense() {
        return choice.parameters().stream()
                .filter(parameter -> parameter.type() != Parameter.Type.TEXT)
                .map(Parameter::name)
                .map(name -> dynamicTest(
                        name,
                        () -> assertThatThrownBy(() -> parser.accept(text(Map.of(name, "NaN"))))
                                .isInstanceOf(InputException.class)
                                .hasMessageContaining(parameterName + "." + name)));
    }

    /** A refusal is a fair answer to a random setting; any other failure is not. */
    private boolean isAccepted(String setting) {
        try {
            parser.accept(setting);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private String text(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining(",", choice.id() + "(", ")"));
    }
}
