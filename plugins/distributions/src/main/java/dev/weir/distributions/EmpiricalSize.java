package dev.weir.distributions;

import dev.weir.api.RandomSize;
import java.util.random.RandomGenerator;

/** A size drawn from a table. */
final class EmpiricalSize implements RandomSize {
    private final WeightTable table;

    /** At i, the mean number of cells by which a size exceeds the table's value i; a smaller size counts as 0. */
    private final double[] excesses;

    EmpiricalSize(WeightTable table) {
        this.table = table;
        excesses = new double[table.size()];
        for (int i = table.size() - 2; i >= 0; i--) {
            excesses[i] = excesses[i + 1] + (table.value(i + 1) - table.value(i)) * table.probabilityFrom(i + 1);
        }
    }

    @Override
    public double mean() {
        return excess(0);
    }

    @Override
    public int max() {
        return (int) table.value(table.size() - 1);
    }

    @Override
    public double probability(int size) {
        int index = table.firstAbove(size) - 1;
        return index >= 0 && table.value(index) == size ? table.probability(index) : 0;
    }

    @Override
    public double above(int size) {
        return table.probabilityFrom(table.firstAbove(size));
    }

    @Override
    public double excess(int size) {
        int next = table.firstAbove(size);
        return next == table.size() ? 0 : excesses[next] + (table.value(next) - size) * table.probabilityFrom(next);
    }

    @Override
    public int sample(RandomGenerator random) {
        return (int) table.draw(0, random);
    }
}
