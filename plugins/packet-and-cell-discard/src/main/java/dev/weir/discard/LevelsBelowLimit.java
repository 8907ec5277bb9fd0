package dev.weir.discard;

import dev.weir.api.Cancellation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.SizeTails;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/**
 * The time spent at each level below the threshold or the capacity. Both models behave there as the unbounded queue
 * does, so these are the thesis's h(k), up to a common factor.
 */
final class LevelsBelowLimit {
    private static final int BLOCK = 512;
    private static final double NEGLIGIBLE_SHARE = 1e-18;
    /** On the scale of the level recursion, this is a probability of 1e-330 at most. */
    private static final double VANISHED = 1e-270;

    /** By number of cells present, in mean gaps between packets: so also the packets that arrive to find that many. */
    final double[] time;
    /**
     * For those packets, the total time from their arrival to the next departure. It is known from {@link #nearest} on.
     */
    final double[] untilDeparture;
    /** The lowest level from which one packet can reach the top. */
    final int nearest;

    private final PortParameters port;

    LevelsBelowLimit(PortParameters port) {
        this.port = port;
        time = new double[port.top()];
        untilDeparture = new double[port.top()];
        int reach = SizeTails.reach(port.size(), Counts.NEGLIGIBLE);
        nearest = Math.max(0, port.top() - reach);
        time[0] = LevelRecursion.UNIT;
        int levels = port.top() - 1;
        if (levels > 0) {
            CellArrivals arrivals = new CellArrivals(port, levels);
            double[] fromIdle = new double[Math.min(levels, reach)];
            Arrays.setAll(fromIdle, level -> LevelRecursion.UNIT * port.size().above(level));
            LevelRecursion recursion = LevelRecursion.solve(arrivals.cells, levels, fromIdle, 0, port.topParameter());
            double[] starts = new double[port.top()];
            Arrays.setAll(starts, present -> present == 0 ? 0 : recursion.starts(present - 1));
            time[0] = recursion.scaled(LevelRecursion.UNIT);
            spread(starts, arrivals.dwell, 1, time);
            spread(starts, arrivals.leftover, Math.max(1, nearest), untilDeparture);
        }
        untilDeparture[0] = time[0] * port.packetsPerService();
    }

    /** Returns the time from reaching the top, or jumping past it, to the next departure. */
    double timeAfterClosing() {
        double sum = 0;
        for (int present = nearest; present < port.top(); present++) {
            sum += untilDeparture[present] * port.size().above(port.top() - 1 - present);
        }
        return sum;
    }

    /** Sets the measures that follow from the share of time that the link is busy. */
    static Solution withUtilisation(PortParameters port, double busy) {
        return new Solution()
                .set(Measures.UTILISATION, busy)
                .set(Measures.THROUGHPUT, busy / port.service().mean());
    }

    /** Sets the measures that need the time at every level. The array is normalised and kept. */
    static void setOccupancy(Solution solution, PortParameters port, double[] timeAtLevel) {
        double busy = 0;
        double area = 0;
        for (int present = 1; present < timeAtLevel.length; present++) {
            busy += timeAtLevel[present];
            area += present * timeAtLevel[present];
        }
        solution.set(Measures.MEAN_SOJOURN, area / busy * port.service().mean());
        Measures.setOccupancy(solution, timeAtLevel);
    }

    /**
     * Convolves the starts of service with what one service adds at each distance above its start. Within a block of
     * levels, a distance is left out if it cannot matter beside distance 0, which makes light tails linear.
     */
    private static void spread(double[] starts, double[] byDistance, int first, double[] sums) {
        double[] greatest = new double[starts.length / BLOCK + 1];
        double[] shifted = new double[Math.min(BLOCK, starts.length)];
        double[] block = new double[shifted.length];
        for (int level = 0; level < starts.length; level++) {
            greatest[level / BLOCK] = Math.max(greatest[level / BLOCK], starts[level]);
        }
        for (int from = first; from < starts.length; from += BLOCK) {
            Cancellation.check();
            int to = Math.min(starts.length, from + BLOCK);
            double least = Arrays.stream(starts, from, to).min().orElseThrow();
            double floor = Math.max(VANISHED, NEGLIGIBLE_SHARE * least * byDistance[0]);
            for (int distance = 0; distance < Math.min(byDistance.length, to); distance++) {
                int begin = Math.max(from, distance);
                double most = Math.max(greatest[(begin - distance) / BLOCK], greatest[(to - 1 - distance) / BLOCK]);
                if (most > 0 && most * byDistance[distance] > floor) {
                    // Copied first, because the JIT vectorises only a loop whose arrays share their index.
                    System.arraycopy(starts, begin - distance, shifted, begin - from, to - begin);
                    InnerLoops.addMultiple(block, byDistance[distance], shifted, begin - from, to - from);
                }
            }
            System.arraycopy(block, 0, sums, from, to - from);
            Arrays.fill(block, 0);
        }
    }
}
