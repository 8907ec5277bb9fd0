package dev.weir.testkit;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.RandomSize;
import dev.weir.api.RandomTime;
import dev.weir.api.Study;
import dev.weir.api.WindowRule;
import dev.weir.engine.Catalog;
import dev.weir.engine.Engine;
import dev.weir.engine.Loaded;
import dev.weir.engine.Result;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs studies on the plugins that are on the test class path. */
public final class Studies {
    private static final Engine ENGINE = new Engine(Catalog.ofClassPath(Studies.class.getClassLoader()));

    private Studies() {}

    /** Returns the engine. */
    public static Engine engine() {
        return ENGINE;
    }

    /** Starts a study from text such as {@code "capacity=20 service=exp(mean=1)"}. Values have no spaces. */
    public static Study.Builder study(String model, String assignments) {
        Study.Builder study = Study.of(model);
        Pattern.compile("\\s+")
                .splitAsStream(assignments)
                .filter(word -> !word.isEmpty())
                .forEach(word -> {
                    int equals = word.indexOf('=');
                    study.set(word.substring(0, equals), word.substring(equals + 1));
                });
        return study;
    }

    /** Solves a model by its default method; see {@link #study}. */
    public static Result solve(String model, String assignments) {
        return solve(study(model, assignments));
    }

    /** Runs a study without sweep or scenarios. */
    public static Result solve(Study.Builder study) {
        return ENGINE.run(study.build()).single();
    }

    /** Returns the duration that a text such as {@code exp(mean=1)} stands for. */
    public static RandomTime time(String text) {
        return parse(Parameter.time("time", "Time").help("A duration.").mayBeZero(), text);
    }

    /** Returns the size that a text such as {@code geometric(mean=8)} stands for. */
    public static RandomSize size(String text) {
        return parse(Parameter.size("size", "Size").help("A size."), text);
    }

    /** Returns the rule that a text such as {@code pbs(capacity=20,threshold=14)} stands for, plain or stateful. */
    public static DiscardRule rule(String text) {
        return parse(Parameter.anyScheme("scheme", "Scheme").space().help("A scheme."), text);
    }

    /** Returns the congestion control that a text such as {@code cubic(beta=0.8)} stands for. */
    static WindowRule control(String text) {
        return parse(Parameter.control("control", "Control").help("A congestion control."), text);
    }

    /** Reads a number that may carry a unit of this dimension. */
    static double number(String text, Dimension dimension) {
        return ENGINE.catalog()
                .parse(
                        Parameter.number("number", "Number")
                                .help("Any number.")
                                .dimension(dimension)
                                .defaultValue(0)
                                .build(),
                        text);
    }

    /** Returns the description of the loaded choice with this id. */
    static Optional<ChoiceInfo> choice(ChoiceKind kind, String id) {
        return ENGINE.catalog().choices(kind).stream()
                .map(Loaded::info)
                .filter(info -> info.id().equals(id))
                .findFirst();
    }

    private static <T> T parse(ParameterBuilder<T> parameter, String text) {
        return ENGINE.catalog().parse(parameter.defaultValue(text).build(), text);
    }
}
