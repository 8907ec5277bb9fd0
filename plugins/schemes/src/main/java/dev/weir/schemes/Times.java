package dev.weir.schemes;

import dev.weir.api.Dimension;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;

/** The durations that schemes take as parameters. */
final class Times {
    private Times() {}

    static ParameterBuilder<Double> of(String name, String label, String usual) {
        return Parameter.number(name, label).dimension(Dimension.TIME).above(0).defaultValue(usual);
    }
}
