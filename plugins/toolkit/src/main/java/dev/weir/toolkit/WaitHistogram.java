package dev.weir.toolkit;

import dev.weir.api.ObservedTail;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.toolkit.internal.Bisection;
import java.util.Arrays;

/**
 * Counts simulated waits, and gives the {@link WaitMeasures} and the mean wait from the counters.
 *
 * <p>Buckets are a 64th of an octave wide. Each keeps the mean and variance of its waits, and is read as the uniform
 * distribution that has them, so a peak much narrower than a bucket is still found.
 */
public final class WaitHistogram {
    /** Dropping these bits of a positive double leaves its exponent and six bits: the number of its bucket. */
    private static final int DROPPED_BITS = 46;

    private static final int MOST_BUCKETS = 64 * 100;
    private static final double FINER_THAN_SHORTEST = 0x1p-10;
    private static final double BEYOND_HORIZON = 0x1p14;
    private static final int MOMENTS = 3;
    private static final int TAIL_POINTS = 101;
    private static final Value NOTHING_COUNTED = new Value.Undefined("the run saw no service start");

    /** About how far a percentile can be misplaced by reading its bucket as uniform. */
    private static final double QUARTER_BUCKET = 0x1p-8;

    private final double horizon;
    private final double[] constants;
    private final int lowest;
    private final int buckets;
    private final int none;
    private final int first;
    private final int firstConstant;

    /**
     * Adds the counters, the six wait measures and the mean wait. If the request wants no percentile or tail, one
     * bucket takes all waits.
     *
     * @param shortest the shortest time that matters, such as the mean service time
     * @param horizon where the tail's chart ends; far longer waits are still told apart
     * @param constants waits that may have a probability of their own; see {@link #addPerhapsConstant}
     */
    public WaitHistogram(
            Simulation.Builder simulation, Request request, double shortest, double horizon, double... constants) {
        this(simulation, request.wantsAny(WaitMeasures.COSTLY), shortest, horizon, constants);
        simulation.scalar(Measures.MEAN_WAIT, this::mean);
        simulation.scalar(WaitMeasures.WAIT_PROBABILITY, totals -> new Reading(totals).above(0));
        for (WaitMeasures.Percentile percentile : WaitMeasures.PERCENTILES) {
            simulation.percentile(percentile.measure(), percentile.beyond(), Reading::new);
        }
        simulation.value(WaitMeasures.WAIT_TAIL, totals -> new Reading(totals).series());
    }

    /** Returns a histogram of other times, such as sojourns. It adds only its counters; read it by {@link #tail}. */
    public static WaitHistogram withoutMeasures(
            Simulation.Builder simulation, double shortest, double horizon, double... constants) {
        return new WaitHistogram(simulation, true, shortest, horizon, constants);
    }

    private WaitHistogram(
            Simulation.Builder simulation, boolean detailed, double shortest, double horizon, double[] constants) {
        this.horizon = horizon;
        this.constants = Arrays.stream(constants)
                .filter(wait -> wait > 0)
                .sorted()
                .distinct()
                .toArray();
        int highest = number(BEYOND_HORIZON * horizon);
        int needed = Math.max(1, highest - number(FINER_THAN_SHORTEST * shortest));
        buckets = detailed ? Math.min(MOST_BUCKETS, needed) : 1;
        lowest = highest - buckets;
        none = simulation.counter();
        first = simulation.counters(MOMENTS * buckets);
        firstConstant = simulation.counters(this.constants.length);
    }

    /** Counts the wait, which may be 0, of one admitted arrival. */
    public void add(Tally tally, double wait) {
        if (wait > 0) {
            int counter = buckets == 1 ? first : first + MOMENTS * bucket(wait);
            tally.count(counter);
            tally.add(counter + 1, wait);
            tally.add(counter + 2, wait * wait);
        } else {
            tally.count(none);
        }
    }

    /** Counts a wait that may equal one of the constants, so that a percentile that falls on one is exact. */
    public void addPerhapsConstant(Tally tally, double wait) {
        int index = Arrays.binarySearch(constants, wait);
        if (index >= 0) {
            tally.count(firstConstant + index);
        } else {
            add(tally, wait);
        }
    }

    /** Returns how many waits were counted. */
    public double count(double[] totals) {
        return totals[none] + moment(totals, 0);
    }

    /** Returns the distribution that these totals stand for. */
    public ObservedTail tail(double[] totals) {
        return new Reading(totals);
    }

    /** Returns the mean wait. */
    public double mean(double[] totals) {
        return moment(totals, 1) / count(totals);
    }

    private double moment(double[] totals, int power) {
        double sum = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            sum += totals[first + MOMENTS * bucket + power];
        }
        for (int i = 0; i < constants.length; i++) {
            sum += totals[firstConstant + i] * Math.pow(constants[i], power);
        }
        return sum;
    }

    private static int number(double wait) {
        return (int) (Double.doubleToRawLongBits(wait) >>> DROPPED_BITS);
    }

    private int bucket(double wait) {
        return Math.max(0, Math.min(buckets - 1, number(wait) - lowest));
    }

    private double lowerEdge(int bucket) {
        return Double.longBitsToDouble((long) (lowest + bucket) << DROPPED_BITS);
    }

    /** The distribution that one set of totals stands for. */
    private final class Reading implements ObservedTail {
        private final double[] totals;
        private final double[] fromBucket = new double[buckets + 1];
        private final double all;

        Reading(double[] totals) {
            this.totals = totals;
            double longer = 0;
            for (int bucket = buckets - 1; bucket >= 0; bucket--) {
                longer += totals[first + MOMENTS * bucket];
                fromBucket[bucket] = longer;
            }
            all = totals[none]
                    + fromBucket[0]
                    + Arrays.stream(totals, firstConstant, firstConstant + constants.length)
                            .sum();
        }

        @Override
        public double above(double wait) {
            double longer = wait > 0 ? fromBucket[bucket(wait) + 1] + longerInItsBucket(wait) : fromBucket[0];
            for (int i = constants.length - 1; i >= 0 && constants[i] > wait; i--) {
                longer += totals[firstConstant + i];
            }
            return Math.min(1, longer / all);
        }

        private double longerInItsBucket(double wait) {
            int counter = first + MOMENTS * bucket(wait);
            double count = totals[counter];
            if (count <= 0) {
                return 0;
            }
            double mean = totals[counter + 1] / count;
            double width = Math.sqrt(12 * Math.max(0, totals[counter + 2] / count - mean * mean));
            double beyond = mean + width / 2 - wait;
            return beyond <= 0 ? 0 : count * Math.min(1, beyond / width);
        }

        @Override
        public Value exceededBy(double beyond) {
            if (!(above(0) > beyond)) {
                return all > 0 ? new Value.Estimate(0, 0, 0) : NOTHING_COUNTED;
            }
            // This ends on the very least such wait, which may be a constant.
            double wait = Bisection.lastPassing(
                    lowerEdge(buckets) * 0x1p200, 0, Bisection.TO_LAST_DIGIT, time -> !(above(time) > beyond));
            double blur = Arrays.binarySearch(constants, wait) >= 0 ? 0 : QUARTER_BUCKET * wait;
            return new Value.Estimate(wait, wait - blur, wait + blur);
        }

        /** Returns the share of the waits that exceed each time up to the horizon. */
        Value series() {
            if (all <= 0) {
                return NOTHING_COUNTED;
            }
            double[] waits = new double[TAIL_POINTS];
            Arrays.setAll(waits, i -> horizon * i / (TAIL_POINTS - 1));
            return Series.of(waits, Arrays.stream(waits).map(this::above).toArray());
        }
    }
}
