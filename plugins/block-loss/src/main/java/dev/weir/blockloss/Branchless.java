package dev.weir.blockloss;

/** Comparisons for the simulators' inner loops, where a branch on a cell's class would be a coin toss for the processor. */
final class Branchless {
    private Branchless() {}

    /** Returns 1 for a count above 0, and otherwise 0. */
    static int isPositive(int count) {
        return -count >>> (Integer.SIZE - 1);
    }

    /** Returns 1 for a value below the limit, and otherwise 0. */
    static int isBelow(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(value - limit) >>> (Long.SIZE - 1));
    }
}
