package dev.weir.toolkit.fifo;

import org.apache.commons.math3.complex.Complex;

/**
 * Where {@link PeriodTransform} and {@link TickTransform} cut their sums, and which way they run their recursions.
 *
 * <p>Each step upwards divides a rounding error by some number z, and each step downwards multiplies it by z. The
 * <i>decay</i> is -log|z|. A run downwards starts from a sum over the arrivals that may come beyond the last step.
 */
final class RecursionLimits {
    /** Probabilities are raised to this, which keeps the sums clear of denormal numbers. Those are slow. */
    static final double FLOOR = 1e-150;

    /** Rounding errors may grow by e to this power. */
    private static final double LOG_GROWTH = 5;

    /** A sum is cut where its terms have shrunk by e to this power. */
    private static final double LOG_CUT = 35;

    private RecursionLimits() {}

    /** Returns how many powers of a service's transform matter, from the lowest on. It may be 0 or less. */
    static int powers(Complex logService, int lowest, int most) {
        double highest = LOG_CUT / Math.max(-logService.getReal(), Double.MIN_NORMAL);
        return (int) Math.min(most, highest + 1 - lowest);
    }

    static boolean isStableUpwards(int steps, double decay) {
        return decay * steps <= LOG_GROWTH;
    }

    /** Returns the number of arrivals from which a run downwards starts, given the most whose probability is known. */
    static int startDownwards(int steps, double decay, int mostKnown) {
        return (int) Math.min(mostKnown, steps + LOG_CUT / decay);
    }

    /** Returns the most arrivals that {@link #startDownwards} can ask for, at any decay that is unstable upwards. */
    static int mostArrivals(int steps) {
        return (int) (steps * (1 + LOG_CUT / LOG_GROWTH));
    }
}
