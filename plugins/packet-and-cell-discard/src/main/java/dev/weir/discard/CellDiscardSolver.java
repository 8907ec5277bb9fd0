package dev.weir.discard;

import dev.weir.api.RandomSize;
import dev.weir.api.Solution;
import java.util.Arrays;

/**
 * Solves the cell-discard model: adds the time with a full buffer to the {@link LevelsBelowLimit}, and sums the cells
 * and packets that are lost at each level. Losses are summed directly, never as one minus what gets through, so tiny
 * ones keep their digits.
 */
final class CellDiscardSolver {
    private CellDiscardSolver() {}

    static Solution solve(PortParameters port) {
        LevelsBelowLimit below = new LevelsBelowLimit(port);
        RandomSize size = port.size();
        double[] time = Arrays.copyOf(below.time, port.top() + 1);
        time[port.top()] = below.timeAfterClosing();

        double busy = 0;
        double damagedPackets = 0;
        double droppedCells = 0;
        double uselessCells = 0;
        double wholePackets = 0;
        double usefulCells = 0;
        double fits = 0;
        double cellsThatFit = 0;
        for (int room = 0; room <= port.top(); room++) {
            double weight = time[port.top() - room];
            double exactFit = size.probability(room);
            double tooLarge = size.above(room);
            fits += exactFit;
            cellsThatFit += room * exactFit;
            busy += room < port.top() ? weight : 0;
            damagedPackets += weight * tooLarge;
            droppedCells += weight * size.excess(room);
            uselessCells += weight * tooLarge * room;
            wholePackets += weight * fits;
            usefulCells += weight * cellsThatFit;
        }
        double total = busy + time[0];
        double offeredCells = total * size.mean();
        Solution solution = PortSolutions.withUtilisation(port, busy / total)
                .set(DiscardDescription.PACKET_LOSS, damagedPackets / total)
                .set(DiscardDescription.CELL_LOSS, droppedCells / offeredCells)
                .set(CellDiscard.DEAD_CELL, (droppedCells + uselessCells) / offeredCells)
                .set(CellDiscard.PACKET_GOODPUT, port.load() * wholePackets / total)
                .set(DiscardDescription.GOODPUT, port.load() * usefulCells / offeredCells);
        PortSolutions.setOccupancy(solution, port, time);
        return solution;
    }
}
