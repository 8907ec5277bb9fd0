package dev.weir.engine.internal.simulation;

import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds how long a system takes to forget its start. Several runs are followed over stretches that double in length,
 * until their averages neither drift from one stretch to the next nor differ much from run to run. Only steps and what
 * the runs show decide this, never the clock.
 *
 * @param steps the steps to discard at the start of each replication
 * @param settled false if the runs had not settled when the allowance was used up
 */
record WarmUp(long steps, boolean settled) {
    static final long MOST_STEPS = 1 << 23;

    private static final int RUNS = 16;
    private static final int FIRST_STRETCH = 128;
    private static final double STANDARD_ERRORS_OF_DRIFT = 3.5;
    private static final double SMALLEST_DRIFT = 0.01;

    /** A queue that still wanders like a random walk varies by about 0.45 between runs, however long the stretch. */
    private static final double MOST_VARIATION = 0.22;

    /** A rare event lifts a run or two at any length. That is a matter for the run's length, and not for its start. */
    private static final int OUTLIERS = 2;

    /**
     * Follows the runs until they have settled, and at least for so many steps.
     *
     * @param onStretch hears of what each stretch counted, which is the only estimate there is if the time runs out now
     */
    static WarmUp find(Simulation simulation, long seed, long leastSteps, Consumer<Sample> onStretch) {
        List<Streams> streams = IntStream.range(0, RUNS)
                .mapToObj(run -> new Streams(Streams.derive(seed, run)))
                .toList();
        List<Simulator> runs = streams.stream().map(simulation::start).toList();
        boolean gauged = runs.get(0) instanceof SplittableSimulator<?>;
        double[][] before = null;
        long steps = 0;
        for (long stretch = FIRST_STRETCH; ; stretch *= 2) {
            Sample sample = new Sample(simulation.counters(), stretch, 1);
            double[][] signals = new double[RUNS][];
            for (int run = 0; run < RUNS; run++) {
                double[] totals = new double[simulation.counters()];
                signals[run] = watch(simulation, runs.get(run), streams.get(run), stretch, totals);
                sample.add(run, totals, stretch);
            }
            steps += stretch;
            onStretch.accept(sample);
            boolean steady = before != null && isSteady(before, signals, gauged);
            // Where the input asks for more, the replications give it; these runs need not be followed that far.
            if ((steady && 4 * steps >= leastSteps) || 2 * steps > Math.max(MOST_STEPS, 4 * leastSteps)) {
                return new WarmUp(Math.max(steps, leastSteps), steady);
            }
            before = signals;
        }
    }

    /** Returns the mean closeness on each gauge or, for a simulator without one, the scalar measures. */
    private static double[] watch(Simulation simulation, Simulator run, Streams streams, long steps, double[] totals) {
        Tally tally = new Tally(totals);
        if (!(run instanceof SplittableSimulator<?> gauged)) {
            Replication.advance(run, streams, tally, steps);
            return simulation.estimators().stream()
                    .filter(Sample::isMean)
                    .mapToDouble(
                            estimator -> estimator.valueOf(totals) instanceof Value.Scalar scalar ? scalar.value() : 0)
                    .toArray();
        }
        int[] gauges = simulation.estimators().stream()
                .mapToInt(Simulation.Estimator::gauge)
                .distinct()
                .toArray();
        double[] closeness = new double[gauges.length];
        // Odd, so that the looks do not fall in step with a cycle of the simulator's own.
        long gap = (steps / 1024) | 1;
        for (long left = steps; left > 0; left -= gap) {
            long length = Math.min(gap, left);
            Replication.advance(run, streams, tally, length);
            for (int i = 0; i < gauges.length; i++) {
                closeness[i] += (1.0 + gauged.closeness(gauges[i])) * (double) length / (double) steps;
            }
        }
        return closeness;
    }

    private static boolean isSteady(double[][] before, double[][] now, boolean gauged) {
        return IntStream.range(0, now[0].length).allMatch(signal -> {
            double[] level = IntStream.range(0, RUNS)
                    .mapToDouble(run -> now[run][signal])
                    .sorted()
                    .toArray();
            double[] change = IntStream.range(0, RUNS)
                    .mapToDouble(run -> now[run][signal] - before[run][signal])
                    .toArray();
            double noise = STANDARD_ERRORS_OF_DRIFT * deviation(change) / Math.sqrt(RUNS);
            boolean drifts = Math.abs(mean(change)) > Math.max(noise, SMALLEST_DRIFT * Math.abs(mean(level)));
            double[] usual = Arrays.copyOf(level, RUNS - OUTLIERS);
            // A measure of something rare varies for ever, so only closeness is held to the second test.
            return !drifts && (!gauged || deviation(usual) <= MOST_VARIATION * mean(usual));
        });
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
    }
}
