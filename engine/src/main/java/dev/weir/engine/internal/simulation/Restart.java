package dev.weir.engine.internal.simulation;

import dev.weir.api.Cancellation;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures losses too rare for a plain run to see, by spending more of the work on states that are close to loss. The
 * states are divided into regions by that closeness. A run that climbs into a region is joined by copies, each of which
 * lives until it falls out of that region again. Whatever happens in a region is counted with one over the number of runs
 * that stand for it, which keeps every counter unbiased. This is multilevel splitting, in Villén-Altamirano's RESTART form.
 */
final class Restart {
    private final SplitPlan plan;
    private final Tally tally;
    private final Streams copyStreams;

    private final Simulation simulation;

    /** A copy only ever spawns into higher regions than its own, so one spare simulator a region is enough. */
    private final @Nullable SplittableSimulator<?>[] spares;

    private double[] stepsAtLevel = new double[64];
    private long work;

    /** The copies have streams of their own, so that the main run sees the same traffic however it is split. */
    Restart(Simulation simulation, SplitPlan plan, Tally tally, Streams copyStreams) {
        this.simulation = simulation;
        this.plan = plan;
        this.tally = tally;
        this.copyStreams = copyStreams;

        this.spares = new SplittableSimulator<?>[plan.regions()];
    }

    /** Runs the main run for so many steps, and every copy to its end. */
    void run(SplittableSimulator<?> main, Streams streams, long steps) {
        // Copies from before the start are missing, and those that outlive the end make up for them.
        follow(main, streams, 0, plan.region(level(main)), steps);
    }

    double[] stepsAtLevel() {
        return stepsAtLevel;
    }

    long work() {
        return work;
    }

    private void follow(SplittableSimulator<?> run, Streams streams, int floor, int splitUpTo, long steps) {
        int region = splitUpTo;
        for (long step = 0; step < steps; step++) {
            int level = level(run);
            int now = plan.region(level);
            if (now < floor) {
                return;
            }
            while (region < now) {
                split(run, ++region);
            }
            region = now;
            if (level >= stepsAtLevel.length) {
                stepsAtLevel = Arrays.copyOf(stepsAtLevel, 2 * level);
            }
            stepsAtLevel[level] += plan.weight(region);
            tally.weigh(plan.weight(region));
            run.step(streams, tally);
            if (++work % Replication.STEPS_BETWEEN_CHECKS == 0) {
                Cancellation.check();
            }
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // One simulation makes simulators of one class.
    private void split(SplittableSimulator<?> run, int region) {
        SplittableSimulator copy = spares[region];
        if (copy == null) {
            copy = (SplittableSimulator<?>) simulation.start(copyStreams);
            spares[region] = copy;
        }
        for (int i = 1; i < plan.copies(region); i++) {
            copy.copyFrom(run, copyStreams);
            follow(copy, copyStreams, region, region, Long.MAX_VALUE);
        }
    }

    private int level(SplittableSimulator<?> run) {
        int level = run.closeness(plan.gauge);
        if (level < 0) {
            throw new IllegalStateException("closeness must not be negative, but is " + level);
        }
        return Math.min(level, SplitPlan.HIGHEST_LEVEL);
    }
}
