package dev.weir.toolkit.buffer;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.toolkit.CheckedRule;
import org.jspecify.annotations.Nullable;

/**
 * Asks a plain rule about what the buffer holds now. A rule is a pure function, so where there are two classes of equal
 * items its answers are remembered: the loop then neither pays for a call into the plugin nor lets it allocate.
 */
final class CachedDecisions {
    private static final int MOST_SLOTS = 1 << 13;
    private static final int NOT_ASKED = -2;
    /** An odd multiplier near the golden section of the table, which keeps nearby occupancies in different slots. */
    private static final int SPREAD = 5063;

    private final DiscardRule unchecked;
    private final CheckedRule rule;
    private final Watchdog watchdog;
    private final Items held;
    private final boolean remembers;

    /** The occupancy that each slot is about. A slot serves the latest of those that share it. */
    private final long[] occupancies;

    private final @Nullable Decision[] admissions;
    private final byte[] served;

    /** While fewer than this are present, all enter and are served in order, so there is nothing to look up. */
    private int openBelow;

    private boolean mayBeOpenFurther;

    CachedDecisions(BufferLayout layout, Items held) {
        this.held = held;
        unchecked = layout.rule;
        rule = CheckedRule.perhapsUnbounded(layout.rule);
        watchdog = new Watchdog(layout.rule);
        remembers = layout.classes() == 2 && !layout.countsBytes;
        mayBeOpenFurther = remembers;
        long states = (rule.capacity() + 1L) * (rule.capacity() + 1L);
        int slots = remembers ? (int) Math.min(MOST_SLOTS, 4 * Long.highestOneBit(Math.min(MOST_SLOTS, states))) : 1;
        occupancies = new long[slots];
        admissions = new Decision[2 * slots];
        served = new byte[slots];
        // Every other slot is cleared when it is first used, since the empty buffer belongs in this one.
        served[0] = NOT_ASKED;
    }

    int capacity() {
        return rule.capacity();
    }

    Decision admit(int arriving, int space) {
        return held.present() < openBelow ? Decision.ADMIT : lookUpAdmit(arriving, space);
    }

    private Decision lookUpAdmit(int arriving, int space) {
        if (mayBeOpenFurther) {
            mayBeOpenFurther = watchdog.ask(() -> Thresholds.isOpenAt(unchecked, openBelow));
            openBelow += mayBeOpenFurther ? 1 : 0;
        }
        if (!remembers) {
            return askAdmit(arriving, space);
        }
        int index = 2 * slot() + arriving;
        Decision decision = admissions[index];
        if (decision == null) {
            decision = askAdmit(arriving, space);
            admissions[index] = decision;
        }
        return decision;
    }

    /** Returns a class that holds something, or {@link DiscardRule#IN_ORDER_OF_ARRIVAL}. */
    int serve() {
        if (held.present() < openBelow) {
            return DiscardRule.IN_ORDER_OF_ARRIVAL;
        }
        if (!remembers) {
            return askServe();
        }
        int slot = slot();
        if (served[slot] == NOT_ASKED) {
            served[slot] = (byte) askServe();
        }
        return served[slot];
    }

    private int slot() {
        long low = held.space(0);
        long high = held.space(1);
        long occupancy = high << Integer.SIZE | low;
        int slot = (int) (low + high * SPREAD) & (occupancies.length - 1);
        if (occupancies[slot] != occupancy) {
            occupancies[slot] = occupancy;
            admissions[2 * slot] = null;
            admissions[2 * slot + 1] = null;
            served[slot] = NOT_ASKED;
        }
        return slot;
    }

    private Decision askAdmit(int arriving, int space) {
        watchdog.enter();
        try {
            return rule.admit(held, arriving, space);
        } catch (RuntimeException | Error thrown) {
            throw watchdog.blame(thrown);
        } finally {
            watchdog.leave();
        }
    }

    private int askServe() {
        watchdog.enter();
        try {
            return rule.serve(held);
        } catch (RuntimeException | Error thrown) {
            throw watchdog.blame(thrown);
        } finally {
            watchdog.leave();
        }
    }
}
