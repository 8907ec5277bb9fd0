package dev.weir.pbs;

import dev.weir.api.Measure;
import dev.weir.api.Solution;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.Measures;
import java.util.Arrays;

/**
 * Finds the share of time with each number present, and from that the losses and waits of both classes.
 *
 * <p>It runs the {@link LevelRecursion} twice, with each attempt at sending as one service. The first run covers the
 * levels up to the threshold, where both classes arrive. The second covers those above it, where only high priority
 * does, and is fed by the {@link ThresholdCrossings}. Time is measured in mean gaps between arrivals.
 */
final class ThresholdSolver {
    private final SharedBufferParameters link;
    private final int threshold;

    /** The mean time of one attempt. */
    private final double attempt;

    private final double retryOdds;

    /** The time spent with each number present, up to a common factor. */
    private final double[] time;

    /** The time at the levels that admit a class, each instant weighted by what remains of the attempt under way. */
    private double remaining;

    ThresholdSolver(SharedBufferParameters link) {
        this.link = link;
        threshold = link.threshold();
        attempt = link.arrivalRate() * link.service().mean();
        retryOdds = link.retryOdds();
        time = new double[link.waitingRoom() + 2];
    }

    Solution solve() {
        boolean climbs = link.highShare() > 0 && threshold < link.waitingRoom();
        Counts arrivals =
                ArrivalCounts.during(link.service(), link.arrivalRate(), ThresholdCrossings.countsNeeded(link));
        LevelRecursion shared = LevelRecursion.solve(
                arrivals, threshold, new double[] {LevelRecursion.UNIT}, retryOdds, PartialBufferSharing.THRESHOLD);
        time[0] = shared.scaled(LevelRecursion.UNIT) * (1 - link.feedback());
        for (int present = 1; present <= threshold; present++) {
            time[present] = shared.passing(present - 1);
        }
        remaining = shared.remainingService();
        // These are summed before the upper levels are solved, since overload there may rescale them to 0.
        double waitLow = meanWait(threshold);
        if (climbs) {
            solveReserved(ThresholdCrossings.above(link, shared, arrivals));
        } else {
            solveWithoutClimbing(shared);
        }
        return report(meanWait(link.waitingRoom()), waitLow);
    }

    private void solveReserved(Counts crossing) {
        int levels = link.waitingRoom() - threshold;
        double share = link.highShare();
        double[] inflow = new double[Math.min(levels, crossing.last() + 2)];
        Arrays.setAll(inflow, m -> crossing.above(m) + retryOdds * (m == 0 ? time[threshold] : crossing.above(m - 1)));
        Counts arrivals = ArrivalCounts.during(link.service(), share * link.arrivalRate(), levels);
        LevelRecursion reserved =
                LevelRecursion.solve(arrivals, levels, inflow, retryOdds, PartialBufferSharing.WAITING_ROOM);
        for (int present = 0; present <= threshold; present++) {
            time[present] = reserved.scaled(time[present]);
        }
        double crossingRemaining = 0;
        for (int m = 0; m < levels; m++) {
            time[threshold + 1 + m] = (reserved.passing(m) + reserved.scaled(crossing.above(m))) / share;
            crossingRemaining += crossing.excess(m + 1);
        }
        remaining = reserved.scaled(remaining)
                + (reserved.remainingService() + reserved.scaled(crossingRemaining)) / (share * share);
        double retriesWhileFull = retryOdds * share * time[link.waitingRoom()];
        time[link.waitingRoom() + 1] =
                (reserved.overflow() + reserved.scaled(crossing.excess(levels))) / share + retriesWhileFull * attempt;
    }

    /** Nobody enters above the threshold: either there is no room, or there is no high-priority traffic. */
    private void solveWithoutClimbing(LevelRecursion shared) {
        time[threshold + 1] = shared.overflow() + retryOdds * time[threshold] * attempt;
        if (threshold < link.waitingRoom()) {
            // A high-priority arrival would be admitted at any instant, so all of every attempt counts.
            double attempts = sum(1, threshold + 1) / attempt;
            remaining = attempts
                    * link.arrivalRate()
                    * link.arrivalRate()
                    * link.service().secondMoment()
                    / 2;
        }
    }

    /** An arrival waits for the attempt under way, for that item's retries, and for everyone queued. */
    private double meanWait(int mostPresent) {
        double work = remaining;
        double total = time[0];
        for (int present = 1; present <= mostPresent; present++) {
            work += time[present] * attempt * (retryOdds + (present - 1) * (1 + retryOdds));
            total += time[present];
        }
        return work / total / link.arrivalRate();
    }

    private Solution report(double waitHigh, double waitLow) {
        Solution solution = new Solution();
        int full = link.waitingRoom() + 1;
        Measures.setOccupancy(solution, time);
        double lossHigh = time[full];
        double lossLow = sum(threshold + 1, full);
        double busy = sum(1, threshold) + lossLow;
        double throughput = busy / link.totalService();
        double queued = 0;
        for (int present = 2; present <= full; present++) {
            queued += (present - 1) * time[present];
        }
        solution.set(Measures.LOSS_HIGH, lossHigh)
                .set(Measures.LOSS_LOW, lossLow)
                .set(Measures.LOSS, link.highShare() * lossHigh + (1 - link.highShare()) * lossLow)
                .set(Measures.UTILISATION, busy)
                .set(Measures.THROUGHPUT, throughput)
                .set(Measures.MEAN_WAIT, queued / throughput)
                .set(Measures.MEAN_SOJOURN, queued / throughput + link.totalService());
        setWaits(solution, link, waitHigh, waitLow);
        return solution;
    }

    static void setWaits(Solution solution, SharedBufferParameters link, double high, double low) {
        setWait(solution, PartialBufferSharing.WAIT_HIGH, PartialBufferSharing.SOJOURN_HIGH, high, link);
        setWait(solution, PartialBufferSharing.WAIT_LOW, PartialBufferSharing.SOJOURN_LOW, low, link);
    }

    private static void setWait(
            Solution solution, Measure wait, Measure sojourn, double value, SharedBufferParameters link) {
        if (Double.isInfinite(value)) {
            String reason = "it comes out infinite, because the service time has infinite variance";
            solution.undefined(wait, reason).undefined(sojourn, reason);
        } else {
            solution.set(wait, value).set(sojourn, value + link.totalService());
        }
    }

    private double sum(int from, int to) {
        double sum = 0;
        for (int present = from; present <= to; present++) {
            sum += time[present];
        }
        return sum;
    }
}
