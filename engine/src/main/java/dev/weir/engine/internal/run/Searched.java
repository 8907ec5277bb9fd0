package dev.weir.engine.internal.run;

import dev.weir.api.ChoiceKind;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.search.Axis;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A parameter that a search chose, with what a sentence needs to name it.
 *
 * @param noun what the found value counts, such as "servers"; may be empty
 * @param isBuffer whether it is a size of the buffer, which no load depends on
 * @param confined whether the user set the range
 * @param from the least value of the range searched
 * @param to the greatest
 */
public record Searched(
        String path,
        String label,
        String noun,
        boolean minimised,
        boolean isBuffer,
        boolean confined,
        double from,
        double to)
        implements Serializable {
    static Searched of(ModelInfo model, Axis axis, Object found) {
        Parameter<?> parameter = axis.place().parameter();
        return new Searched(
                axis.place().path(),
                label(model, axis.place().path(), parameter),
                found instanceof Integer count ? parameter.noun(count) : "",
                axis.isMinimised(),
                isBuffer(axis),
                axis.isConfined(),
                axis.range().min(),
                axis.range().max());
    }

    /** The "mean" or the "rate" of a choice says little by itself, so the model's name for that choice stands in. */
    static String label(ModelInfo model, String dottedPath, Parameter<?> part) {
        String[] path = dottedPath.split("\\.", -1);
        Parameter<?> root =
                Names.find(path[0], model.parameters(), Parameter::name).orElseThrow();
        if (path.length == 1 || root.kind().equals(Optional.of(ChoiceKind.SCHEME))) {
            return part.label();
        }
        String whole = root.label().replaceFirst(" \\(.*", "");
        return part.name().equals("mean")
                ? whole
                : part.name().equals("rate") && root.kind().equals(Optional.of(ChoiceKind.ARRIVALS))
                        ? "Arrival rate"
                        : part.label() + " (" + whole.toLowerCase(Locale.ROOT) + ")";
    }

    static boolean isBuffer(Axis axis) {
        Parameter<?> parameter = axis.place().parameter();
        return axis.place().level().isSchemeSize(parameter)
                || parameter.waitingRoom().isPresent()
                || List.of("capacity", "waitingRoom", "threshold").contains(parameter.name());
    }
}
