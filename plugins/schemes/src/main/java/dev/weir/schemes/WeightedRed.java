package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Weighted random early detection on the current occupancy, with no moving average. The ramps are given as shares of
 * the capacity, so that they keep their shape when the capacity is swept or counted in bytes.
 */
public final class WeightedRed implements DiscardScheme {
    private static final String START = " arrivals begin to be dropped when the buffer is fuller than this share.";
    private static final String END = " arrivals are all dropped when the buffer is at least this full.";

    private static final Parameter<Double> REALTIME_END =
            share("realtimeEnd", "Realtime ramp ends", "Realtime" + END, 0.8).build();
    private static final Parameter<Double> REALTIME_START = share(
                    "realtimeStart", "Realtime ramp starts", "Realtime" + START, 0.5)
            .cappedBy(REALTIME_END)
            .build();
    private static final Parameter<Double> NON_REALTIME_END = share(
                    "nonRealtimeEnd", "Non-realtime ramp ends", "Non-realtime" + END, 1)
            .build();
    private static final Parameter<Double> NON_REALTIME_START = share(
                    "nonRealtimeStart", "Non-realtime ramp starts", "Non-realtime" + START, 0.8)
            .cappedBy(NON_REALTIME_END)
            .build();
    private static final Parameter<Double> MAX_DROP = share(
                    "maxDrop", "Top of the ramps", "The drop probability that each ramp climbs to at its end.", 1)
            .build();

    private static ParameterBuilder<Double> share(String name, String label, String help, double usual) {
        return Parameter.number(name, label).help(help).range(0, 1).slider(0, 1).defaultValue(usual);
    }

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "wred",
                "Weighted RED",
                "Each class is dropped with a probability that climbs linearly with the current occupancy; by default"
                        + " realtime (low priority) is dropped first. Service is in order of arrival."
                        + " With more than two classes, the ramps lie in even steps between these two.",
                Sizes.CAPACITY,
                REALTIME_END,
                REALTIME_START,
                NON_REALTIME_END,
                NON_REALTIME_START,
                MAX_DROP);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(
                arguments.get(Sizes.CAPACITY),
                new Ramp(arguments.get(REALTIME_START), arguments.get(REALTIME_END)),
                new Ramp(arguments.get(NON_REALTIME_START), arguments.get(NON_REALTIME_END)),
                arguments.get(MAX_DROP));
    }

    private record Ramp(double start, double end) {}

    private static final class Rule implements DiscardRule {
        private static final int LARGEST_CACHED_CAPACITY = 1 << 16;

        private final int capacity;
        private final Ramp lowest;
        private final Ramp highest;
        private final double maxDrop;

        /**
         * The decisions for two classes by occupancy, so that a simulation does not make one at each arrival. Threads
         * may race to fill a slot, with equal and immutable values.
         */
        private final @Nullable Decision[] cachedDecisions;

        Rule(int capacity, Ramp lowest, Ramp highest, double maxDrop) {
            this.capacity = capacity;
            this.lowest = lowest;
            this.highest = highest;
            this.maxDrop = maxDrop;
            this.cachedDecisions = new Decision[capacity <= LARGEST_CACHED_CAPACITY ? 2 * capacity : 0];
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            if (!Sizes.fits(size, held.total(), capacity)) {
                return Decision.DROP;
            }
            int slot = 2 * held.total() + arriving;
            if (held.classes() != 2 || slot >= cachedDecisions.length) {
                return onRamp(held, arriving);
            }
            Decision decision = cachedDecisions[slot];
            if (decision == null) {
                decision = onRamp(held, arriving);
                cachedDecisions[slot] = decision;
            }
            return decision;
        }

        private Decision onRamp(Occupancy held, int arriving) {
            double start = Classes.graded(lowest.start, highest.start, arriving, held.classes());
            double end = Classes.graded(lowest.end, highest.end, arriving, held.classes());
            double fill = (double) held.total() / capacity;
            if (fill >= end) {
                return Decision.DROP;
            }
            return fill <= start
                    ? Decision.ADMIT
                    : Decision.admitWithProbability(1 - maxDrop * (fill - start) / (end - start));
        }
    }
}
