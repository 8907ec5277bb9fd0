package dev.weir.distributions;

import dev.weir.api.Weighted;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Distinct values in rising order with their probabilities, and the tails summed from the far end. */
final class WeightTable {
    private final double[] values;
    private final double[] probabilities;

    /** At i, the probability of the values from i on. */
    private final double[] fromHere;

    WeightTable(List<Weighted> rows) {
        TreeMap<Double, Double> merged = new TreeMap<>();
        rows.stream()
                .filter(row -> row.weight() > 0)
                .forEach(row -> merged.merge(row.value(), row.weight(), Double::sum));
        double total = merged.values().stream().mapToDouble(weight -> weight).sum();
        values = merged.keySet().stream().mapToDouble(value -> value).toArray();
        probabilities =
                merged.values().stream().mapToDouble(weight -> weight / total).toArray();
        fromHere = new double[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            fromHere[i] = fromHere[i + 1] + probabilities[i];
        }
    }

    int size() {
        return values.length;
    }

    double value(int index) {
        return values[index];
    }

    double probability(int index) {
        return probabilities[index];
    }

    double probabilityFrom(int index) {
        return index == 0 ? 1 : Math.min(1, fromHere[index]);
    }

    /** Returns the index of the first value above a bound; the size if there is none. */
    int firstAbove(double bound) {
        int found = Arrays.binarySearch(values, bound);
        return found >= 0 ? found + 1 : -found - 1;
    }

    double expect(DoubleUnaryOperator function) {
        return IntStream.range(0, size())
                .mapToDouble(i -> probabilities[i] * function.applyAsDouble(values[i]))
                .sum();
    }

    /** Draws one of the values from an index on. */
    double draw(int from, RandomGenerator random) {
        double target = random.nextDouble() * fromHere[from];
        int low = from;
        int high = values.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (fromHere[middle] > target) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return values[low];
    }
}
