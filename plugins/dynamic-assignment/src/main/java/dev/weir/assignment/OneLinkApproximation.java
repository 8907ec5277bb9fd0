package dev.weir.assignment;

import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Estimates the share of cells and packets that parallel links lose, without following all the links together.
 *
 * <p>This is Ozawa and Asaka's approximation, and the numbers in comments are their equations. One link is taken alone,
 * at the packet rate that it sees while busy. Its cell loss at capacity K is that of a buffer of one cell times
 * exp(-θ(K - 1)), with the decay rate θ from {@link SizeTransform}. The hybrid variant adds a second term with a slower
 * decay, which takes over in large buffers.
 *
 * <p>The packet rate itself depends on the loss, so the two are solved together, unless the loss is too small to change
 * the rate. {@link #check} refuses what the approximation does not cover.
 */
final class OneLinkApproximation {
    private static final String USE_SIMULATION = "; method=simulation has no such limit";
    private static final double NEARLY_ALL = 1 - 1e-9;
    private static final double NEGLIGIBLE_LOSS = 1e-17;

    private final TrunkParameters trunk;
    private final boolean hybrid;
    private final double beta;
    private final SizeTransform sizes;

    OneLinkApproximation(TrunkParameters trunk, boolean hybrid, double beta) {
        this.trunk = trunk;
        this.hybrid = hybrid;
        this.beta = beta;
        sizes = new SizeTransform(trunk.size());
    }

    static void check(TrunkParameters trunk) {
        if (trunk.policy() != AssignmentPolicy.PAPER) {
            throw new InputException(DynamicAssignment.POLICY, "the approximation needs policy=paper" + USE_SIMULATION);
        }
        if (trunk.heavyFactor() != 1) {
            throw new InputException(
                    DynamicAssignment.HEAVY_FACTOR, "the approximation needs equal classes, so 1" + USE_SIMULATION);
        }
        if (trunk.load() >= 1) {
            throw new InputException(
                    DynamicAssignment.LOAD,
                    "the approximation needs a load below 1, not " + Numbers.exact(trunk.load()) + USE_SIMULATION);
        }
        if (trunk.classes() < trunk.links()) {
            throw new InputException(
                    DynamicAssignment.CLASSES,
                    "the approximation needs at least as many classes as links (" + trunk.links() + "), not "
                            + trunk.classes() + USE_SIMULATION);
        }
    }

    Solution solve() {
        OneLink lossless = new OneLink(0);
        if (lossless.cellLoss(2) > lossless.cellLoss(1)) {
            throw new InputException(
                    DynamicAssignment.BETA,
                    "puts the crossover at a capacity of " + Numbers.rounded(lossless.crossover, 2)
                            + ", so that the hybrid loss would grow with the buffer; use at least "
                            + Numbers.rounded(1.1 * Math.exp(lossless.slowDecay), 2) + ", or variant=basic");
        }
        OneLink link = lossless.cellLoss(trunk.capacity()) < NEGLIGIBLE_LOSS ? lossless : new OneLink(fixedPoint());
        double cellLoss = link.cellLoss(trunk.capacity());
        double lostCells = link.lostCellsPerLostPacket();
        double carried = trunk.load() * (1 - cellLoss);
        return new Solution()
                .set(TrunkMeasures.CELL_LOSS, cellLoss)
                .set(TrunkMeasures.PACKET_LOSS, cellLoss * trunk.size().mean() / lostCells)
                .set(TrunkMeasures.LOST_CELLS, lostCells)
                .set(TrunkMeasures.DECAY_RATE, link.slowDecay)
                .set(Measures.UTILISATION, carried)
                .set(Measures.THROUGHPUT, carried)
                .warn(
                        "This is an approximation. The hybrid variant typically gives 0.6 to 5 times the simulated cell loss,"
                                + " and the basic one can be far too low for large buffers. Check a design by simulation.");
    }

    /** The paper iterates from 0, which need not converge; bracketing the loss always does. */
    private double fixedPoint() {
        return SizeTransform.root(
                loss -> new OneLink(loss).cellLoss(trunk.capacity()) - loss, 0, NEARLY_ALL, NEGLIGIBLE_LOSS);
    }

    /** Returns ln(1 - (1 - e^-ρ)/ρ), the cell loss of a buffer of one cell (34). */
    private static double logLossOfOneCell(double logLoad) {
        double load = Math.exp(logLoad);
        return load < 1e-3
                ? logLoad + Math.log(0.5 - load * (1.0 / 6 - load * (1.0 / 24 - load / 120)))
                : Math.log((load + Math.expm1(-load)) / load);
    }

    /** The decomposed link, given the cell loss that thins the traffic in (7). */
    private final class OneLink {
        private final double logLoad;
        private final double fastDecay;
        private final double slowDecay;
        private final double crossover;

        OneLink(double assumedLoss) {
            double logAllBusy = logOthersBusy(trunk.load() * (1 - assumedLoss));
            double logMeanSize = Math.log(trunk.size().mean());
            // (10): a busy link gets packets only while all the others are busy too.
            logLoad = Math.log(trunk.load()) + logAllBusy;
            fastDecay = sizes.decayRate(logLoad - logMeanSize);
            // (44): a long queue also keeps one class to itself.
            double ownShare = (double) trunk.links() / trunk.classes();
            double congestedLoad = trunk.load() * (ownShare + (1 - ownShare) * Math.exp(logAllBusy));
            slowDecay = hybrid ? sizes.decayRate(Math.log(congestedLoad) - logMeanSize) : fastDecay;
            crossover = Math.log(beta) / slowDecay;
        }

        /** (9): Erlang's delay formula over the utilisation. */
        private double logOthersBusy(double utilisation) {
            PoissonDistribution offered = PoissonDistribution.of(utilisation * trunk.links());
            double logBlocking =
                    offered.logProbability(trunk.links()) - Math.log(offered.cumulativeProbability(trunk.links()));
            return logBlocking
                    - Math.log(1 - utilisation + utilisation * Math.exp(logBlocking))
                    - Math.log(utilisation);
        }

        /** (45) and (46), arranged so that both terms are positive. With equal decays it is (33). */
        double cellLoss(int capacity) {
            double logFirst = logLossOfOneCell(logLoad);
            double gap = Math.max(0, fastDecay - slowDecay);
            int places = capacity - 1;
            return Math.exp(logFirst - fastDecay * places)
                    - Math.exp(logFirst - gap * (crossover - 1) - slowDecay * places) * Math.expm1(-gap * places);
        }

        /** (42) and (43). */
        double lostCellsPerLostPacket() {
            // The ratio has long since reached its limit at this load, and would come to 0/0 further down.
            double load = Math.max(Math.exp(logLoad), 1e-100);
            double mean = trunk.size().mean();
            double damaged = -Math.expm1(Math.log1p(-sizes.overlap(load / mean)) - load);
            return mean * Math.exp(logLossOfOneCell(Math.log(load))) / damaged;
        }
    }
}
