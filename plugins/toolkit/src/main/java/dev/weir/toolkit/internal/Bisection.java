package dev.weir.toolkit.internal;

import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/** Finds where a test turns from failing to passing, which it must do at most once, by halving the range. */
public final class Bisection {
    /** So many halvings take any range of positive doubles down to its last digit. */
    public static final int TO_LAST_DIGIT = 64;

    private Bisection() {}

    /** Returns the least whole number from {@code low} that passes, or {@code high}, which is not tested, if none below does. */
    public static int firstPassing(int low, int high, IntPredicate test) {
        int least = low;
        int most = high;
        while (least < most) {
            int middle = (least + most) >>> 1;
            if (test.test(middle)) {
                most = middle;
            } else {
                least = middle + 1;
            }
        }
        return least;
    }

    /**
     * Moves a positive number that passes towards one that fails, which may be larger or smaller, for as long as it still
     * passes. The ratio of the two is halved rather than their distance, so the range may span many powers of ten.
     */
    public static double lastPassing(double passes, double fails, int halvings, DoublePredicate test) {
        // The bits of a positive double rise with its logarithm.
        long passing = Double.doubleToRawLongBits(passes);
        long failing = Double.doubleToRawLongBits(fails);
        for (int i = 0; i < halvings && Math.abs(passing - failing) > 1; i++) {
            long middle = (passing + failing) >>> 1;
            if (test.test(Double.longBitsToDouble(middle))) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        return Double.longBitsToDouble(passing);
    }
}
