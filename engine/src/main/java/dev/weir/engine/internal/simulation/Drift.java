package dev.weir.engine.internal.simulation;

import dev.weir.api.Simulation;
import dev.weir.api.Value;
import java.util.Arrays;
import java.util.List;

/**
 * Tells whether a warm-up was too short, from the replications that followed it: in a steady state, each measure is
 * the same in their first quarters as in the rest. This sees what closeness to loss does not, as when an overloaded
 * buffer fills at once but its first items have a short wait.
 */
final class Drift {
    /** Tens of measures are tested, so chance must very seldom pass this. */
    private static final double STANDARD_ERRORS = 5;

    /** A regular system has no noise to judge by, and a change this small is lost in three digits. */
    private static final double SMALLEST_CHANGE = 2e-3;

    private Drift() {}

    static boolean isSeen(List<Simulation.Estimator> estimators, List<Replication.Counts> runs) {
        int counters = runs.get(0).totals().length;
        double[] allEarly = new double[counters];
        double[] all = new double[counters];
        for (Replication.Counts run : runs) {
            for (int i = 0; i < counters; i++) {
                allEarly[i] += run.early()[i];
                all[i] += run.totals()[i];
            }
        }
        // The jackknife: each measure's change again, with one run left out.
        double[][] changes = new double[estimators.size()][runs.size()];
        double[] early = new double[counters];
        double[] late = new double[counters];
        for (int left = 0; left < runs.size(); left++) {
            Replication.Counts run = runs.get(left);
            for (int i = 0; i < counters; i++) {
                early[i] = Math.max(0, allEarly[i] - run.early()[i]);
                late[i] = Math.max(0, all[i] - run.totals()[i] - early[i]);
            }
            for (int i = 0; i < estimators.size(); i++) {
                changes[i][left] = change(estimators.get(i), early, late);
            }
        }
        return Arrays.stream(changes).anyMatch(Drift::isSignificant);
    }

    /** Returns the relative change, or NaN if either part saw nothing to measure. */
    private static double change(Simulation.Estimator estimator, double[] early, double[] late) {
        return estimator.valueOf(early) instanceof Value.Scalar from
                        && estimator.valueOf(late) instanceof Value.Scalar to
                        && from.value() > 0
                        && to.value() > 0
                ? Math.log(to.value() / from.value())
                : Double.NaN;
    }

    private static boolean isSignificant(double[] changes) {
        double mean = Arrays.stream(changes).average().orElseThrow();
        double squares = Arrays.stream(changes)
                .map(change -> (change - mean) * (change - mean))
                .sum();
        double error = Math.sqrt(squares * (changes.length - 1) / changes.length);
        return Math.abs(mean) > Math.max(SMALLEST_CHANGE, STANDARD_ERRORS * error);
    }
}
