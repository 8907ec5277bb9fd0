package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.Cancellation;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Dimension;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/**
 * Proportional integral controller, enhanced: appendix A of RFC 8033. Arrivals are dropped or marked with a probability
 * that is corrected at fixed times by
 *
 * <pre>alpha * (wait - target) + beta * (wait - the wait at the last correction)</pre>
 *
 * <p>where the wait is that of the item which last started service. The correction is scaled down while the probability
 * is small. After a calm spell, a burst may pass untouched for {@code maxBurst}.
 */
public final class Pie implements StatefulScheme {
    private static final Parameter<Double> TARGET = Times.of("target", "Target wait", "15ms")
            .help("The mean wait that the scheme steers towards.")
            .slider(1e-3, 0.1)
            .build();
    private static final Parameter<Double> UPDATE = Times.of("update", "Update period", "15ms")
            .help("The time between corrections of the drop probability.")
            .slider(1e-3, 0.1)
            .build();
    private static final Parameter<Double> MAX_BURST = Times.of("maxBurst", "Burst allowance", "150ms")
            .help("How long a burst after a calm spell may last before anything is dropped early.")
            .atLeast(0)
            .slider(0, 1)
            .advanced()
            .build();
    private static final Parameter<Double> ALPHA = gain("alpha", "Gain on the wait", "0.125/s")
            .help("How strongly a wait above the target raises the probability. For a target that is 100 times shorter,"
                    + " make alpha and beta 100 times greater.")
            .build();
    private static final Parameter<Double> BETA = gain("beta", "Gain on the trend", "1.25/s")
            .help("How strongly a growing wait raises the probability.")
            .build();

    private static ParameterBuilder<Double> gain(String name, String label, String usual) {
        return Parameter.number(name, label)
                .dimension(Dimension.RATE)
                .range(0, 1e18)
                .defaultValue(usual)
                .advanced();
    }

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "pie",
                "PIE",
                "Drops or marks arrivals with a probability that is steered, at fixed times, to hold the wait at a target.",
                TARGET,
                UPDATE,
                MAX_BURST,
                ALPHA,
                BETA,
                Sizes.ROOMY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        double update = arguments.get(UPDATE);
        // Counted in whole updates, and not rounded up for a mere error in the last digit of the quotient.
        double burstUpdates = Math.ceil(arguments.get(MAX_BURST) / update * (1 - 1e-12));
        Settings settings =
                new Settings(arguments.get(TARGET), update, burstUpdates, arguments.get(ALPHA), arguments.get(BETA));
        return StatefulRule.of(arguments.get(Sizes.ROOMY_CAPACITY), buffer -> new Run(buffer, settings));
    }

    private record Settings(double target, double update, double burstUpdates, double alpha, double beta) {}

    private static final class Run implements SplittableDiscipline<Run> {
        /** Below each of these probabilities, a correction is divided by the number beside it. */
        private static final double[] BELOW = {1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1};

        private static final double[] DIVISOR = {2048, 512, 128, 32, 8, 2};
        private static final double DECAY_WITHOUT_WAITS = 0.98;
        private static final double HIGH_PROBABILITY = 0.2;
        private static final int SPARED_ITEMS = 2;

        private final Buffer buffer;
        private final Settings settings;

        private double probability;
        private double wait;
        private double waitAtLastUpdate;
        private double burstUpdatesLeft;
        private double nextUpdateAt;

        Run(Buffer buffer, Settings settings) {
            this.buffer = buffer;
            this.settings = settings;
            this.burstUpdatesLeft = settings.burstUpdates;
            this.nextUpdateAt = buffer.now() + settings.update;
        }

        @Override
        public void enqueue(int item) {
            catchUp();
            boolean waitWasShort = waitAtLastUpdate < settings.target / 2;
            if (probability == 0 && waitWasShort && wait < settings.target / 2) {
                burstUpdatesLeft = settings.burstUpdates;
            }
            boolean spared = burstUpdatesLeft > 0
                    || (waitWasShort && probability < HIGH_PROBABILITY)
                    || buffer.waitingItems() <= SPARED_ITEMS;
            Queues.offer(buffer, item, !spared && buffer.random().nextDouble() < probability);
        }

        @Override
        public int dequeue(int port) {
            Queues.requireOneOutput(port);
            catchUp();
            int item = buffer.removeOldest(Queues.ONLY);
            if (item != Buffer.NONE) {
                wait = buffer.now() - buffer.arrivedAt(item);
            }
            return item;
        }

        /** Makes the updates that fell due since the last call. */
        private void catchUp() {
            if (buffer.now() < nextUpdateAt) {
                return;
            }
            double due = Math.floor((buffer.now() - nextUpdateAt) / settings.update) + 1;
            nextUpdateAt = Math.min(nextUpdateAt + due * settings.update, buffer.now() + settings.update);
            burstUpdatesLeft = burstUpdatesLeft > due ? burstUpdatesLeft - due : 0;
            // Once an update changes nothing, nor will the rest. That keeps a long silence cheap.
            for (long made = 0; made < due && update(); made++) {
                Cancellation.check();
            }
        }

        /** Corrects the probability, and says whether that or the remembered wait changed. */
        private boolean update() {
            double correction = settings.alpha * (wait - settings.target) + settings.beta * (wait - waitAtLastUpdate);
            double corrected = probability + correction / divisor();
            if (wait == 0 && waitAtLastUpdate == 0) {
                corrected *= DECAY_WITHOUT_WAITS;
            }
            corrected = Math.max(0, Math.min(1, corrected));
            boolean changed = corrected != probability || wait != waitAtLastUpdate;
            probability = corrected;
            waitAtLastUpdate = wait;
            return changed;
        }

        private double divisor() {
            for (int band = 0; band < BELOW.length; band++) {
                if (probability < BELOW[band]) {
                    return DIVISOR[band];
                }
            }
            return 1;
        }

        @Override
        public void copyFrom(Run other) {
            probability = other.probability;
            wait = other.wait;
            waitAtLastUpdate = other.waitAtLastUpdate;
            burstUpdatesLeft = other.burstUpdatesLeft;
            nextUpdateAt = other.nextUpdateAt;
        }
    }
}
