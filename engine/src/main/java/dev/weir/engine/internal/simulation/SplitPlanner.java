package dev.weir.engine.internal.simulation;

import dev.weir.api.Numbers;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import dev.weir.engine.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds where to split, by trial runs that each climb a little further on the thresholds that the last one found. */
final class SplitPlanner {
    private static final int RUNS = 8;
    private static final int MOST_TRIALS = 400;
    private static final int MOST_LENGTHENING = 256;
    private static final long MOST_WORK = 1_000_000_000;

    /** A level's probability is trusted if the trial spent this share of a main run's steps at or above it. */
    private static final double TRUSTED_SHARE = 0.004;

    /** Splitting by less than this in all is not worth its bookkeeping. */
    private static final double LEAST_GAIN = 32;

    private SplitPlanner() {}

    /** Runs a batch of split replications. */
    @FunctionalInterface
    interface Trial {
        List<Replication.Counts> run(int count, long length, SplitPlan plan);
    }

    /** Returns a plan for these losses, or nothing if closeness is never rare enough for splitting to help. */
    static Optional<SplitPlan> plan(
            Trial runner, long warmUp, int gauge, List<Simulation.Estimator> losses, Progress progress) {
        SplitPlan plan = SplitPlan.of(gauge, new double[] {1});
        long baseLength = Math.max(8192, Math.min(16 * warmUp, Math.max(1 << 19, 2 * warmUp)));
        long work = 0;
        int lengthening = 1;
        int levels = 0;
        for (int trial = 0; trial < MOST_TRIALS && lengthening <= MOST_LENGTHENING && work < MOST_WORK; trial++) {
            List<Replication.Counts> runs = runner.run(RUNS, baseLength * lengthening, plan);
            work += runs.stream().mapToLong(Replication.Counts::work).sum();
            double[] atOrAbove = trusted(runs, plan, levels, TRUSTED_SHARE / lengthening);
            boolean climbed = atOrAbove.length > levels;
            if (atOrAbove.length >= levels) {
                plan = SplitPlan.of(gauge, atOrAbove);
                levels = atOrAbove.length;
            }
            if (losses.stream().allMatch(loss -> isCommon(loss, runs))) {
                break;
            }
            lengthening *= climbed ? 1 : 4;
            progress.report(
                    0, "looking for rare losses: reached " + Numbers.rounded(atOrAbove[atOrAbove.length - 1], 1));
        }
        return 1 / plan.weight(plan.regions() - 1) >= LEAST_GAIN ? Optional.of(plan) : Optional.empty();
    }

    private static boolean isCommon(Simulation.Estimator loss, List<Replication.Counts> runs) {
        return runs.stream()
                .allMatch(run -> !(loss.valueOf(run.totals()) instanceof Value.Scalar scalar) || scalar.value() != 0);
    }

    /** Returns the probability of being at or above each level, as far up as the trial can tell. */
    private static double[] trusted(List<Replication.Counts> runs, SplitPlan plan, int knownLevels, double share) {
        double[] tail = new double
                [runs.stream().mapToInt(run -> run.stepsAtLevel().length).max().orElseThrow() + 1];
        int[] visitors = new int[tail.length];
        for (Replication.Counts run : runs) {
            double above = 0;
            for (int level = run.stepsAtLevel().length - 1; level >= 0; level--) {
                above += run.stepsAtLevel()[level];
                tail[level] += above;
                visitors[level] += above > 0 ? 1 : 0;
            }
        }
        int levels = 1;
        while (tail[levels] / tail[0] > Double.MIN_NORMAL) {
            boolean often = visitors[levels] >= 3 && tail[levels] / tail[0] >= share * plan.weight(plan.region(levels));
            // At light load a single level can be rarer than the trusted share, and must be climbed all the same.
            if (!often && !(levels <= knownLevels && visitors[levels] >= RUNS / 2) && visitors[levels] < RUNS) {
                break;
            }
            levels++;
        }
        return Arrays.stream(tail, 0, levels).map(steps -> steps / tail[0]).toArray();
    }
}
