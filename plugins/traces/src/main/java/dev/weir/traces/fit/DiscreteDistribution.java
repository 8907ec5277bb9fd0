package dev.weir.traces.fit;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Numbers;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.api.Weighted;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A distribution on a few values, in rising order and with counts for weights. */
final class DiscreteDistribution implements RandomTime {
    private static final int MOST = 32;
    private static final int DIGITS = 7;

    private final List<Weighted> rows;

    /** The sum of the weights up to and including each row. */
    private final double[] cumulative;

    DiscreteDistribution(List<Weighted> rows) {
        this.rows = rows;
        cumulative = rows.stream().mapToDouble(Weighted::weight).toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    List<Weighted> rows() {
        return rows;
    }

    /**
     * Merges neighbouring bins until few are left. The mean is kept. Groups are equally wide in the cube root of the
     * tail, so rare large values, which decide losses, stay apart.
     */
    static DiscreteDistribution summarising(List<Weighted> bins) {
        if (bins.size() <= MOST) {
            return new DiscreteDistribution(bins);
        }
        double total = Histogram.total(bins);
        double[] counts = new double[MOST];
        double[] sums = new double[MOST];
        double left = total;
        for (Weighted bin : bins) {
            int group = (int) (MOST * (1 - Math.cbrt((left - bin.weight() / 2) / total)));
            counts[group] += bin.weight();
            sums[group] += bin.weight() * bin.value();
            left -= bin.weight();
        }
        return new DiscreteDistribution(IntStream.range(0, MOST)
                .filter(group -> counts[group] > 0)
                .mapToObj(group -> new Weighted(sums[group] / counts[group], counts[group]))
                .toList());
    }

    /** Returns the distribution of a function that never falls. */
    DiscreteDistribution mapped(DoubleUnaryOperator function) {
        Map<Double, Double> merged = new TreeMap<>();
        rows.forEach(row -> merged.merge(function.applyAsDouble(row.value()), row.weight(), Double::sum));
        return new DiscreteDistribution(merged.entrySet().stream()
                .map(row -> new Weighted(row.getKey(), row.getValue()))
                .toList());
    }

    /** Returns the distribution as a user would type it, with a unit after each value unless that is empty. */
    String text(String unit) {
        return rows.size() == 1
                ? Numbers.rounded(rows.get(0).value(), DIGITS) + unit
                : rows.stream()
                        .map(row -> Numbers.rounded(row.value(), DIGITS) + unit + ":" + Numbers.exact(row.weight()))
                        .collect(joining(",", "empirical(", ")"));
    }

    /** Returns the standard deviation over the mean, which must be positive. */
    double variation() {
        double mean = mean();
        return Math.sqrt(expected(value -> (value - mean) * (value - mean))) / mean;
    }

    double largest() {
        return rows.get(rows.size() - 1).value();
    }

    /** Returns the logarithm of the mean of {@code exp(factor * value)}, without overflow. */
    double logMeanExp(double factor) {
        double peak = factor * (factor > 0 ? largest() : rows.get(0).value());
        return peak + Math.log1p(expected(value -> Math.expm1(factor * value - peak)));
    }

    double expected(DoubleUnaryOperator function) {
        return rows.stream()
                        .mapToDouble(row -> row.weight() * function.applyAsDouble(row.value()))
                        .sum()
                / Histogram.total(rows);
    }

    @Override
    public double mean() {
        return expected(value -> value);
    }

    @Override
    public double secondMoment() {
        return expected(value -> value * value);
    }

    @Override
    public List<TimePiece> pieces() {
        double total = Histogram.total(rows);
        return rows.stream()
                .<TimePiece>map(row -> new TimePiece.Atom(row.weight() / total, row.value()))
                .toList();
    }

    @Override
    public double sample(RandomGenerator random) {
        double drawn = random.nextDouble() * cumulative[cumulative.length - 1];
        int row = 0;
        while (row < cumulative.length - 1 && cumulative[row] <= drawn) {
            row++;
        }
        return rows.get(row).value();
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        List<Weighted> longer =
                rows.stream().filter(row -> row.value() > elapsed).toList();
        return longer.isEmpty() ? 0 : new DiscreteDistribution(longer).sample(random) - elapsed;
    }
}
