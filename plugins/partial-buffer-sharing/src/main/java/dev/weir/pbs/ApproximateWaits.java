package dev.weir.pbs;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.Measures;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates each class's mean wait as Ahn and Lee do in their section 2.6, for comparison with the exact one.
 *
 * <p>An arrival that finds n present waits for the rest of the service under way and for n - 1 whole services, retries
 * included. The chance of each n is exact. The rest of the service is taken from the M/G/1 queue without a limit, with
 * one value for n = 1 and one for all larger n. So the load ρ must be below 1, and the estimate is good only while
 * losses are rare.
 *
 * <p>Two of the paper's equations are corrected. The bracket of (2.46) is 1 − (1 − ρ)/S_T*(λ), where S_T*(λ) is the
 * chance that nobody arrives during all of an item's attempts, and the sum in (2.47a) is ρ times the printed right
 * side.
 */
final class ApproximateWaits {
    private ApproximateWaits() {}

    static void replaceIn(Solution exact, SharedBufferParameters link) {
        Series occupancy = (Series) requireNonNull(exact.values().get(Measures.OCCUPANCY));
        double p = link.feedback();
        double mean = link.service().mean();
        Counts arrivals = ArrivalCounts.during(link.service(), link.arrivalRate(), 2);
        double none = arrivals.exactly(0);
        // The corrected bracket, rearranged so that a light load does not cancel.
        double bracket = (arrivals.excess(1) * (1 - p * none) + p * arrivals.above(0) * arrivals.above(0))
                / ((1 - p) * (1 - p) * none);
        double remainingWithOne = (1 - link.load()) * bracket / link.arrivalRate();
        double totalSecondMoment =
                ((1 - p) * link.service().secondMoment() + 2 * p * mean * mean) / ((1 - p) * (1 - p));
        double remainingWithMore = link.arrivalRate() * totalSecondMoment / 2 - remainingWithOne;

        double admitted = sum(occupancy, 0, link.waitingRoom());
        double findsMore = sum(occupancy, 2, link.waitingRoom()) / admitted;
        IntToDoubleFunction remaining = present ->
                present == 1 ? remainingWithOne / (occupancy.y(1) / admitted) : remainingWithMore / findsMore;
        ThresholdSolver.setWaits(
                exact,
                link,
                wait(occupancy, link.waitingRoom(), remaining, link),
                wait(occupancy, link.threshold(), remaining, link));
        exact.warn("Only the waits and sojourns by class are approximate. They assume that losses are rare.");
    }

    /** Equations (2.51) and (2.53). */
    private static double wait(
            Series occupancy, int mostPresent, IntToDoubleFunction remaining, SharedBufferParameters link) {
        double work = IntStream.rangeClosed(1, mostPresent)
                .filter(present -> occupancy.y(present) > 0)
                .mapToDouble(present ->
                        occupancy.y(present) * (remaining.applyAsDouble(present) + (present - 1) * link.totalService()))
                .sum();
        return work / sum(occupancy, 0, mostPresent);
    }

    private static double sum(Series series, int from, int to) {
        return IntStream.rangeClosed(from, to).mapToDouble(series::y).sum();
    }
}
