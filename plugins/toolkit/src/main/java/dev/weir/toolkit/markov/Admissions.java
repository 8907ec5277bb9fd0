package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.CLASSES;
import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.toolkit.CheckedRule;
import java.util.Arrays;

/**
 * Each class's chance of entering at each number present, for a rule that looks at nothing else. It fills a buffer item
 * by item and watches what the rule reads. A rule is a pure function, so one that asks only for the total gives the same
 * answer to every mix of classes, and the number present is then all that a solver need follow.
 */
final class Admissions {
    private final ServerPool pool;
    private final CheckedRule rule;
    private final WatchedOccupancy held = new WatchedOccupancy();
    private double[] chances = new double[64];
    private int known;
    private boolean byTotal = true;
    private boolean inOrder = true;
    private boolean complete;

    Admissions(ServerPool pool) {
        this.pool = pool;
        rule = CheckedRule.perhapsUnbounded(pool.rule());
    }

    /** Asks the rule up to so many present, or until nobody enters. Says whether it has gone by the total alone. */
    boolean askUpTo(int present) {
        for (; byTotal && !complete && known <= present; known++) {
            Cancellation.check();
            if (CLASSES * (known + 1) > chances.length) {
                chances = Arrays.copyOf(chances, 2 * chances.length);
            }
            held.classWasRead = false;
            ask(LOW);
            ask(HIGH);
            if (pool.hasBothClasses()) {
                byTotal &= !held.classWasRead;
                inOrder &= known == 0 || (rule.serve(held) == DiscardRule.IN_ORDER_OF_ARRIVAL && !held.classWasRead);
            }
            complete = admitted(known) == 0;
            held.counts[chance(known, HIGH) > 0 ? HIGH : LOW]++;
        }
        return byTotal;
    }

    private void ask(int arriving) {
        Decision decision = pool.share(arriving) > 0 ? rule.admit(held, arriving, 1) : Decision.DROP;
        byTotal &= !decision.pushesOut();
        chances[CLASSES * known + arriving] = decision.probability();
    }

    /** Says whether the rule was asked up to a number at which nobody enters. */
    boolean isComplete() {
        return complete;
    }

    /** Returns the most present that the rule was asked about. */
    int top() {
        return known - 1;
    }

    /** Says whether items are served in order of arrival. */
    boolean servesInOrder() {
        return inOrder;
    }

    /** Returns the chance that an arrival of a class enters; 0 for a class that never arrives. */
    double chance(int present, int arriving) {
        return chances[CLASSES * present + arriving];
    }

    /** Returns the share of all arrivals that enter. */
    double admitted(int present) {
        double low = chance(present, LOW);
        double high = chance(present, HIGH);
        return low == high ? low : pool.share(LOW) * low + pool.share(HIGH) * high;
    }

    /** Returns the fewest present at which some arrival may be refused; above the top if none is. */
    int firstRefusal() {
        int present = 0;
        while (present < known && admitted(present) == 1) {
            present++;
        }
        return present;
    }

    private static final class WatchedOccupancy implements Occupancy {
        final int[] counts = new int[CLASSES];
        boolean classWasRead;

        @Override
        public int classes() {
            return CLASSES;
        }

        @Override
        public int of(int trafficClass) {
            classWasRead = true;
            return counts[trafficClass];
        }

        @Override
        public int total() {
            return counts[LOW] + counts[HIGH];
        }
    }
}
