package dev.weir.toolkit;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.internal.Bisection;
import java.util.Arrays;

/**
 * The distribution of a count A, with its tails and excesses summed from the far end. Its total weight need not be 1.
 * It is known up to a limit, or everywhere if it {@linkplain #isComplete() has vanished} by then.
 */
public final class Counts {
    /** Weights below this are dropped. It leaves nine digits at 1e-300. */
    public static final double NEGLIGIBLE = 1e-320;

    private static final double ENLARGEMENT = 0x1p64;

    private final double[] weights;
    /** The weights times {@link #ENLARGEMENT}, for {@link #addTo}. */
    private final double[] enlarged;

    private final int first;
    private final double[] tails;
    private final double[] excesses;

    /**
     * Takes over an array of weights.
     *
     * @param weights P(A = k) for k from 0 to some last k
     * @param tailBeyond P(A &gt; last)
     * @param excessBeyond E[(A - last)+]
     */
    public Counts(double[] weights, double tailBeyond, double excessBeyond) {
        int last = weights.length - 1;
        this.weights = weights;
        enlarged = new double[last + 1];
        for (int k = 0; k <= last; k++) {
            enlarged[k] = weights[k] * ENLARGEMENT;
        }
        int zeros = 0;
        while (zeros <= last && weights[zeros] == 0) {
            zeros++;
        }
        first = zeros;
        tails = new double[last + 1];
        excesses = new double[last + 1];
        tails[last] = tailBeyond;
        excesses[last] = excessBeyond;
        for (int k = last - 1; k >= 0; k--) {
            tails[k] = tails[k + 1] + weights[k + 1];
            excesses[k] = excesses[k + 1] + tails[k];
        }
    }

    /** Returns the last count that is stored. */
    public int last() {
        return weights.length - 1;
    }

    /** Says whether nothing lies beyond the last stored count. */
    public boolean isComplete() {
        return tails[last()] == 0;
    }

    /** Returns P(A = k). */
    public double exactly(int k) {
        return at(weights, k);
    }

    /** Returns P(A &gt; k). */
    public double above(int k) {
        return at(tails, k);
    }

    /** Returns E[(A - k)+]; at 0, the mean. */
    public double excess(int k) {
        return at(excesses, k);
    }

    /** Returns the total weight. */
    public double total() {
        return weights[0] + tails[0];
    }

    private double at(double[] values, int k) {
        if (k < values.length) {
            return values[k];
        }
        if (!isComplete()) {
            throw new IllegalArgumentException("counts are known up to " + last() + ", not " + k);
        }
        return 0;
    }

    /** Returns the sum of the weights of this and another, up to a limit to which both are known. */
    public Counts mixedWith(Counts other, int limit) {
        int last = Math.min(limit, Math.max(last(), other.last()));
        double[] sum = new double[last + 1];
        Arrays.setAll(sum, k -> exactly(k) + other.exactly(k));
        return new Counts(sum, above(last) + other.above(last), excess(last) + other.excess(last));
    }

    /** Returns the distribution of this count plus an independent one, up to a limit to which both are known. */
    public Counts plus(Counts other, int limit) {
        int last = Math.min(limit, last() + other.last());
        double[] sum = new double[last + 1];
        double tail = above(last) * other.total();
        double excess = excess(last) * other.total() + above(last) * other.excess(0);
        for (int j = 0; j <= Math.min(last, last()); j++) {
            Cancellation.check();
            other.addTo(sum, j, weights[j]);
            tail += weights[j] * other.above(last - j);
            excess += weights[j] * other.excess(last - j);
        }
        return new Counts(sum, tail, excess);
    }

    /** Adds {@code factor * P(A = k)} to {@code sums[k + offset]}, for every k that lands in the array. */
    public void addTo(double[] sums, int offset, double factor) {
        if (factor == 0) {
            return;
        }
        // Arithmetic on numbers below 1e-308 is a hundred times slower. So if the factor is large, weights that were
        // multiplied by a constant are used, and the factor is divided by it.
        boolean useEnlarged = factor > ENLARGEMENT * Double.MIN_NORMAL;
        double[] terms = useEnlarged ? enlarged : weights;
        double multiplier = useEnlarged ? factor / ENLARGEMENT : factor;
        int end = Math.min(sums.length - offset, factor >= 1 ? weights.length : reach(NEGLIGIBLE / factor));
        for (int k = Math.max(first, -offset); k < end; k++) {
            sums[k + offset] += multiplier * terms[k];
        }
    }

    /** Returns how many counts come before the tail falls below a floor. Products that underflow are slow. */
    private int reach(double floor) {
        return Bisection.firstPassing(0, last(), count -> tails[count] < floor) + 1;
    }

    /** Returns how many are left, up to a limit, when each is kept with a probability. This one must be complete. */
    public Counts thinned(double kept, int limit) {
        if (!isComplete()) {
            throw new IllegalStateException("thinning needs all the counts");
        }
        int last = Math.min(limit, last());
        double dropped = 1 - kept;
        double[] now = new double[last + 1];
        double[] oneFewer = new double[last + 1];
        double tail = 0;
        double excess = 0;
        int top = 0;
        // Horner's rule on the generating function: toss one more coin for all so far, then add the next weight.
        for (int k = last(); k >= 0; k--) {
            Cancellation.check();
            excess += kept * (tail + now[last]);
            tail += kept * now[last];
            top += top < last && now[top] * kept >= Double.MIN_NORMAL ? 1 : 0;
            // The JIT vectorises a loop only if all its arrays are read at the same index.
            System.arraycopy(now, 0, oneFewer, 1, top);
            for (int m = 0; m <= top; m++) {
                now[m] = dropped * now[m] + kept * oneFewer[m];
            }
            now[0] += weights[k];
        }
        return new Counts(now, tail, excess);
    }
}
