package dev.weir.toolkit;

import dev.weir.toolkit.internal.InnerLoops;

/**
 * Two loops over arrays.
 *
 * @deprecated they were never meant for plugins; write the loop, or use Commons Math
 */
@Deprecated(since = "0.2.0")
public final class Vectors {
    private Vectors() {}

    /** Adds {@code factor * values[i]} to {@code sums[i]}, for i from {@code from} up to but not including {@code to}. */
    public static void addMultiple(double[] sums, double factor, double[] values, int from, int to) {
        InnerLoops.addMultiple(sums, factor, values, from, to);
    }

    /** Returns the sum of so many products, from an offset in each array. */
    public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        return InnerLoops.dot(a, aFrom, b, bFrom, length);
    }
}
