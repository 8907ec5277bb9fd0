package dev.weir.pbs;

import dev.weir.api.Cancellation;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.LevelRecursion;

/**
 * Finds how far past the threshold the queue climbs during an attempt at sending that starts at or below it. Until the
 * threshold is crossed every arrival enters, and after that only those of high priority do. The result counts such
 * attempts by how many they admit after the crossing.
 *
 * <p>Each arrival after the crossing is kept with the probability of high priority, which is called thinning. That
 * needs the whole distribution of the arrivals in an attempt, and under a heavy tail it is too long to list. So a long
 * attempt is cut at an instant by which it has surely crossed: what comes before is thinned, and what comes after is
 * counted at the high-priority rate directly.
 */
final class ThresholdCrossings {
    /** Closed forms this long cost less than the cut does. */
    private static final int CHEAP_COUNTS = 4000;

    private static final double NEGLIGIBLE_SHARE = 1e-20;

    private ThresholdCrossings() {}

    /** Returns how far the counts of a whole attempt should be computed. */
    static int countsNeeded(SharedBufferParameters link) {
        boolean closedForm = link.service().pieces().stream().noneMatch(TimePiece.Smooth.class::isInstance);
        return Math.max(link.threshold(), closedForm ? CHEAP_COUNTS : 0);
    }

    static Counts above(SharedBufferParameters link, LevelRecursion shared, Counts arrivals) {
        int room = link.waitingRoom() - link.threshold();
        double share = link.highShare();
        if (arrivals.isComplete() && arrivals.last() <= CHEAP_COUNTS) {
            return afterCrossing(shared, arrivals).thinned(share, room);
        }
        int climb = longestClimb(shared, arrivals);
        // Fewer than `climb` arrivals by then have a probability under 1e-20.
        double surelyCrossed = climb + 10 * Math.sqrt(climb) + 48;
        double cut = surelyCrossed / link.arrivalRate();
        int everything = (int) ArrivalCounts.farBeyond(surelyCrossed);
        Counts shortAttempts = ArrivalCounts.between(link.service(), 0, cut, link.arrivalRate(), everything);
        Counts untilCut = ArrivalCounts.poisson(surelyCrossed, everything);
        Counts afterCut =
                ArrivalCounts.between(link.service(), cut, Double.POSITIVE_INFINITY, share * link.arrivalRate(), room);
        Counts longAttempts =
                afterCrossing(shared, untilCut).thinned(share, room).plus(afterCut, room);
        return afterCrossing(shared, shortAttempts).thinned(share, room).mixedWith(longAttempts, room);
    }

    /** Returns the most arrivals that an attempt needs to cross, among those that happen and can cross at all. */
    private static int longestClimb(LevelRecursion shared, Counts arrivals) {
        int climb = Math.min(shared.levels(), arrivals.last());
        while (climb > 1 && shared.starts(shared.levels() - climb) == 0) {
            climb--;
        }
        return climb;
    }

    private static Counts afterCrossing(LevelRecursion shared, Counts arrivals) {
        double[] weights = new double[Math.max(1, arrivals.last())];
        for (int climb = longestThatCounts(shared, arrivals); climb >= 1; climb--) {
            Cancellation.check();
            arrivals.addTo(weights, -climb, shared.starts(shared.levels() - climb));
        }
        return new Counts(weights, 0, 0);
    }

    /**
     * Returns the climb beyond which attempts add nothing, relatively, to any count after the crossing. A climb of c needs
     * c - 1 more arrivals than a climb of 1, and each is no likelier than the largest ratio of neighbours from there on.
     */
    private static int longestThatCounts(LevelRecursion shared, Counts arrivals) {
        double[] largestRatio = new double[arrivals.last() + 1];
        for (int k = arrivals.last() - 1; k >= 1; k--) {
            double ratio = arrivals.exactly(k + 1) > 0 ? arrivals.exactly(k + 1) / arrivals.exactly(k) : 0;
            largestRatio[k] = ratio > largestRatio[k + 1] ? ratio : largestRatio[k + 1];
        }
        double negligible = NEGLIGIBLE_SHARE * shared.starts(shared.levels() - 1);
        double likelihood = 1;
        int longest = Math.min(1, arrivals.last());
        for (int climb = 2; climb <= Math.min(shared.levels(), arrivals.last()); climb++) {
            likelihood = Math.max(likelihood * largestRatio[climb - 1], Double.MIN_NORMAL);
            longest = shared.starts(shared.levels() - climb) * likelihood < negligible ? longest : climb;
        }
        return longest;
    }
}
