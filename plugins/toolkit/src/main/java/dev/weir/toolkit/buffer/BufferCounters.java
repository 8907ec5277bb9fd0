package dev.weir.toolkit.buffer;

import dev.weir.api.ObservedTail;
import dev.weir.api.Reason;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitHistogram;
import dev.weir.toolkit.WaitMeasures;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The counters of a simulated buffer, which a {@link Recorder} fills, and the formulas that make measures of them.
 *
 * <p>An item is counted when it leaves, whichever way, so the shares of arrivals add up to 1 in a run of any length.
 * Waits and sojourns are over the items that started within their patience. Methods that take {@code from} and
 * {@code to} are about the classes from the one up to but not including the other.
 */
public final class BufferCounters {
    private static final int REASONS = Reason.values().length;

    private final Simulation.Builder simulation;
    private final int classes;
    private final int servers;
    private final boolean busyFollowsFromLevel;
    private final double meanServiceTime;
    private final double shortest;
    private final double horizon;

    final LevelClock levels;
    private final WaitHistogram waits;
    private final int busyTime;
    // The first of one counter for each class.
    private final int started;
    private final int waited;
    final int served;
    final int stayed;
    final int dropped;
    final int abandoned;
    // The first of one counter for each reason.
    final int droppedFor;
    final int markedFor;

    final int servedLate;
    final int evictedFromService;
    private final int startedWithinTarget;
    private double waitTarget = -1;

    @Nullable
    WaitHistogram sojourns;

    /**
     * Adds the counters, and with them {@link Measures#OF_A_QUEUE}, the mean wait and sojourn, {@link WaitMeasures} and
     * {@link DropMeasures}. Results show those that the model lists. Losses are the model's to add.
     *
     * @param horizon where the chart of the wait's tail ends
     */
    public BufferCounters(Simulation.Builder simulation, BufferLayout layout, Request request, double horizon) {
        this.simulation = simulation;
        this.horizon = horizon;
        classes = layout.classes();
        servers = layout.servers();
        busyFollowsFromLevel = layout.ports == 1 && servers <= LevelClock.MOST_LEVELS;
        meanServiceTime = layout.meanServiceTime;
        shortest = layout.meanServiceTime / layout.serversPerPort;
        levels = new LevelClock(simulation, layout.rule.capacity());
        waits = new WaitHistogram(simulation, request, shortest, horizon);
        busyTime = simulation.counter();
        started = simulation.counters(classes);
        waited = simulation.counters(classes);
        served = simulation.counters(classes);
        stayed = simulation.counters(classes);
        dropped = simulation.counters(classes);
        abandoned = simulation.counters(classes);
        droppedFor = simulation.counters(REASONS);
        markedFor = simulation.counters(REASONS);
        servedLate = simulation.counter();
        evictedFromService = simulation.counter();
        startedWithinTarget = simulation.counter();

        simulation
                .scalar(Measures.UTILISATION, totals -> Math.min(1, utilisation(totals)))
                .scalar(Measures.THROUGHPUT, totals -> goodput(totals) + totals[servedLate] / elapsed(totals))
                .scalar(Measures.MEAN_SOJOURN, totals -> meanSojourn(totals, 0, classes))
                .scalar(DropMeasures.MARKED, totals -> share(totals, markedFor, REASONS))
                .scalar(DropMeasures.MARKED_EARLY, totals -> share(totals, of(markedFor, Reason.EARLY), 1))
                .scalar(DropMeasures.MARKED_DELAY, totals -> share(totals, of(markedFor, Reason.DELAY), 1));
        for (Reason reason : Reason.values()) {
            simulation.scalar(DropMeasures.dropped(reason), totals -> share(totals, of(droppedFor, reason), 1));
        }
    }

    /** Returns a new listener that counts into these counters. */
    public Recorder recorder() {
        return new Recorder(this);
    }

    /**
     * Has the starts within a target wait counted too, and returns their share of all arrivals. Call it at most once, before
     * the simulation is built.
     */
    public ToDoubleFunction<double[]> serviceLevel(double target) {
        // A wait that is the target but for rounding meets it.
        waitTarget = target * (1 + 1e-9);
        return totals -> {
            double neverStarted =
                    sum(totals, dropped, 0, classes) - totals[evictedFromService] + sum(totals, abandoned, 0, classes);
            return Math.min(1, totals[startedWithinTarget] / (sum(totals, started, 0, classes) + neverStarted));
        };
    }

    /**
     * Has the distribution of sojourns counted too, and returns it for {@link Simulation.Builder#percentile}. Call it at
     * most once, before the simulation is built. It does not go with {@linkplain Traffic#withRetries retries}.
     *
     * @param constants service times that have a probability of their own, so that a percentile on one is exact
     */
    public Function<double[], ObservedTail> sojourns(double... constants) {
        WaitHistogram histogram = WaitHistogram.withoutMeasures(simulation, shortest, horizon, constants);
        sojourns = histogram;
        return histogram::tail;
    }

    /** Returns the distribution of the waits. */
    public WaitHistogram waits() {
        return waits;
    }

    /** Returns the time that was counted. */
    public double elapsed(double[] totals) {
        return levels.elapsed(totals);
    }

    /** Returns the number of arrivals. */
    public double arrived(double[] totals, int from, int to) {
        return sum(totals, served, from, to) + lost(totals, from, to);
    }

    /** Returns the share of all arrivals that were rejected or abandoned. */
    public double loss(double[] totals) {
        return loss(totals, 0, classes);
    }

    /** Returns the share of some classes' arrivals that were rejected or abandoned. */
    public double loss(double[] totals, int from, int to) {
        return lost(totals, from, to) / arrived(totals, from, to);
    }

    /** Returns the share of arrivals that the scheme dropped, whether or not their patience had run out. */
    public double rejected(double[] totals) {
        return share(totals, dropped, classes);
    }

    /** Returns the share of arrivals that were not dropped, and did not start within their patience. */
    public double abandoned(double[] totals) {
        return share(totals, abandoned, classes);
    }

    /** Returns the departures per unit of time of items that started within their patience. */
    public double goodput(double[] totals) {
        return sum(totals, served, 0, classes) / elapsed(totals);
    }

    /** Returns the mean wait of some classes. */
    public double meanWait(double[] totals, int from, int to) {
        return sum(totals, waited, from, to) / sum(totals, started, from, to);
    }

    /** Returns the mean sojourn of some classes. */
    public double meanSojourn(double[] totals, int from, int to) {
        return sum(totals, stayed, from, to) / sum(totals, served, from, to);
    }

    void countTime(Tally tally, double duration, int present, int busy) {
        levels.add(tally, present, duration);
        if (!busyFollowsFromLevel) {
            tally.add(busyTime, busy * duration);
        }
    }

    /** Counts a start within the patience, which stands for so many. The histogram gives only shares, and needs no weight. */
    void countStart(Tally tally, int trafficClass, double wait, double weight) {
        tally.add(started + trafficClass, weight);
        tally.add(waited + trafficClass, weight * wait);
        waits.add(tally, wait);
        if (wait <= waitTarget) {
            tally.add(startedWithinTarget, weight);
        }
    }

    /** Counts the whole stay of an item that nothing can evict. The mean takes the place of its service time, with less noise. */
    void countSureToBeServed(Tally tally, int trafficClass, double wait, double serviceTime, double weight) {
        countStart(tally, trafficClass, wait, weight);
        tally.add(served + trafficClass, weight);
        tally.add(stayed + trafficClass, weight * (wait + meanServiceTime));
        if (sojourns != null) {
            sojourns.addPerhapsConstant(tally, wait + serviceTime);
        }
    }

    void countRefused(Tally tally, int trafficClass, boolean full, double weight) {
        tally.add(dropped + trafficClass, weight);
        tally.add(of(droppedFor, full ? Reason.FULL : Reason.EARLY), weight);
    }

    @SuppressWarnings("EnumOrdinal") // The counters live no longer than one run.
    static int of(int firstCounter, Reason reason) {
        return firstCounter + reason.ordinal();
    }

    private double utilisation(double[] totals) {
        return busyFollowsFromLevel ? levels.busyShare(totals, servers) : totals[busyTime] / servers / elapsed(totals);
    }

    private double lost(double[] totals, int from, int to) {
        return sum(totals, dropped, from, to) + sum(totals, abandoned, from, to);
    }

    private double share(double[] totals, int firstCounter, int counters) {
        return Math.min(1, sum(totals, firstCounter, 0, counters) / arrived(totals, 0, classes));
    }

    private static double sum(double[] totals, int firstCounter, int from, int to) {
        return Arrays.stream(totals, firstCounter + from, firstCounter + to).sum();
    }
}
