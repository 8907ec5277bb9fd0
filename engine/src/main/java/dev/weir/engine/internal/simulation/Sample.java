package dev.weir.engine.internal.simulation;

import dev.weir.api.Measure;
import dev.weir.api.ObservedTail;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Says how far a simulated measure may be from the truth. A measure is any function of the counters, such as losses over
 * arrivals, so no one formula gives its error. Instead the independent replications are kept in groups, and the measure
 * is computed again with each group left out in turn (the jackknife). With n groups, the variance of the estimate is
 * (n - 1)/n times the sum of those values' squared distances from their mean, and Student's t gives the 95% interval.
 */
final class Sample {
    static final int GROUPS = 32;

    /** With fewer groups than this, the jackknife is too rough to be shown. */
    static final int FEWEST_GROUPS = 8;

    /** No event in n independent trials bounds its probability by 3/n, with 95% confidence. */
    private static final double RULE_OF_THREE = 3;

    /** A share this uncertain, relatively, rests on fewer than about four independent events. */
    private static final double WIDEST_SPREAD_OF_A_TAIL = 1;
    /** A share this uncertain rests on about 25 events, enough for a percentile's interval to be right 95% of the time. */
    private static final double SOUND_SPREAD_OF_A_TAIL = 0.4;

    /** Beyond this an interval says nothing anyway, and its ends must stay finite. */
    private static final double WIDEST_SPREAD = 10;

    private static final Value TOO_FEW =
            new Value.Undefined("the run saw too few of the events that this is measured over");

    private final List<double[]> groups = new ArrayList<>();
    private final double[] totals;
    private final long memory;
    private final double copies;
    private long steps;

    // Each estimate is asked for several times between two rounds, while the other cores wait. Two threads may read.
    private final Map<Measure, Value> estimates = new ConcurrentHashMap<>();
    private final Map<Measure, Double> spreadsOfTails = new ConcurrentHashMap<>();
    private volatile List<double[]> withOneLeftOut = List.of();

    /**
     * Starts empty.
     *
     * @param memory the steps after which the system counts as independent of its past
     * @param copies how many runs stand for one where the system is closest to loss; 1 without splitting
     */
    Sample(int counters, long memory, double copies) {
        this.copies = copies;
        this.totals = new double[counters];
        this.memory = memory;
    }

    /** Adds a replication to a group. Groups are opened in order. */
    void add(int group, double[] counts, long length) {
        if (group == groups.size()) {
            groups.add(new double[totals.length]);
        }
        double[] sums = groups.get(group);
        for (int i = 0; i < totals.length; i++) {
            sums[i] += counts[i];
            totals[i] += counts[i];
        }
        steps += length;
        estimates.clear();
        spreadsOfTails.clear();
        withOneLeftOut = List.of();
    }

    /** Returns the counted steps of the main runs. */
    long steps() {
        return steps;
    }

    int groups() {
        return groups.size();
    }

    double copies() {
        return copies;
    }

    /** Says whether a measure is one number that averages over the run, as a percentile does not. */
    static boolean isMean(Simulation.Estimator estimator) {
        return estimator.measure().shape() == Measure.Shape.SCALAR
                && estimator.percentile().isEmpty();
    }

    /** Returns a mean's estimate without its interval, or 0 if it has none. */
    double valueOf(Simulation.Estimator estimator) {
        return estimator.valueOf(totals) instanceof Value.Scalar scalar ? scalar.value() : 0;
    }

    /** Returns half the interval's width over the value: infinite for a value of 0, and 0 for an undefined one. */
    static double relativeHalfWidth(Value value) {
        return value instanceof Value.Estimate estimate && estimate.high() > estimate.low()
                ? (estimate.high() - estimate.low()) / 2 / Math.abs(estimate.value())
                : 0;
    }

    Value estimate(Simulation.Estimator estimator) {
        return estimates.computeIfAbsent(estimator.measure(), unused -> withInterval(estimator));
    }

    private Value withInterval(Simulation.Estimator estimator) {
        Value whole = estimator.valueOf(totals);
        if (whole instanceof Value.Undefined) {
            return whole;
        }
        double[] values = numbers(whole);
        if (estimator.percentile().isPresent()) {
            return percentile(estimator, values[0]);
        }
        double[] spreads = spreads(counts -> numbers(estimator.valueOf(counts)), values);
        if (spreads.length != values.length) {
            return TOO_FEW;
        }
        double[] low = new double[values.length];
        double[] high = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            Value.Estimate point = interval(estimator.measure(), values[i], spreads[i]);
            low[i] = point.low();
            high[i] = point.high();
        }
        return whole instanceof Series series
                ? series.withIntervals(low, high)
                : new Value.Estimate(values[0], low[0], high[0]);
    }

    /** Woodruff's interval: that of the share beyond the percentile, read back through the distribution. */
    private Value percentile(Simulation.Estimator estimator, double value) {
        Simulation.Percentile percentile = estimator.percentile().orElseThrow();
        double spread = spreadOfTail(estimator, value);
        ObservedTail tail = percentile.tail(totals);
        if ((spread <= WIDEST_SPREAD_OF_A_TAIL || (value == 0 && Double.isFinite(spread)))
                && tail.exceededBy(Math.min(1, percentile.beyond() * Math.exp(spread))) instanceof Value.Estimate low
                && tail.exceededBy(percentile.beyond() * Math.exp(-spread)) instanceof Value.Estimate high) {
            return new Value.Estimate(value, low.low(), high.high());
        }
        return new Value.Undefined("the run saw too few waits this long; a smaller precision makes it run longer");
    }

    /** Says whether a measure is a percentile with few independent events beyond it. */
    boolean isThin(Simulation.Estimator estimator) {
        return estimator.percentile().isPresent()
                && estimator.valueOf(totals) instanceof Value.Estimate estimate
                && estimate.value() > 0
                && !(spreadOfTail(estimator, estimate.value()) <= SOUND_SPREAD_OF_A_TAIL);
    }

    private double spreadOfTail(Simulation.Estimator estimator, double value) {
        return spreadsOfTails.computeIfAbsent(
                estimator.measure(),
                unused -> spreadOfTail(estimator.percentile().orElseThrow(), value));
    }

    private double spreadOfTail(Simulation.Percentile percentile, double value) {
        // From just below, so that a percentile on the largest of a few constants still has a share beyond it.
        double spread = spreadOfShareAbove(percentile, value == 0 ? 0 : Math.nextDown(value));
        // Where many waits are nearly equal, as in a full buffer, the share above one of them depends on finer
        // digits than were counted. The share above the lower edge of its bin does not.
        return spread > SOUND_SPREAD_OF_A_TAIL
                        && percentile.tail(totals).exceededBy(percentile.beyond()) instanceof Value.Estimate counted
                ? Math.min(spread, spreadOfShareAbove(percentile, counted.low()))
                : spread;
    }

    private double spreadOfShareAbove(Simulation.Percentile percentile, double from) {
        Function<double[], double[]> share =
                counts -> new double[] {percentile.tail(counts).above(from)};
        return spreads(share, share.apply(totals))[0];
    }

    /** Returns half the width of each value's interval, relative to the value; nothing if one group holds all its events. */
    private double[] spreads(Function<double[], double[]> formula, double[] values) {
        double[] sum = new double[values.length];
        double[] squares = new double[values.length];
        if (withOneLeftOut.isEmpty()) {
            withOneLeftOut =
                    groups.stream().map(group -> difference(totals, group)).toList();
        }
        for (double[] others : withOneLeftOut) {
            double[] without = formula.apply(others);
            if (without.length != values.length) {
                return new double[0];
            }
            for (int i = 0; i < values.length; i++) {
                // In units of the value, since the square of 1e-200 is 0.
                double change = (without[i] - values[i]) / unit(values[i]);
                sum[i] += change;
                squares[i] += change * change;
            }
        }
        int count = groups.size();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> studentsT(count - 1)
                        * Math.sqrt(Math.max(0, squares[i] - sum[i] * sum[i] / count) * (count - 1) / count))
                .toArray();
    }

    /** Returns what is left of some counts without a part of them. */
    private static double[] difference(double[] whole, double[] part) {
        double[] rest = new double[whole.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = whole[i] - part[i];
        }
        return rest;
    }

    /** The 97.5% point, by Fisher's expansion about the normal one: within 0.002 from seven degrees of freedom. */
    private static double studentsT(double freedom) {
        return 1.959964 + (2.372271 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;
    }

    private Value.Estimate interval(Measure measure, double value, double spread) {
        if (!measure.unit().equals(Measure.PROBABILITY)) {
            // A time, a rate or a count is skewed like a loss, and cannot be negative.
            double factor = Math.exp(Math.min(spread, WIDEST_SPREAD));
            return value > 0 && !measure.unit().isEmpty()
                    ? new Value.Estimate(value, value / factor, value * factor)
                    : new Value.Estimate(value, value - spread * unit(value), value + spread * unit(value));
        }
        // Losses come in bursts, so only stretches as long as the system's memory count as independent trials.
        double unseen = Math.min(1, RULE_OF_THREE * (double) memory / (double) steps);
        if (value <= 0) {
            return new Value.Estimate(value, 0, unseen);
        }
        if (value >= 1) {
            return new Value.Estimate(value, 1 - unseen, value);
        }
        // On the log scale, which suits the skew of a small count and cannot go below 0.
        return new Value.Estimate(value, value * Math.exp(-spread), Math.min(1, value * Math.exp(spread)));
    }

    private static double unit(double value) {
        return value == 0 ? 1 : Math.abs(value);
    }

    private static double[] numbers(Value value) {
        if (value instanceof Series series) {
            return IntStream.range(0, series.size()).mapToDouble(series::y).toArray();
        }
        if (value instanceof Value.Estimate estimate) {
            return new double[] {estimate.value()};
        }
        return value instanceof Value.Scalar scalar ? new double[] {scalar.value()} : new double[0];
    }
}
