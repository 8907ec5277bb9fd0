package dev.weir.engine.internal.simulation;

import dev.weir.api.Cancellation;
import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.engine.Catalog;
import dev.weir.engine.Workers;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One independent run from the starting state.
 *
 * @param plan how to split it, or null for a plain run
 * @param keepsEarly whether to report its first quarter apart too, which shows what the warm-up left behind
 * @param place its number in its batch
 */
record Replication(
        SimulationSource source,
        long seed,
        long warmUp,
        long length,
        @Nullable SplitPlan plan,
        boolean keepsEarly,
        int place)
        implements Workers.Task<Replication.Counts> {
    static final int STEPS_BETWEEN_CHECKS = 1 << 12;

    /**
     * What a run counted.
     *
     * @param place its number in its batch
     * @param early the totals after a quarter of it, if they were kept
     * @param stepsAtLevel the weighted steps at each closeness, when split
     * @param work all steps, those of copies and of the warm-up included
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
    record Counts(int place, double[] totals, double[] early, double[] stepsAtLevel, long work)
            implements Serializable {}

    @Override
    public Counts run(Catalog catalog) {
        Simulation simulation = source.simulation(catalog);
        Streams streams = new Streams(seed);
        Simulator simulator = simulation.start(streams);
        double[] totals = new double[simulation.counters()];
        Tally tally = new Tally(totals);
        // Of random length, or regular traffic would be cut at the same point of its cycle in every run.
        long discarded = warmUp + Math.floorMod(Streams.derive(seed, 2), Math.max(1, warmUp / 2));
        advance(simulator, streams, tally, discarded);
        Arrays.fill(totals, 0);
        if (plan != null) {
            Restart restart = new Restart(simulation, plan, tally, new Streams(Streams.derive(seed, 1)));
            restart.run((SplittableSimulator<?>) simulator, streams, length);
            return new Counts(place, totals, new double[0], restart.stepsAtLevel(), discarded + restart.work());
        }
        advance(simulator, streams, tally, length / 4);
        double[] early = keepsEarly ? totals.clone() : new double[0];
        advance(simulator, streams, tally, length - length / 4);
        return new Counts(place, totals, early, new double[0], discarded + length);
    }

    static void advance(Simulator simulator, Streams streams, Tally tally, long steps) {
        for (long left = steps; left > 0; left -= STEPS_BETWEEN_CHECKS) {
            Cancellation.check();
            simulator.steps(streams, tally, (int) Math.min(left, STEPS_BETWEEN_CHECKS));
        }
    }
}
