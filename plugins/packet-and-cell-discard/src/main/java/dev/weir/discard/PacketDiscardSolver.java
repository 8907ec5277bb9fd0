package dev.weir.discard;

import dev.weir.api.Parameter;
import dev.weir.api.RandomSize;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.SizeTails;
import java.util.Arrays;

/**
 * Solves the packet-discard model: adds to the {@link LevelsBelowLimit} the levels from the threshold up, where nothing
 * enters. Once a packet has taken the queue there, the service under way ends, and the queue then spends one whole
 * service at each level on its way down.
 */
final class PacketDiscardSolver {
    /** Without a largest packet, the occupancy ends where sizes are this unlikely. */
    private static final double NEGLIGIBLE_TAIL = 1e-18;

    private static final int MOST_LEVELS_ABOVE = 2_000_000;

    private PacketDiscardSolver() {}

    /** Solves, with the occupancy and the means only if they are wanted {@code byLevel}. */
    static Solution solve(PortParameters port, boolean byLevel) {
        LevelsBelowLimit below = new LevelsBelowLimit(port);
        RandomSize size = port.size();
        double servicesAbove = 0;
        for (int present = below.nearest; present < port.top(); present++) {
            servicesAbove += below.time[present] * size.excess(port.top() - present);
        }
        double closed = below.timeAfterClosing() + servicesAbove * port.packetsPerService();
        double busy = Arrays.stream(below.time, 1, port.top()).sum() + closed;
        double total = busy + below.time[0];
        Solution solution = PortSolutions.withUtilisation(port, busy / total)
                .set(DiscardDescription.PACKET_LOSS, closed / total)
                .set(DiscardDescription.CELL_LOSS, closed / total)
                .set(DiscardDescription.GOODPUT, busy / total)
                .set(PacketDiscard.BUFFER_NEEDED, PacketDiscard.bufferNeeded(port));

        int largest = size.max() == Parameter.UNBOUNDED ? SizeTails.reach(size, NEGLIGIBLE_TAIL) : size.max();
        if (largest > MOST_LEVELS_ABOVE) {
            String reason = "packets reach " + largest + " cells past the threshold, and only " + MOST_LEVELS_ABOVE
                    + " such levels are followed";
            solution.undefined(Measures.OCCUPANCY, reason)
                    .undefined(Measures.MEAN_IN_SYSTEM, reason)
                    .undefined(Measures.MEAN_SOJOURN, reason);
        } else if (byLevel) {
            PortSolutions.setOccupancy(solution, port, everyLevel(port, below, port.top() - 1 + largest));
        }
        return solution;
    }

    private static double[] everyLevel(PortParameters port, LevelsBelowLimit below, int highest) {
        PacketAdder adder = new PacketAdder(port.size(), highest);
        WeightsByCells landings = WeightsByCells.empty(highest + 1);
        WeightsByCells afterLanding = WeightsByCells.empty(highest + 1);
        adder.add(new WeightsByCells(below.time, below.nearest, port.top()), landings, 0);
        adder.add(new WeightsByCells(below.untilDeparture, below.nearest, port.top()), afterLanding, 0);

        double landedHigher = 0;
        for (int present = below.nearest; present < port.top(); present++) {
            landedHigher += below.time[present] * port.size().above(highest - present);
        }
        double[] time = afterLanding.weights;
        for (int present = highest; present >= port.top(); present--) {
            time[present] += landedHigher * port.packetsPerService();
            landedHigher += landings.weights[present];
        }
        System.arraycopy(below.time, 0, time, 0, port.top());
        return time;
    }
}
