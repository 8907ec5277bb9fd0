package dev.weir.discard;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.SizeTails;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/**
 * Finds how much time the port spends with each number of cells present, below the threshold or the capacity. Nothing
 * is dropped on the way to those levels, so both models behave there as a queue without a limit does.
 *
 * <p>The {@link LevelRecursion} gives how often a service starts at each level. The time at level k is then the sum
 * over j of the starts at j times the time that a service spends having seen k - j more cells, from {@link
 * CellArrivals}. Up to a common factor, these are the thesis's h(k). With a limit of 1, the empty port is the only
 * level.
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
