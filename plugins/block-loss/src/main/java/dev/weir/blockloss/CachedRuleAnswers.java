package dev.weir.blockloss;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.toolkit.CheckedRule;
import org.jspecify.annotations.Nullable;

/**
 * A rule's answers about one content, packed into a byte and remembered for small contents. A simulation then neither
 * pays for a call into the plugin nor lets it allocate at each event, and needs no branch to tell the classes apart.
 * Threads may race to fill a slot, with equal and immutable values.
 */
final class CachedRuleAnswers {
    /** What an empty buffer serves. */
    static final int IDLE = BlockLossParameters.CLASSES;

    private static final int LONGEST_SIDE = 512;

    // The two lowest bits say which classes enter freely, and the next two which is served.
    private static final int SERVED = 2;
    private static final int ORDER_DECIDES = 1 << 4;
    private static final int KNOWN = 1 << 5;

    private final BlockLossParameters link;
    private final CheckedRule rule;
    private final int side;
    private final byte[] answers;
    private final @Nullable Decision[] decisions;

    CachedRuleAnswers(BlockLossParameters link, CheckedRule rule) {
        this.link = link;
        this.rule = rule;
        side = Math.min(LONGEST_SIDE, rule.capacity() + 1);
        answers = new byte[side * side];
        decisions = new Decision[side * side * BlockLossParameters.CLASSES];
    }

    /** Says whether an arrival is sure to enter and evicts nobody. If not, ask for the {@link #decision}. */
    static boolean entersFreely(int answer, int arriving) {
        return (answer >> arriving & 1) != 0;
    }

    /** Says whether both classes are present and the older cell goes first. If not, see {@link #served}. */
    static boolean orderDecides(int answer) {
        return (answer & ORDER_DECIDES) != 0;
    }

    static int served(int answer) {
        return answer >> SERVED & 3;
    }

    int at(int total, int nonRealtime, Occupancy held) {
        int answer = total < side ? answers[total * side + nonRealtime] : 0;
        return answer != 0 ? answer : learn(held);
    }

    private int learn(Occupancy held) {
        int answer = ask(held);
        if (held.total() < side) {
            answers[slot(held)] = (byte) answer;
        }
        return answer;
    }

    private int slot(Occupancy held) {
        return held.total() * side + held.of(DiscardRule.NON_REALTIME);
    }

    Decision decision(Occupancy held, int arriving) {
        if (held.total() >= side) {
            return rule.admit(held, arriving, 1);
        }
        int slot = slot(held) * BlockLossParameters.CLASSES + arriving;
        Decision decision = decisions[slot];
        if (decision == null) {
            decision = rule.admit(held, arriving, 1);
            decisions[slot] = decision;
        }
        return decision;
    }

    private int ask(Occupancy held) {
        int answer = KNOWN;
        for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
            answer |= link.arrives(c) && rule.admit(held, c, 1).equals(Decision.ADMIT) ? 1 << c : 0;
        }
        int served = held.total() == 0 ? IDLE : rule.serve(held);
        if (served != DiscardRule.IN_ORDER_OF_ARRIVAL) {
            return answer | served << SERVED;
        }
        if (held.of(DiscardRule.NON_REALTIME) == 0) {
            return answer;
        }
        return answer | (held.of(DiscardRule.REALTIME) == 0 ? DiscardRule.NON_REALTIME << SERVED : ORDER_DECIDES);
    }
}
