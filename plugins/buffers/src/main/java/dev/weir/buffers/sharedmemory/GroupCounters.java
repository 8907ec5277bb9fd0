package dev.weir.buffers.sharedmemory;

import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import java.util.Arrays;

/**
 * The counters of one group of ports. Waits come from the time that cells spend waiting in all, and not from each cell's
 * age, because the cells with which a run starts have no true age.
 */
final class GroupCounters {
    private static final int MOST_LEVELS = 20_000;

    final int lost;
    final int served;
    final int started;
    /** The time that cells have spent waiting, and the part of it that ended in an eviction. */
    final int waited;

    final int waitedInVain;
    final int busyTime;
    /** The first of a counter for the time at each number of cells, and one more for the time above them all. */
    final int timeAtLevel;

    final int levels;

    GroupCounters(Simulation.Builder simulation, int capacity) {
        lost = simulation.counter();
        served = simulation.counter();
        started = simulation.counter();
        waited = simulation.counter();
        waitedInVain = simulation.counter();
        busyTime = simulation.counter();
        levels = Math.min(capacity, MOST_LEVELS) + 1;
        timeAtLevel = simulation.counters(levels + 1);
    }

    /** Cells are counted as they leave, so that a loss cannot exceed 1 in a short run. */
    double arrived(double[] totals) {
        return totals[lost] + totals[served];
    }

    double waitedByServed(double[] totals) {
        return Math.max(0, totals[waited] - totals[waitedInVain]);
    }

    Value occupancy(double[] totals) {
        if (totals[timeAtLevel + levels] > 0) {
            return new Value.Undefined(
                    "a simulation follows a port up to " + MOST_LEVELS + " cells, and one held more");
        }
        double[] times = Arrays.copyOfRange(totals, timeAtLevel, timeAtLevel + levels);
        double elapsed = Arrays.stream(times).sum();
        return Series.fromZero(Arrays.stream(times).map(time -> time / elapsed).toArray());
    }
}
