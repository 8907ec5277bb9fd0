package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.Counts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Makes very long services cheap to follow. A {@link ServiceWalk} takes a pass over the levels for every tick, and
 * under a heavy tail a service may have millions. So the chances of the large numbers of ticks A are written as a short
 * sum of geometric terms, P(A = head + n) = sum of factor * ratio^n, and each term takes one pass.
 *
 * <p>The factors are fitted by least squares, and the fit is used only if it holds every weight to a relative {@link
 * #TOLERANCE} with little cancellation. What a walk sums is never negative, so its results are as accurate.
 */
final class GeometricTail {
    private static final double TOLERANCE = 4e-12;
    private static final double MOST_CANCELLATION = 100;
    /** Smaller weights are held to the tolerance of this one. */
    private static final double FLOOR = 1e-304;
    /** Keeps the factors small, since neighbouring terms are nearly alike. */
    private static final double RIDGE = 3e-14;
    /** How far apart the terms' decay rates are, relatively. A steeper tail needs closer ones. */
    private static final double[] SPACINGS = {0.2, 0.1, 0.05};

    private static final int SAMPLES_A_TERM = 3;
    /** A term that sinks by e to this power over the head's length has died before it could matter. */
    private static final double STEEPEST = 60;

    /** The count from which the terms hold. */
    final int head;

    final double[] ratios;
    /** These carry {@link TickClock#SCALE}. */
    final double[] factors;

    private final Counts counts;
    private final int horizon;
    private final double[] decays;

    /** One thing that the terms must add up to: a weight, or a sum of all those beyond the horizon. */
    private record Demand(double value, IntToDoubleFunction logTerm) {
        double logScale() {
            return Math.log(Math.max(value, FLOOR));
        }

        double target() {
            return Math.min(1, value / FLOOR);
        }
    }

    private GeometricTail(Counts counts, int head, int horizon, double spacing) {
        this.counts = counts;
        this.head = head;
        this.horizon = horizon;
        ratios = decayRates(spacing)
                .map(rate -> Math.exp(-rate))
                .filter(ratio -> ratio < 1)
                .distinct()
                .toArray();
        decays = Arrays.stream(ratios).map(ratio -> -Math.log1p(ratio - 1)).toArray();
        factors = new double[ratios.length];
    }

    /**
     * Returns terms that hold from the head to the horizon, and have the right mass and mean beyond it; or nothing.
     *
     * @param mostWork the multiplications that one attempt is worth
     */
    static Optional<GeometricTail> fit(Counts counts, int head, int horizon, double mostWork) {
        for (double spacing : SPACINGS) {
            Cancellation.check();
            GeometricTail tail = new GeometricTail(counts, head, horizon, spacing);
            if (2 * (SAMPLES_A_TERM + 1) * Math.pow(tail.ratios.length, 3) > mostWork) {
                break;
            }
            tail.solve();
            if (tail.holds()) {
                return Optional.of(tail);
            }
        }
        return Optional.empty();
    }

    /** Returns the factors of P(A &gt; head + n). */
    double[] factorsOfTails() {
        return IntStream.range(0, ratios.length)
                .mapToDouble(j -> factors[j] * ratios[j] / (1 - ratios[j]))
                .toArray();
    }

    /** The rates crowd round the one at the far end, and a few very slow ones carry what lies beyond the horizon. */
    private DoubleStream decayRates(double spacing) {
        int end = horizon;
        while (end > head + 1 && counts.exactly(end) < FLOOR) {
            end--;
        }
        int before = end - Math.max(1, (end - head) / 100);
        double last = Math.max(
                0,
                Math.log(counts.exactly(before) / Math.max(counts.exactly(end), Double.MIN_NORMAL)) / (end - before));
        double unit = 2.0 / end;
        double slowest = Math.max(unit, last - 12 * Math.sqrt(last * unit) - 4 * unit);
        DoubleStream above = DoubleStream.iterate(0, x -> unit * Math.sinh(x) < STEEPEST / head, x -> x + spacing)
                .map(x -> last + unit * Math.sinh(x));
        DoubleStream below = DoubleStream.iterate(spacing, x -> last - unit * Math.sinh(x) > slowest, x -> x + spacing)
                .map(x -> last - unit * Math.sinh(x));
        DoubleStream slow = slowest > unit
                ? DoubleStream.empty()
                : DoubleStream.iterate(
                        unit, rate -> rate > 1e-5 * unit, rate -> rate * Math.exp(-spacing * Math.sqrt(unit / rate)));
        return Stream.of(above, below, slow).flatMapToDouble(rates -> rates);
    }

    private List<Demand> demands(IntStream sampled) {
        IntToDoubleFunction logMassBeyond = j -> -decays[j] * (horizon + 1 - head) - Math.log(1 - ratios[j]);
        return Stream.concat(
                        sampled.mapToObj(n -> new Demand(counts.exactly(n), j -> -decays[j] * (n - head))),
                        Stream.of(
                                new Demand(counts.above(horizon), logMassBeyond),
                                new Demand(
                                        counts.excess(horizon),
                                        j -> logMassBeyond.applyAsDouble(j) - Math.log(1 - ratios[j]))))
                .toList();
    }

    private void solve() {
        int terms = ratios.length;
        int samples = SAMPLES_A_TERM * terms;
        // Chebyshev points in the logarithm of the count, so that the ends are held as well as the middle.
        List<Demand> demands = demands(IntStream.rangeClosed(0, samples)
                .map(i -> (int) Math.round(head
                        * Math.pow((double) horizon / head, (1 - Math.cos(Math.PI * i / samples)) / 2)))
                .distinct());
        double[][] matrix = new double[demands.size() + terms][terms];
        double[] logPeaks = new double[terms];
        for (int term = 0; term < terms; term++) {
            int j = term;
            double[] logs = demands.stream()
                    .mapToDouble(demand -> demand.logTerm.applyAsDouble(j) - demand.logScale())
                    .toArray();
            logPeaks[j] = Arrays.stream(logs).max().orElseThrow();
            for (int i = 0; i < logs.length; i++) {
                // Products of still smaller entries would be denormal, and slow.
                matrix[i][j] = Math.exp(Math.max(-100, logs[i] - logPeaks[j]));
            }
            matrix[demands.size() + j][j] = RIDGE;
        }
        double[] targets =
                Arrays.copyOf(demands.stream().mapToDouble(Demand::target).toArray(), matrix.length);
        RealVector solution = new QRDecomposition(new Array2DRowRealMatrix(matrix, false)) {
            @Override
            protected void performHouseholderReflection(int minor, double[][] columns) {
                Cancellation.check();
                super.performHouseholderReflection(minor, columns);
            }
        }.getSolver().solve(new ArrayRealVector(targets, false));
        Arrays.setAll(factors, j -> solution.getEntry(j) * Math.exp(Math.log(TickClock.SCALE) - logPeaks[j]));
    }

    /** A mixture of Poisson weights has no feature narrower than the root of the count, so none slips between the samples. */
    private boolean holds() {
        double[] logFactors = Arrays.stream(factors)
                .map(factor -> Math.log(Math.abs(factor)) - Math.log(TickClock.SCALE))
                .toArray();

        IntUnaryOperator nextSample =
                n -> n + Math.max(1, (int) Math.min(Math.min(n - head, horizon - n) / 8.0, Math.sqrt(n) / 2));
        for (Demand demand : demands(IntStream.iterate(head, n -> n <= horizon, nextSample))) {
            Cancellation.check();
            double logScale = demand.logScale();
            double sum = 0;
            double size = 0;
            for (int j = 0; j < factors.length; j++) {
                double term = Math.exp(logFactors[j] + demand.logTerm.applyAsDouble(j) - logScale);
                sum += Math.copySign(term, factors[j]);
                size += term;
            }
            if (!(Math.abs(sum - demand.target()) <= TOLERANCE && size <= MOST_CANCELLATION)) {
                return false;
            }
        }
        return true;
    }
}
