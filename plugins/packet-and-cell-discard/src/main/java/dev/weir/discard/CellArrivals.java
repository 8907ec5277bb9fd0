package dev.weir.discard;

import dev.weir.api.Cancellation;
import dev.weir.api.RandomSize;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import java.util.Arrays;

/**
 * Finds how many cells arrive while one cell is being sent.
 *
 * <p>The chance of k cells is the sum over n of the chance of n packets times the chance that n packets hold k cells.
 * The sum is built one packet at a time, without subtraction. Counts beyond the limit are kept only as their total
 * probability and mean excess. Time is measured in mean gaps between packets.
 */
final class CellArrivals {
    /** Sums are formed this many times too large, which keeps them clear of the slow denormal numbers. */
    private static final double SCALE = 0x1p200;

    /** The number of cells in the whole service. */
    final Counts cells;
    /** At k, the mean time for which a service has seen exactly k cells. */
    final double[] dwell;
    /** The same times, each instant weighted by what remains of the service. */
    final double[] leftover;

    /** Follows counts of up to {@code limit} cells, or refuses if that is too much work. */
    CellArrivals(PortParameters port, int limit) {
        RandomSize size = port.size();
        PacketAdder adder = new PacketAdder(size, limit);
        WorkLimit workLimit = new WorkLimit(port, limit, adder.passes());
        workLimit.checkHeavyTail();
        Counts packets = ArrivalCounts.during(port.service(), port.packetRate(), workLimit.mostPackets + 2);
        workLimit.check(packets.last());

        double[] exactly = new double[limit + 1];
        double[] during = new double[limit + 1];
        double[] weighted = new double[limit + 1];
        WeightsByCells sum = WeightsByCells.empty(limit + 1);
        WeightsByCells next = WeightsByCells.empty(limit + 1);
        sum.weights[sum.to++] = SCALE;
        int end = 0;
        for (int n = 0; !sum.isEmpty(); n++) {
            Cancellation.check();
            sum.addTo(exactly, packets.exactly(n));
            sum.addTo(during, packets.above(n));
            sum.addTo(weighted, packets.excess(n + 1));
            end = Math.max(end, sum.to);
            // No later weight is greater than this excess.
            adder.add(sum, next, SCALE * Counts.NEGLIGIBLE / packets.excess(n));
            WeightsByCells spare = sum;
            sum = next;
            next = spare;
        }
        dwell = unscaled(during, end);
        leftover = unscaled(weighted, end);

        // The count passes the limit by one packet's jump, and all that comes later lies beyond it too.
        double tail = 0;
        double excess = 0;
        for (int k = 0; k < end; k++) {
            double jumps = size.above(limit - k);
            tail += during[k] * jumps;
            excess += during[k] * size.excess(limit - k) + weighted[k] * jumps * size.mean();
        }
        tail /= SCALE;
        cells = tail > 0
                ? new Counts(unscaled(exactly, limit + 1), tail, excess / SCALE)
                : new Counts(unscaled(exactly, end), 0, 0);
    }

    private static double[] unscaled(double[] sums, int length) {
        double[] values = new double[length];
        Arrays.setAll(values, k -> sums[k] / SCALE);
        return values;
    }
}
