package dev.weir.toolkit.markov;

import dev.weir.toolkit.internal.Bisection;
import java.util.function.IntPredicate;

/**
 * A long sum of c(n) x^n whose positive coefficients are known by their logarithms. At any x only the terms round the
 * largest count. They are found on the <i>roof</i>: the least concave curve that lies above the logarithms, which has one
 * peak even where the terms have several.
 */
final class PowerSeries {
    private final double[] logCoefficients;
    private final double[] roof;

    /** Each coefficient over the one before it, and the reverse. */
    private final double[] rises;

    private final double[] falls;

    /**
     * The series at one x.
     *
     * @param logSum the logarithm of the sum
     * @param first the mean of the first set of marks, weighted by the terms
     * @param second likewise
     */
    record Sum(double logSum, double first, double second) {}

    PowerSeries(double[] logCoefficients) {
        this.logCoefficients = logCoefficients;
        int terms = logCoefficients.length;
        rises = new double[terms + 1];
        falls = new double[terms + 1];
        int[] corners = new int[terms];
        int last = 0;
        for (int n = 1; n < terms; n++) {
            rises[n] = Math.min(Double.MAX_VALUE, Math.exp(logCoefficients[n] - logCoefficients[n - 1]));
            falls[n] = Math.min(Double.MAX_VALUE, 1 / rises[n]);
            while (last > 0 && slope(corners[last - 1], corners[last]) <= slope(corners[last], n)) {
                last--;
            }
            corners[++last] = n;
        }
        roof = logCoefficients.clone();
        for (int i = 0; i < last; i++) {
            for (int n = corners[i] + 1; n < corners[i + 1]; n++) {
                roof[n] = roof[corners[i]] + (n - corners[i]) * slope(corners[i], corners[i + 1]);
            }
        }
    }

    private double slope(int from, int to) {
        return (logCoefficients[to] - logCoefficients[from]) / (to - from);
    }

    /** Sums the series at a positive x, and with it the means of two numbers that each term carries. */
    Sum at(double x, double[] firstMarks, double[] secondMarks) {
        double logX = Math.log(x);
        int peak = Bisection.firstPassing(0, roof.length - 1, n -> roof[n + 1] - roof[n] + logX <= 0);
        IntPredicate counts = n -> roof[n] - roof[peak] + (n - peak) * logX > -LogIntegrals.UNSEEN;
        int lowest = Bisection.firstPassing(0, peak, counts);
        int end = Bisection.firstPassing(peak, roof.length, counts.negate());
        double sum = 0;
        double first = 0;
        double second = 0;
        double term = 1;
        for (int n = peak; n < end; term *= rises[++n] * x) {
            sum += term;
            first += term * firstMarks[n];
            second += term * secondMarks[n];
        }
        term = 1;
        double overX = 1 / x;
        for (int n = peak - 1; n >= lowest; n--) {
            term *= falls[n + 1] * overX;
            sum += term;
            first += term * firstMarks[n];
            second += term * secondMarks[n];
        }
        return new Sum(logCoefficients[peak] + peak * logX + Math.log(sum), first / sum, second / sum);
    }
}
