package dev.weir.vacation;

import dev.weir.api.Cancellation;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/**
 * The time at each level for a set-up made of exponential stages. The arrivals in a stage are geometric, so a stage takes
 * one pass over the levels, where {@link SetupLevels} takes one for each count that the set-up can reach.
 */
final class StagedSetup {
    private static final int MOST_STAGES = 100;
    /** Flows are multiplied by this, so that those near 1e-320 keep their digits and their speed. */
    private static final double LIFT = 0x1p200;

    private StagedSetup() {}

    /** Says whether a duration is a mixture of Erlang ones with few stages in all. */
    static boolean fits(RandomTime setup) {
        double stages = 0;
        for (TimePiece piece : setup.pieces()) {
            if (!(piece instanceof TimePiece.Gamma gamma) || gamma.shape() != Math.rint(gamma.shape())) {
                return false;
            }
            stages += gamma.shape();
        }
        return stages <= MOST_STAGES;
    }

    /** Adds the time at each level to the start of an array, given how often a set-up starts at each. */
    static void fill(RandomTime setup, double arrivalRate, double[] entering, double[] time, int levels) {
        for (TimePiece piece : setup.pieces()) {
            TimePiece.Gamma erlang = (TimePiece.Gamma) piece;
            double stageLength = arrivalRate * erlang.scale();
            double[] flows = new double[levels];
            Arrays.setAll(flows, level -> level < entering.length ? LIFT * erlang.weight() * entering[level] : 0);
            for (int stage = 0; stage < erlang.shape(); stage++) {
                Cancellation.check();
                endStage(flows, stageLength);
                InnerLoops.addMultiple(time, stageLength / LIFT, flows, 0, levels);
            }
        }
    }

    /** Turns the levels at which a stage starts into those at which it ends. */
    private static void endStage(double[] flows, double meanArrivals) {
        double ends = 1 / (1 + meanArrivals);
        double climbing = 0;
        for (int level = 0; level < flows.length; level++) {
            double reaching = climbing + flows[level];
            flows[level] = ends * reaching;
            // A factor just under 1 is rounded the same way at every level, which would add up.
            climbing = meanArrivals > 1 ? reaching - flows[level] : meanArrivals * flows[level];
            climbing = climbing < Double.MIN_NORMAL ? 0 : climbing;
        }
    }
}
