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
record Atoms(List<Weighted> rows) implements RandomTime {
    private static final int MOST = 32;
    private static final int DIGITS = 7;

    /**
     * Merges neighbouring bins until few are left. The mean is kept. Groups are equally wide in the cube root of the
     * tail, so rare large values, which decide losses, stay apart.
     */
    static Atoms summarising(List<Weighted> bins) {
        if (bins.size() <= MOST) {
            return new Atoms(bins);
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
        return new Atoms(IntStream.range(0, MOST)
                .filter(group -> counts[group] > 0)
                .mapToObj(group -> new Weighted(sums[group] / counts[group], counts[group]))
                .toList());
    }

    /** Returns the distribution of a function that never falls. */
    Atoms mapped(DoubleUnaryOperator function) {
        Map<Double, Double> merged = new TreeMap<>();
        rows.forEach(row -> merged.merge(function.applyAsDouble(row.value()), row.weight(), Double::sum));
        return new Atoms(merged.entrySet().stream()
                .map(row -> new Weighted(row.getKey(), row.getValue()))
                .toList());
    }

    /** Returns the distribution as a user would type it. */
    String text() {
        return rows.size() == 1
                ? Numbers.rounded(rows.get(0).value(), DIGITS)
                : rows.stream()
                        .map(row -> Numbers.rounded(row.value(), DIGITS) + ":" + Numbers.exact(row.weight()))
                        .collect(joining(",", "empirical(", ")"));
    }

    /** Returns the standard deviation over the mean, which must be positive. */
    double variation() {
        double mean = mean();
        return Math.sqrt(expected(value -> (value - mean) * (value - mean))) / mean;
    }

    private double expected(DoubleUnaryOperator function) {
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
        return Histogram.exceededBy(rows, random.nextDouble());
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        List<Weighted> longer =
                rows.stream().filter(row -> row.value() > elapsed).toList();
        return longer.isEmpty() ? 0 : new Atoms(longer).sample(random) - elapsed;
    }
}
