package dev.weir.toolkit.markov;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Integrates and interpolates a smooth function on one interval from its values at 33 Chebyshev points (Clenshaw and
 * Curtis, "A method for numerical integration on an automatic computer"). Every other point makes a coarser rule, and the
 * difference between the two bounds the error.
 *
 * <p>Unlike the Gauss rules of Commons Math, the points include both ends, so a steep step cannot hide beside one. The
 * ends are taken from just inside, so the function may jump there.
 */
final class ChebyshevRule {
    static final int POINTS = 33;

    /** Where the points lie in an interval from 0 to 1. */
    private static final double[] PLACES = IntStream.range(0, POINTS)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / (2 * (POINTS - 1))), 2))
            .toArray();

    private static final double[] FINE = weights(POINTS - 1);
    private static final double[] COARSE = weights((POINTS - 1) / 2);

    private ChebyshevRule() {}

    private static double[] weights(int gaps) {
        double[] weights = new double[gaps + 1];
        for (int i = 0; i <= gaps; i++) {
            double sum = 1;
            for (int k = 2; k <= gaps; k += 2) {
                sum -= (k == gaps ? 1 : 2) * Math.cos(Math.PI * k * i / gaps) / (k * k - 1);
            }
            weights[i] = (i == 0 || i == gaps ? 0.5 : 1) * sum / gaps;
        }
        return weights;
    }

    /** Returns a point of an interval. */
    static double point(double from, double to, int index) {
        return Math.min(Math.nextDown(to), Math.max(Math.nextUp(from), from + (to - from) * PLACES[index]));
    }

    /** Returns the share of an interval that a point stands for. */
    static double weight(int index) {
        return FINE[index];
    }

    /** Returns the same for the coarse rule, which leaves out the odd points. */
    static double coarseWeight(int index) {
        return index % 2 == 0 ? COARSE[index / 2] : 0;
    }

    static double integral(DoubleUnaryOperator function, double from, double to) {
        return sum(function, from, to, FINE, 1);
    }

    static double coarseIntegral(DoubleUnaryOperator function, double from, double to) {
        return sum(function, from, to, COARSE, 2);
    }

    private static double sum(DoubleUnaryOperator function, double from, double to, double[] weights, int stride) {
        double sum = 0;
        for (int i = 0; i < weights.length && to > from; i++) {
            sum += weights[i] * function.applyAsDouble(point(from, to, i * stride));
        }
        return sum * (to - from);
    }

    /** Returns the polynomial through the values at the points, at a place from 0 to 1, by the barycentric formula. */
    static double interpolate(double[] values, double place) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < POINTS; i++) {
            double distance = place - PLACES[i];
            if (Math.abs(distance) < 1e-100) {
                return values[i];
            }
            double pull = (i % 2 == 0 ? 1 : -1) * (i == 0 || i == POINTS - 1 ? 0.5 : 1) / distance;
            sum += pull * values[i];
            total += pull;
        }
        return sum / total;
    }
}
