package dev.weir.testkit;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.engine.Catalog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Draws parameter values from the ranges that their sliders suggest. */
final class RandomValues {
    private RandomValues() {}

    /** Returns texts for the parameters that have a slider or options; the others keep their defaults. */
    static Map<String, String> draw(List<Parameter<?>> parameters, RandomGenerator random) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            if (parameter.type() == Parameter.Type.OPTION) {
                texts.put(
                        parameter.name(),
                        parameter
                                .options()
                                .get(random.nextInt(parameter.options().size())));
            }
            parameter.slider().ifPresent(slider -> {
                double cap = parameter
                        .cappedBy()
                        .map(texts::get)
                        .map(Double::parseDouble)
                        .orElse(slider.max());
                double max = Math.max(slider.min(), Math.min(slider.max(), cap));
                // Squared, to favour the small sizes at which the edges are.
                double value = slider.min() + (max - slider.min()) * Math.pow(random.nextDouble(), 2);
                texts.put(
                        parameter.name(),
                        Numbers.exact(parameter.type() == Parameter.Type.INTEGER ? Math.rint(value) : value));
            });
            // A waiting room and its capacity, drawn apart, would disagree.
            parameter
                    .waitingRoom()
                    .filter(room -> texts.containsKey(room.whole()))
                    .ifPresent(room -> texts.remove(random.nextBoolean() ? room.whole() : parameter.name()));
        }
        return texts;
    }

    /** Returns texts that pick any loaded time distributions and arrival patterns. Times keep their default means. */
    static Map<String, String> drawChoices(List<Parameter<?>> parameters, RandomGenerator random) {
        Catalog catalog = Studies.engine().catalog();
        Map<String, String> texts = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            ChoiceKind kind = parameter.kind().orElse(null);
            if (kind == ChoiceKind.TIME || kind == ChoiceKind.ARRIVALS) {
                ChoiceInfo choice = catalog.choices(kind)
                        .get(random.nextInt(catalog.choices(kind).size()))
                        .info();
                boolean hasMean = choice.parameters().stream()
                        .anyMatch(field -> field.name().equals("mean"));
                String mean = parameter
                        .defaultValue()
                        .filter(usual -> kind == ChoiceKind.TIME
                                && hasMean
                                && parameter.absentAs().isEmpty())
                        .map(usual ->
                                "(mean=" + Numbers.exact(Studies.time(usual).mean()) + ")")
                        .orElse("");
                texts.put(parameter.name(), choice.id() + mean);
            }
        }
        return texts;
    }
}
