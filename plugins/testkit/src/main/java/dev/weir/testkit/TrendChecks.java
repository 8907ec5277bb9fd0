package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Trend;
import dev.weir.api.Value;
import dev.weir.api.WaitingRoom;
import dev.weir.engine.Result;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Holds a model to its promised trends, by solving a setting and then the same with one parameter a little larger. */
final class TrendChecks {
    private final ModelInfo model;
    private final Function<Map<String, String>, Optional<Result>> solver;
    private boolean promised;
    private int compared;

    /** The solver gives nothing for a setting that the model refuses. */
    TrendChecks(ModelInfo model, Function<Map<String, String>, Optional<Result>> solver) {
        this.model = model;
        this.solver = solver;
    }

    /** Says whether any of the steps tried so far was covered by a promise. */
    boolean foundPromises() {
        return promised;
    }

    /** Returns how many pairs of numbers have been compared. */
    int compared() {
        return compared;
    }

    /** Tries every promise about this setting's numbers, the fields of its choices, and its capped pairs. */
    void checkAround(Map<String, String> setting) {
        solver.apply(setting).ifPresent(before -> {
            for (Parameter<?> parameter : model.parameters()) {
                String name = parameter.name();
                String text = setting.get(name);
                if (parameter.type() == Parameter.Type.CHOICE) {
                    checkFields(parameter, setting, before);
                } else if (text != null && parameter.type() != Parameter.Type.OPTION) {
                    step(pathOf(name, setting), before, with(setting, name, larger(parameter, text)));
                    parameter
                            .cappedBy()
                            .filter(setting::containsKey)
                            .ifPresent(cap -> checkPair(parameter, cap, setting));
                }
            }
        });
    }

    private void checkFields(Parameter<?> choice, Map<String, String> setting, Result before) {
        String echo = String.valueOf(before.parameters().get(choice.name()));
        if (choice.absentAs().filter(echo::equals).isPresent()) {
            return;
        }
        EchoedChoice.of(choice, echo).fields().forEach((field, text) -> {
            String path = choice.name() + "." + field.name();
            if (isPromised(path) && !text.equals("inf")) {
                step(path, before, with(setting, path, larger(field, text)));
            }
        });
    }

    /** A path such as {@code capacity+threshold} stands for both growing while they are equal. */
    private void checkPair(Parameter<?> capped, String cap, Map<String, String> setting) {
        String path = cap + "+" + capped.name();
        if (isPromised(path)) {
            String value = String.valueOf(setting.get(cap));
            String larger = larger(capped, value);
            solver.apply(with(setting, capped.name(), value))
                    .ifPresent(before -> step(path, before, with(with(setting, cap, larger), capped.name(), larger)));
        }
    }

    /** Where the waiting room is what was given, more servers also raise the capacity: {@code servers+capacity}. */
    private String pathOf(String name, Map<String, String> setting) {
        return model.parameters().stream()
                .filter(parameter -> setting.containsKey(parameter.name()))
                .flatMap(parameter -> parameter.waitingRoom().stream())
                .filter(room -> room.servers().equals(Optional.of(name)))
                .map(WaitingRoom::whole)
                .filter(whole -> model.parameters().stream()
                        .anyMatch(other -> other.name().equals(whole) && other.type() == Parameter.Type.INTEGER))
                .map(whole -> name + "+" + whole)
                .findFirst()
                .orElse(name);
    }

    private boolean isPromised(String path) {
        return model.measures().stream().anyMatch(measure -> model.trend(measure, path) != Trend.UNKNOWN);
    }

    private void step(String path, Result before, Map<String, String> larger) {
        if (isPromised(path)) {
            promised = true;
            solver.apply(larger).ifPresent(after -> compare(path, before, after));
        }
    }

    private void compare(String path, Result before, Result after) {
        for (Measure measure : model.measures()) {
            Trend trend = model.trend(measure, path);
            if (trend != Trend.UNKNOWN
                    && before.measures().get(measure.id()) instanceof Value.Scalar from
                    && after.measures().get(measure.id()) instanceof Value.Scalar to) {
                double against = trend == Trend.RISES ? from.value() - to.value() : to.value() - from.value();
                assertThat(against)
                        .as("%s against its trend in %s, from %s", measure, path, before.parameters())
                        .isLessThanOrEqualTo(Closeness.EXACT * Math.abs(from.value()) + 1e-300);
                compared++;
            }
        }
    }

    private static String larger(Parameter<?> parameter, String text) {
        double value = Studies.number(text, parameter.dimension());
        return Numbers.exact(parameter.type() == Parameter.Type.INTEGER ? value + 1 : value + 0.1 * Math.abs(value));
    }

    private static Map<String, String> with(Map<String, String> setting, String path, String text) {
        Map<String, String> changed = new LinkedHashMap<>(setting);
        changed.put(path, text);
        return changed;
    }
}
