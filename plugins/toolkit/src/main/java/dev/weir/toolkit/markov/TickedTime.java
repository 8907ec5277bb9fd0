package dev.weir.toolkit.markov;

import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.fifo.WaitDistribution;
import java.util.Arrays;

/** A time that ends at a random tick of a Poisson clock. Tick 0 is at time 0. */
final class TickedTime {
    private final double rate;

    /** The weight of ending by each tick, and after it. Both are summed directly, so that tiny ones keep their digits. */
    private final double[] by;

    private final double[] after;

    /** Takes the clock's rate, and the weight of ending at each tick. */
    TickedTime(double rate, double[] ends) {
        this.rate = rate;
        by = ends.clone();
        after = new double[ends.length];
        for (int tick = 1, back = ends.length - 1; back > 0; tick++, back--) {
            by[tick] += by[tick - 1];
            after[back - 1] = after[back] + ends[back];
        }
    }

    /** Returns the sum of the weights. */
    double total() {
        return by[by.length - 1];
    }

    double mean() {
        return Arrays.stream(after).sum() / total() / rate;
    }

    /** Returns the weight of ending within a time. */
    double within(double time) {
        if (rate * time > ArrivalCounts.farBeyond(by.length)) {
            return total();
        }
        Counts ticks = ArrivalCounts.poisson(rate * time, by.length);
        return weighted(by, ticks) + ticks.above(by.length - 1) * total();
    }

    WaitDistribution distribution() {
        double positive = after[0] / total();
        return WaitDistribution.of(positive, this::tail, positive > 0 ? mean() / positive : 1 / rate);
    }

    private double tail(double time) {
        return weighted(after, ArrivalCounts.poisson(rate * time, after.length)) / total();
    }

    private static double weighted(double[] byTick, Counts ticks) {
        double sum = 0;
        for (int tick = 0; tick <= Math.min(ticks.last(), byTick.length - 1); tick++) {
            sum += ticks.exactly(tick) * byTick[tick];
        }
        return sum;
    }
}
