package dev.weir.toolkit;

import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts the time that a simulated queue spends at each level, and gives the occupancy and its mean from that. */
public final class LevelClock {
    /** The highest level whose time is counted apart, and so the most servers that {@link #busyShare} can follow. */
    public static final int MOST_LEVELS = 20_000;

    private final int levels;
    private final int first;
    private final int timeAbove;
    private final int areaAbove;

    /** Adds the counters and the two measures, for a queue that holds at most so many, or {@link Parameter#UNBOUNDED}. */
    public LevelClock(Simulation.Builder simulation, int capacity) {
        levels = Math.min(capacity, MOST_LEVELS) + 1;
        first = simulation.counters(levels);
        timeAbove = simulation.counter();
        areaAbove = simulation.counter();
        simulation.scalar(Measures.MEAN_IN_SYSTEM, totals -> area(totals) / elapsed(totals));
        simulation.value(Measures.OCCUPANCY, this::occupancy);
    }

    /** Counts a stretch of time at a level. */
    public void add(Tally tally, int level, double time) {
        if (level < levels) {
            tally.add(first + level, time);
        } else {
            tally.add(timeAbove, time);
            tally.add(areaAbove, level * time);
        }
    }

    /** Returns all the time that was counted. */
    public double elapsed(double[] totals) {
        return timeFrom(0, totals);
    }

    /** Returns the share of time with anything present. */
    public double busyShare(double[] totals) {
        return timeFrom(1, totals) / elapsed(totals);
    }

    /** Returns the share of time that each of so many servers is busy, if none idles while an item waits. */
    public double busyShare(double[] totals, int servers) {
        int allBusy = Math.min(servers, levels);
        double whileSomeIdle = IntStream.range(1, allBusy)
                .mapToDouble(level -> level * totals[first + level])
                .sum();
        return (whileSomeIdle / servers + timeFrom(allBusy, totals)) / elapsed(totals);
    }

    private double timeFrom(int level, double[] totals) {
        return Arrays.stream(totals, first + level, first + levels).sum() + totals[timeAbove];
    }

    private double area(double[] totals) {
        return IntStream.range(1, levels)
                        .mapToDouble(level -> level * totals[first + level])
                        .sum()
                + totals[areaAbove];
    }

    private Value occupancy(double[] totals) {
        if (totals[timeAbove] > 0) {
            return new Value.Undefined(
                    "a simulation follows the occupancy up to " + MOST_LEVELS + ", and this queue grew longer");
        }
        double elapsed = elapsed(totals);
        return Series.fromZero(Arrays.stream(totals, first, first + levels)
                .map(time -> time / elapsed)
                .toArray());
    }
}
