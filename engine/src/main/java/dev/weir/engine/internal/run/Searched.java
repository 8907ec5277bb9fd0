package dev.weir.engine.internal.run;

import dev.weir.api.Parameter;
import dev.weir.engine.internal.search.Axis;
import java.io.Serializable;
import java.util.List;

/**
 * A parameter that a search chose, with what a sentence needs to name it.
 *
 * @param noun what the found value counts, such as "servers"; may be empty
 * @param isBuffer whether it is a size of the buffer, which no load depends on
 * @param confined whether the user set the range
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
    static Searched of(Axis axis, Object found) {
        Parameter<?> parameter = axis.place().parameter();
        return new Searched(
                axis.place().path(),
                parameter.label(),
                found instanceof Integer count ? parameter.noun(count) : "",
                axis.isMinimised(),
                isBuffer(axis),
                axis.isConfined(),
                axis.range().min(),
                axis.range().max());
    }

    static boolean isBuffer(Axis axis) {
        Parameter<?> parameter = axis.place().parameter();
        return axis.place().level().isSchemeSize(parameter)
                || parameter.waitingRoom().isPresent()
                || List.of("capacity", "waitingRoom", "threshold").contains(parameter.name());
    }
}
