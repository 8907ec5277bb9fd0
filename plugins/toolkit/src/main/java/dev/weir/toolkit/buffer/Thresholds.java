package dev.weir.toolkit.buffer;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.StatefulRule;
import java.util.Optional;

/**
 * The rule that admits each of two classes while fewer than its limit are present, and serves in order of arrival. Tail
 * drop is one. Under such a rule an item's fate is settled when it enters, which allows much faster simulators.
 */
record Thresholds(int capacity, int low, int high) implements DiscardRule {
    private static final int LARGEST_PROBED = 1 << 16;

    /** Returns the thresholds that a rule amounts to, if it does. A rule that misbehaves is left for the loop to report. */
    static Optional<Thresholds> of(DiscardRule rule) {
        return rule instanceof Thresholds given ? Optional.of(given) : of(rule, 1);
    }

    /** Returns the thresholds, in items, that a rule amounts to where every item takes this much of its capacity. */
    static Optional<Thresholds> of(DiscardRule rule, int space) {
        int places = rule.capacity() / space;
        if (rule instanceof StatefulRule
                || rule.capacity() == Parameter.UNBOUNDED
                || places < 1
                || places > LARGEST_PROBED) {
            return Optional.empty();
        }
        Watchdog watchdog = new Watchdog(rule);
        int[] limits = new int[2];
        Probe held = new Probe(space);
        for (; held.items <= places; held.items++) {
            if (!watchdog.ask(() -> followsLimits(rule, held, limits))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Thresholds(places, limits[0], limits[1]));
    }

    /** Says whether a rule admits both classes and serves in order whenever it holds this total, whatever the mix. */
    static boolean isOpenAt(DiscardRule rule, int total) {
        Probe held = new Probe(1);
        held.items = total;
        int[] limits = {total, total};
        return followsLimits(rule, held, limits) && Math.min(limits[0], limits[1]) > total;
    }

    /** Raises the limit of each class that still enters. A pure rule that never looks at the classes treats all mixes alike. */
    private static boolean followsLimits(DiscardRule rule, Probe held, int[] limits) {
        for (int arriving = 0; arriving < limits.length; arriving++) {
            Decision decision = rule.admit(held, arriving, held.space);
            if (Decision.ADMIT.equals(decision)
                    && limits[arriving] == held.items
                    && held.space <= rule.capacity() - held.total()) {
                limits[arriving]++;
            } else if (!Decision.DROP.equals(decision)) {
                return false;
            }
        }
        return (held.items == 0 || rule.serve(held) == IN_ORDER_OF_ARRIVAL) && !held.classesRead;
    }

    int limit(int trafficClass) {
        return low + trafficClass * (high - low);
    }

    @Override
    public Decision admit(Occupancy held, int arriving, int size) {
        return Decision.admitIf(size <= limit(arriving) - held.total());
    }

    private static final class Probe implements Occupancy {
        final int space;
        int items;
        boolean classesRead;

        Probe(int space) {
            this.space = space;
        }

        @Override
        public int classes() {
            return 2;
        }

        @Override
        public int of(int trafficClass) {
            classesRead = true;
            return trafficClass == 0 ? total() : 0;
        }

        @Override
        public int total() {
            return items * space;
        }
    }
}
