package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/**
 * Random early detection: as a moving average of the queue climbs from {@code min} to {@code max}, arrivals are picked
 * with a rising probability p, to be dropped or marked. From Floyd and Jacobson, "Random Early Detection Gateways for
 * Congestion Avoidance", 1993.
 *
 * <p>The n-th arrival since the last pick is picked with probability p / (1 - n p), which spaces the picks more evenly
 * than independent draws would.
 */
public final class Red implements StatefulScheme {
    private static final Parameter<Integer> MIN = Sizes.space("min", "Lower threshold", 5)
            .help("Nothing is dropped early while the average queue is below this. It counts waiting items, or bytes if"
                    + " given as 30kB.")
            .atLeast(0)
            .slider(0, 60)
            .build();
    private static final Parameter<Integer> MAX = Sizes.space("max", "Upper threshold", 15)
            .help("The average queue at which the probability reaches maxDrop. From there on every arrival is dropped,"
                    + " unless the scheme is gentle.")
            .slider(1, 200)
            .build();
    private static final Parameter<Double> MAX_DROP = Parameter.number("maxDrop", "Top of the ramp")
            .help("The drop probability just below the upper threshold.")
            .range(0, 1)
            .slider(0, 1)
            .defaultValue(0.1)
            .build();
    private static final Parameter<Double> WEIGHT = Parameter.number("weight", "Weight")
            .help("The weight of the present queue in the average. The average remembers about 1/weight arrivals.")
            .above(0)
            .atMost(1)
            .slider(1e-4, 1)
            .defaultValue(0.002)
            .build();
    private static final Parameter<String> GENTLE = Parameter.option("gentle", "Gentle", "no", "yes")
            .help(
                    "Whether the probability climbs on from maxDrop to 1 at twice the upper threshold, rather than jumping.")
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "red",
                "Random early detection",
                "Drops or marks arrivals with a probability that climbs with a moving average of the queue.",
                MIN,
                MAX,
                MAX_DROP,
                WEIGHT,
                GENTLE,
                Sizes.ROOMY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        int min = arguments.get(MIN);
        int max = arguments.get(MAX);
        ThresholdUnit unit = ThresholdUnit.of(arguments, MAX, Sizes.ROOMY_CAPACITY);
        // Zero is the same in any unit.
        if (min > 0 && arguments.dimension(MIN) != arguments.dimension(MAX)) {
            throw new InputException(
                    unit == ThresholdUnit.BYTES ? MIN : MAX,
                    "min and max must both count items or both count bytes, as in red(min=30kB,max=90kB)");
        }
        if (min > max) {
            throw new InputException(MIN, "must be at most max, which is " + max + ", not " + min);
        }
        Ramp ramp = new Ramp(
                min, max, arguments.get(MAX_DROP), arguments.get(GENTLE).equals("yes"));
        double weight = arguments.get(WEIGHT);
        return StatefulRule.of(arguments.get(Sizes.ROOMY_CAPACITY), buffer -> new Run(buffer, ramp, unit, weight));
    }

    private record Ramp(double min, double max, double maxDrop, boolean gentle) {
        /** Returns the probability at an average of at least {@code min}. */
        double probability(double average) {
            if (average < max) {
                return maxDrop * (average - min) / (max - min);
            }
            return gentle && average < 2 * max ? maxDrop + (1 - maxDrop) * (average - max) / max : 1;
        }
    }

    private static final class Run implements SplittableDiscipline<Run> {
        private final Buffer buffer;
        private final Ramp ramp;
        private final ThresholdUnit unit;
        private final double weight;

        private double average;
        private long sinceLastPick = -1;
        private boolean serverIdle;
        private double idleSince;

        /** The most that were seen in service. It is the number of servers as soon as anything has had to wait. */
        private int servers;

        Run(Buffer buffer, Ramp ramp, ThresholdUnit unit, double weight) {
            this.buffer = buffer;
            this.ramp = ramp;
            this.unit = unit;
            this.weight = weight;
        }

        @Override
        public void enqueue(int item) {
            updateAverage();
            Queues.offer(buffer, item, picks());
        }

        private void updateAverage() {
            servers = Math.max(servers, buffer.inService());
            if (!serverIdle) {
                average += weight * (unit.waiting(buffer) - average);
            } else if (buffer.now() > idleSince) {
                // As if the items that could have been served meanwhile had each found the queue empty.
                average *= Math.pow(1 - weight, (buffer.now() - idleSince) / buffer.meanServiceTime());
                idleSince = buffer.now();
            }
        }

        private boolean picks() {
            if (average < ramp.min) {
                sinceLastPick = -1;
                return false;
            }
            sinceLastPick++;
            double p = ramp.probability(average);
            // Multiplied out, so that the pick is certain once the divisor reaches 0.
            boolean picked = buffer.random().nextDouble() * (1 - sinceLastPick * p) < p;
            if (picked) {
                sinceLastPick = 0;
            }
            return picked;
        }

        @Override
        public int dequeue(int port) {
            Queues.requireOneOutput(port);
            int item = buffer.removeOldest(Queues.ONLY);
            if (item != Buffer.NONE) {
                serverIdle &= buffer.inService() + 1 < servers;
            } else if (!serverIdle) {
                serverIdle = true;
                idleSince = buffer.now();
            }
            return item;
        }

        @Override
        public void copyFrom(Run other) {
            average = other.average;
            sinceLastPick = other.sinceLastPick;
            serverIdle = other.serverIdle;
            idleSince = other.idleSince;
            servers = other.servers;
        }
    }
}
