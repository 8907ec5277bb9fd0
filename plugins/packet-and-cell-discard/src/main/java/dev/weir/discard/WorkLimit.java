package dev.weir.discard;

import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.RandomSize;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.SizeTails;
import java.util.stream.IntStream;

/**
 * Estimates the work of turning counts of packets into counts of cells, and refuses what would take more than seconds.
 */
final class WorkLimit {
    private static final double MOST_PRODUCTS = 1e10;
    /** A sum of many sizes is below 1e-320 beyond forty standard deviations on either side. */
    private static final double DEVIATIONS = 80;

    /** The most packets whose cells can stay within the limit. */
    final int mostPackets;

    private final PortParameters port;
    private final int limit;
    private final int passes;
    private final int reach;
    private final double likelyPackets;
    private final double variance;

    /** Prepares for up to {@code limit} cells, when adding one packet takes so many passes. */
    WorkLimit(PortParameters port, int limit, int passes) {
        this.port = port;
        this.limit = limit;
        this.passes = passes;
        RandomSize size = port.size();
        reach = Math.min(limit, SizeTails.reach(size, Counts.NEGLIGIBLE));
        int smallest = 1;
        while (smallest <= reach && size.probability(smallest) == 0) {
            smallest++;
        }
        mostPackets = limit / smallest;
        double mean = size.mean() - size.excess(limit);
        likelyPackets = Math.min(mostPackets, ArrivalCounts.farBeyond(limit / mean));
        variance = IntStream.rangeClosed(smallest, reach)
                .mapToDouble(cells -> size.probability(cells) * (cells - mean) * (cells - mean))
                .sum();
    }

    /** Looks ahead, since for a density with a long tail it is slow even to count the packets. */
    void checkHeavyTail() {
        double filling = likelyPackets / port.packetRate();
        for (TimePiece piece : port.service().pieces()) {
            if (piece instanceof TimePiece.Smooth smooth
                    && filling < smooth.density().upper()
                    && smooth.density().above(Math.max(filling, smooth.density().lower())) > Counts.NEGLIGIBLE) {
                // Short of overload, every level then depends on all those below it.
                double recursion = port.load() <= 1 ? limit * (limit / 2.0) : 0;
                refuseAbove(Math.max(recursion, products(likelyPackets)));
            }
        }
    }

    /** Checks the work for services that see up to so many packets. */
    void check(int packets) {
        refuseAbove(products(Math.min(packets, likelyPackets)));
    }

    private double products(double packets) {
        double width = variance == 0 ? 1 : Math.min(limit, DEVIATIONS * Math.sqrt(packets * variance) + reach);
        return packets * width * (passes + 3) / 2;
    }

    private void refuseAbove(double products) {
        if (products > MOST_PRODUCTS) {
            throw new InputException(
                    port.topParameter(),
                    "with these sizes and service times, " + port.top() + " cells take about "
                            + Numbers.rounded(products, 2) + " operations to solve, and "
                            + Numbers.exact(MOST_PRODUCTS) + " are allowed; use fewer, or method=simulation");
        }
    }
}
