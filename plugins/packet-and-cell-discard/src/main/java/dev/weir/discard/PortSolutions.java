package dev.weir.discard;

import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;

/** The measures that both solvers derive in the same way. */
final class PortSolutions {
    private PortSolutions() {}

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
}
