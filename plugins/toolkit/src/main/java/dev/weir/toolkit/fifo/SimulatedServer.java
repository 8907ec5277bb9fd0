package dev.weir.toolkit.fifo;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.Tally;
import dev.weir.toolkit.LevelClock;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * One server that serves in order of arrival, for simulators. An item's departure is fixed when it is admitted, so there
 * are no events to order.
 *
 * <p>It counts the time at each level. With a {@linkplain #stride stride} above 1 it looks only at one arrival in so
 * many, and clears away those who have left only then. The arrivals between need no branch that is hard to predict.
 */
public final class SimulatedServer {
    private static final int STRIDE_WHEN_SLOW = 16;
    private static final int SAMPLES_BETWEEN_RESTARTS = 1000;

    private final RandomTime service;
    private final LevelClock levels;
    private final int stride;
    private final double meanGap;
    private final double timeBetweenSamples;
    private final double restartFrom;

    /** A ring of departure times, from {@link #oldest} up to {@link #next}. Some may have passed. */
    private double[] departures = new double[64];

    /** When the service of each begins. */
    private double[] starts = new double[departures.length];

    private int oldest;
    private int next;
    private int untilSample;
    private double now;
    private double busyUntil;

    /** Starts empty, for arrivals of this pattern at a buffer of so many places. */
    public SimulatedServer(
            Arrivals arrivals, RandomTime service, int capacity, LevelClock levels, RandomStreams random) {
        this.service = service;
        this.levels = levels;
        double load = arrivals.rate(0) * service.mean();
        // Poisson arrivals see the time average. In a long queue near a load of 1, neighbours see nearly the same.
        boolean slow = arrivals.phases() == 1 && load >= 0.8 && load <= 1.25 && capacity >= STRIDE_WHEN_SLOW;
        stride = slow ? STRIDE_WHEN_SLOW : 1;
        meanGap = 1 / arrivals.rate(0);
        timeBetweenSamples = stride / arrivals.rate(0);
        // Departures from before a restart look as if they were still to come, which slows holdsAtLeast for a while.
        restartFrom = slow ? SAMPLES_BETWEEN_RESTARTS * timeBetweenSamples : 0;
        // Otherwise every run of one length would round its number of samples the same way.
        untilSample = 1 + random.decisions().nextInt(stride);
    }

    /** Returns how many arrivals each sampled one stands for. */
    public int stride() {
        return stride;
    }

    /** Moves on to the next arrival, and says whether it is a sampled one. */
    public boolean advance(double gap, Tally tally) {
        if (stride == 1) {
            follow(now + gap, tally);
        }
        now += gap;

        if (--untilSample > 0) {
            return false;
        }
        untilSample = stride;
        if (stride > 1) {
            levels.add(tally, present(), timeBetweenSamples);
        }
        if (now >= restartFrom && oldest == next) {
            // The clock restarts, so that short services are not rounded away at light load.
            now = 0;
            busyUntil = 0;
        }
        return true;
    }

    /**
     * Draws and admits the arrivals before the next sampled one, for as long as they are sure to enter. The outcome is that
     * of {@link #advance} and {@link #admit} for each, in a fraction of the time.
     *
     * @param limit an arrival is sure to enter while fewer than this are present
     * @param most the most arrivals to take
     * @param onSojourn hears of each one, with the time that it will stay
     * @return how many it took, which is always 0 with a stride of 1
     */
    public int admitUnsampled(int limit, int most, RandomStreams random, DoubleConsumer onSojourn) {
        double[] ends = departures;
        double[] begins = starts;
        int mask = ends.length - 1;
        boolean mayReachLimit = limit <= ends.length;
        int item = next;
        int end = item + (limit == 0 ? 0 : Math.min(Math.min(most, untilSample - 1), ends.length - (item - oldest)));
        RandomGenerator gaps = random.arrivals();
        RandomGenerator work = random.service();
        double time = now;
        double departure = busyUntil;
        for (; item != end && !(mayReachLimit && ends[(item - limit) & mask] > time); item++) {
            time += meanGap * gaps.nextExponential();
            double start = Math.max(departure, time);
            departure = start + service.sample(work);
            begins[item & mask] = start;
            ends[item & mask] = departure;
            onSojourn.accept(departure - time);
        }
        int admitted = item - next;
        next = item;
        untilSample -= admitted;
        now = time;
        busyUntil = departure;
        return admitted;
    }

    private void follow(double until, Tally tally) {
        double time = now;
        for (; oldest != next && departures[slot(oldest)] <= until; oldest++) {
            levels.add(tally, next - oldest, departures[slot(oldest)] - time);
            time = departures[slot(oldest)];
        }
        levels.add(tally, next - oldest, until - time);
    }

    /** Says whether so many or more are present. It is quicker than {@link #present()}. */
    public boolean holdsAtLeast(int count) {
        return (stride == 1 || count == 0 || departures[slot(next - count)] > now) && next - oldest >= count;
    }

    /** Returns the number present, counting the one in service. */
    public int present() {
        int first = oldest;
        while (first != next && departures[slot(first)] <= now) {
            first++;
        }
        oldest = first;
        return next - first;
    }

    /** Returns the time until all who are present have left. */
    public double backlog() {
        return Math.max(0, busyUntil - now);
    }

    /** Admits an item, and draws its service. */
    public void admit(RandomStreams random) {
        admit(service.sample(random.service()));
    }

    /** Admits an item whose service time has been drawn. */
    public void admit(double work) {
        double start = Math.max(busyUntil, now);
        add(start, start + work);
    }

    private void add(double start, double departure) {
        if (next - oldest == departures.length) {
            departures = twoLaps(departures);
            starts = twoLaps(starts);
        }
        starts[slot(next)] = start;
        departures[slot(next++)] = departure;
        busyUntil = departure;
    }

    /** Two laps of a ring put every entry where the wider mask looks for it. */
    private static double[] twoLaps(double[] ring) {
        double[] wider = Arrays.copyOf(ring, 2 * ring.length);
        System.arraycopy(ring, 0, wider, ring.length, ring.length);
        return wider;
    }

    private int slot(int item) {
        return item & (departures.length - 1);
    }

    /** Becomes a copy of another. Every service that has not ended was drawn ahead, so all of them are drawn again. */
    public void copyFrom(SimulatedServer other, RandomStreams random) {
        int present = other.present();
        oldest = 0;
        next = 0;
        untilSample = other.untilSample;
        now = other.now;
        busyUntil = now;
        if (present > 0) {
            double start = other.starts[other.slot(other.oldest)];
            add(start, now + service.sampleRemaining(now - start, random.service()));
        }
        while (next < present) {
            admit(random);
        }
    }
}
