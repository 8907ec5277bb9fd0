package dev.weir.toolkit;

import dev.weir.toolkit.internal.Bisection;
import java.util.function.IntToDoubleFunction;

/**
 * How far back the {@link LevelRecursion} must look. Each level is a sum over all the levels below it, but the distant
 * ones add less than rounding does, and leaving them out makes the work linear.
 *
 * <p>Let jump(k) be the weight of the level k below. The recursion grows at least like z^-n, where z solves {@code sum
 * of jump(k) z^k = 1}. So the term from k levels below is at most about {@code jump(k) z^k} of the whole, however small
 * the whole is.
 */
final class Band {
    private static final double NEGLIGIBLE_SHARE = 1e-20;
    private static final int NOT_WORTH_CUTTING = 32;

    private final double[] ratios;
    private final double logFirst;

    private Band(double[] ratios, double logFirst) {
        this.ratios = ratios;
        this.logFirst = logFirst;
    }

    static int width(Counts arrivals, int levels, double retryOdds) {
        int widest = Math.min(levels - 1, arrivals.last());
        IntToDoubleFunction jump = k -> arrivals.above(k) + retryOdds * arrivals.above(k - 1);
        if (widest <= NOT_WORTH_CUTTING) {
            return widest;
        }
        // Ratios of neighbouring jumps, since z^k alone may overflow.
        double[] ratios = new double[widest + 1];
        double total = jump.applyAsDouble(1);
        for (int k = 2; k <= widest && jump.applyAsDouble(k) > 0; k++) {
            ratios[k] = jump.applyAsDouble(k) / jump.applyAsDouble(k - 1);
            total += jump.applyAsDouble(k);
        }
        double logNone = Math.log(Math.max(arrivals.exactly(0), Double.MIN_VALUE));
        Band band = new Band(ratios, Math.log(jump.applyAsDouble(1)) - logNone);
        // Any z above the root errs on the safe side, so a coarse bisection of its logarithm will do.
        double low = Math.min(0, logNone - Math.log(total));
        double high = -band.logFirst;
        int steps = (int) Math.max(1, Math.ceil((high - low) * widest / 8));
        double step = (high - low) / steps;
        int first = Bisection.firstPassing(1, steps, i -> band.sumExceedsOne(low + i * step));
        return Math.min(widest, band.lastThatCounts(low + first * step) + 2);
    }

    private boolean sumExceedsOne(double logZ) {
        double z = Math.exp(logZ);
        double term = Math.exp(logFirst + logZ);
        double sum = term;
        for (int k = 2; k < ratios.length && sum <= 1 && (z > 1 || term > NEGLIGIBLE_SHARE); k++) {
            term *= z * ratios[k];
            sum += term;
        }
        return sum > 1;
    }

    private int lastThatCounts(double logZ) {
        double z = Math.exp(logZ);
        double term = Math.exp(logFirst + logZ);
        int last = 1;
        for (int k = 2; k < ratios.length && (z > 1 || term > NEGLIGIBLE_SHARE); k++) {
            term *= z * ratios[k];
            last = term > NEGLIGIBLE_SHARE ? k : last;
        }
        return last;
    }
}
