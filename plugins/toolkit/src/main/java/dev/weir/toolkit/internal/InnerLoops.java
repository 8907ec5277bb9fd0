package dev.weir.toolkit.internal;

/** The inner loops of convolutions and eliminations, in the forms that the JIT runs fastest. */
public final class InnerLoops {
    private InnerLoops() {}

    /** Adds {@code factor * values[i]} to {@code sums[i]}, for i from {@code from} up to but not including {@code to}. */
    public static void addMultiple(double[] sums, double factor, double[] values, int from, int to) {
        if (factor != 0) {
            for (int i = from; i < to; i++) {
                sums[i] += factor * values[i];
            }
        }
    }

    /** Returns the sum of so many products, from an offset in each array. It keeps four sums, since the JIT will not reorder one. */
    public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < (length & 3); i++) {
            first += a[aFrom + i] * b[bFrom + i];
        }
        for (; i < length; i += 4) {
            first += a[aFrom + i] * b[bFrom + i];
            second += a[aFrom + i + 1] * b[bFrom + i + 1];
            third += a[aFrom + i + 2] * b[bFrom + i + 2];
            fourth += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        return first + second + third + fourth;
    }
}
