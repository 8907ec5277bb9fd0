package dev.weir.assignment;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.api.RandomSize;
import dev.weir.toolkit.SizeTails;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * What the spread of packet sizes does to one link: how fast the loss falls as the buffer grows, and how often packets
 * overlap.
 *
 * <p>Both follow from ξ(z) = E[z^X], the generating function of the packet size X, and from λ, the packets a slot. It
 * is computed as ξ(z) - 1 = (z - 1) Σ P(X &gt; k) zᵏ, which does not cancel near z = 1. Geometric sizes have closed
 * forms. The decay rate takes λ as a logarithm, since with many links it underflows.
 */
final class SizeTransform {
    private static final int LONGEST = 1_000_000;
    /** Stands for the infinite values past a geometric size's pole, which a root finder cannot use. */
    private static final double BEYOND_POLE = 1e6;

    private final RandomSize size;
    /** P(X &gt; k) while it is positive; empty for geometric sizes, which have closed forms. */
    private final double[] tails;

    SizeTransform(RandomSize size) {
        this.size = size;
        int reach = SizeTails.isMemoryless(size) ? 0 : SizeTails.reach(size, Double.MIN_NORMAL);
        if (reach > LONGEST) {
            throw new InputException(
                    DynamicAssignment.PACKET_SIZE,
                    "must be geometric or at most " + LONGEST + " cells, and this reaches " + reach);
        }
        tails = IntStream.range(0, reach).mapToDouble(size::above).toArray();
    }

    static double root(UnivariateFunction function, double low, double high, double absoluteError) {
        return new BrentSolver(1e-15, absoluteError, 0).solve(10_000, function, low, high);
    }

    /** Returns the positive root θ of λ(ξ(e^θ) - 1) = θ: Ozawa and Asaka's (35). The load must be below 1. */
    double decayRate(double logRate) {
        UnivariateFunction logRatio = theta -> {
            double logSlope = theta + Math.log(-Math.expm1(-theta) / theta);
            return Math.min(BEYOND_POLE, logRate + logSlope + logTailSum(theta));
        };
        double low = Math.ulp(1.0) / size.mean();
        if (logRatio.value(low) >= 0) {
            // The load is within rounding of 1.
            return low;
        }
        double high = 1 / size.mean();
        while (logRatio.value(high) < 0) {
            low = high;
            high *= 2;
        }
        return root(logRatio, low, high, Double.MIN_NORMAL);
    }

    private double logTailSum(double theta) {
        Cancellation.check();
        if (tails.length == 0) {
            return -Math.log(Math.max(0, -Math.expm1(theta + Math.log1p(-1 / size.mean()))));
        }
        // In logarithms first, so that neither a long packet nor a steep decay overflows.
        double peak = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int k = 0; k < tails.length; k++) {
            peak = Math.max(peak, theta * k + Math.getExponent(tails[k]) * Math.log(2));
        }
        for (int k = 0; k < tails.length; k++) {
            sum += tails[k] * Math.exp(theta * k - peak);
        }
        return peak + Math.log(sum);
    }

    /** Returns the probability that another packet begins while one is arriving: 1 - e^λ ξ(e^-λ). */
    double overlap(double rate) {
        double inOneSlot = -Math.expm1(-rate);
        if (tails.length == 0) {
            double odds = (size.mean() - 1) * inOneSlot;
            return odds / (1 + odds);
        }
        double sum = 0;
        for (int k = tails.length - 1; k >= 1; k--) {
            sum += tails[k] * Math.exp(-rate * (k - 1));
        }
        return inOneSlot * sum;
    }

    /**
     * Returns ln E[e^(θR)]/θ for the cells R still to come, by the number already seen, at the decay rate θ of a packet
     * rate. The last entry holds for all later ones.
     */
    double[] effectiveRemainders(double rate) {
        double theta = decayRate(Math.log(rate));
        if (tails.length == 0) {
            return new double[] {Math.log1p(theta / rate) / theta};
        }
        double[] remainders = new double[tails.length];
        remainders[tails.length - 1] = 1;
        for (int seen = tails.length - 2; seen >= 0; seen--) {
            double later = remainders[seen + 1];
            double mix = (tails[seen + 1] + size.probability(seen + 1) * Math.exp(-theta * later)) / tails[seen];
            remainders[seen] = 1 + later + Math.log(mix) / theta;
        }
        return remainders;
    }
}
