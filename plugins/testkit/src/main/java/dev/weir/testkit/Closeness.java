package dev.weir.testkit;

import dev.weir.api.Numbers;

/** Compares numbers by relative error, as probabilities of 1e-100 demand. */
public final class Closeness {
    /** The relative error that exact results promise. */
    public static final double EXACT = 1e-9;

    /** Smaller probabilities may be reported as 0. */
    private static final double FLOOR = 1e-300;

    private Closeness() {}

    /** Fails unless a number is within {@link #EXACT} of what is expected. */
    public static void assertClose(String what, double actual, double expected) {
        assertClose(what, actual, expected, EXACT);
    }

    /** Fails unless a number is within a relative tolerance of what is expected. */
    public static void assertClose(String what, double actual, double expected, double tolerance) {
        // Any share of infinity is infinite, so it would let every number pass.
        boolean close = Double.isInfinite(expected)
                ? actual == expected
                : Math.abs(actual - expected) <= tolerance * Math.abs(expected) + FLOOR;
        if (!close) {
            throw new AssertionError(what + " is " + actual + " but should be " + expected + ": a relative error of "
                    + Numbers.rounded(Math.abs(actual / expected - 1), 2) + ", against " + tolerance + " allowed");
        }
    }
}
