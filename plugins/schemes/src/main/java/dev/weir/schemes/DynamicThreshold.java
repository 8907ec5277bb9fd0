package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;

/**
 * A port's limit shrinks as the shared memory fills, so a congested port always leaves some for the others. From
 * Choudhury and Hahne, "Dynamic Queue Length Thresholds for Shared-Memory Packet Switches", 1998.
 */
public final class DynamicThreshold implements DiscardScheme {
    private static final Parameter<Double> ALPHA = Parameter.number("alpha", "Alpha")
            .help(
                    "A port may hold this many times the free memory. One congested port alone gets alpha/(1+alpha) of the"
                            + " whole.")
            .symbol("α")
            .above(0)
            .slider(1.0 / 128, 16)
            .defaultValue(1)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "dynamic-threshold",
                "Dynamic threshold",
                "An arrival enters while its port of a switch, or its class, holds less than alpha times the free memory.",
                ALPHA,
                Sizes.CAPACITY);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.CAPACITY), arguments.get(ALPHA));
    }

    private record Rule(int capacity, double alpha) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            int free = capacity - held.total();
            // Dividing keeps ties exact: 7 / 100 rounds to the same number as 0.07, but 0.07 * 100 is above 7.
            return Decision.admitIf(size <= free && (double) held.of(arriving) / free < alpha);
        }
    }
}
