package dev.weir.discard;

import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/** A weight for each number of cells. Only the range in which they are not 0 is visited. */
final class WeightsByCells {
    final double[] weights;
    int from;
    /** One past the last weight. */
    int to;

    WeightsByCells(double[] weights, int from, int to) {
        this.weights = weights;
        this.from = from;
        this.to = to;
    }

    static WeightsByCells empty(int length) {
        return new WeightsByCells(new double[length], 0, 0);
    }

    boolean isEmpty() {
        return from >= to;
    }

    void clear() {
        Arrays.fill(weights, from, to, 0);
        from = 0;
        to = 0;
    }

    /** Drops the weights at either end that are no more than a floor. */
    void trim(double floor) {
        while (from < to && weights[from] <= floor) {
            weights[from++] = 0;
        }
        while (from < to && weights[to - 1] <= floor) {
            weights[--to] = 0;
        }
    }

    void addTo(double[] sums, double factor) {
        InnerLoops.addMultiple(sums, factor, weights, from, to);
    }
}
