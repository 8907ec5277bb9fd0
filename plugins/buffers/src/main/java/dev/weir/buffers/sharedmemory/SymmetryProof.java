package dev.weir.buffers.sharedmemory;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Establishes that a rule does not care which port of a group is which. Only then may states that differ in the order of
 * the ports be merged. A sample of the orders would miss a rule that favours one port in one rare state, so all are covered.
 *
 * <p>A rule is a pure function. If it reads only the total and the arrival's own port, then one question to each port
 * covers every state with those two numbers. Where it reads other ports, it is asked about each order in turn. An evicted
 * cell may then come from any port that is in the same state and group, which is all that a tie-break usually changes.
 */
final class SymmetryProof {
    /** About half a second. */
    private static final double MOST_READS = 2.5e8;

    private final Switch system;
    private final DiscardRule rule;
    private final PortCounts counts;
    private final Map<Question, Answer> answers = new HashMap<>();
    private final List<PortStates> toReorder = new ArrayList<>();

    private record Question(int group, int own, int total) {}

    /** How the ports of a group answer one question. */
    private enum Answer {
        ALIKE,
        DIFFERENT,
        DEPENDS_ON_OTHER_PORTS
    }

    SymmetryProof(Switch system, DiscardRule rule) {
        this.system = system;
        this.rule = rule;
        counts = new PortCounts(system.ports());
    }

    /** Takes a sorted state into the proof. Returns false if the rule is already seen to tell ports apart. */
    boolean include(PortStates state) {
        state.copyCellsTo(counts);
        boolean dependent = false;
        for (int port = 0; port < system.ports(); port += state.alikeFrom(port)) {
            if (system.groupOf(port).hasTraffic()) {
                int asked = port;
                Answer answer = answers.computeIfAbsent(
                        new Question(system.groupNumber(port), counts.of(port), counts.total()),
                        question -> askEachPortInPlaceOf(asked));
                if (answer == Answer.DIFFERENT) {
                    return false;
                }
                dependent |= answer == Answer.DEPENDS_ON_OTHER_PORTS;
            }
        }
        if (dependent) {
            toReorder.add(state);
        }
        return true;
    }

    /** Says whether {@link #holds} can be answered in reasonable time. */
    boolean isAffordable() {
        return toReorder.stream().mapToDouble(PortStates::orders).sum() * Math.pow(system.ports(), 2) <= MOST_READS;
    }

    /** Says whether the rule treats like ports alike in all the states that were included. */
    boolean holds() {
        return toReorder.stream().allMatch(this::isAlikeInEveryOrder);
    }

    private Answer askEachPortInPlaceOf(int port) {
        Decision expected = counts.ask(rule, port);
        PortGroup group = system.groupOf(port);
        for (int other = group.first(); other < group.end(); other++) {
            swapCounts(port, other);
            Decision decision = counts.ask(rule, other);
            boolean dependent = counts.readOtherPort() || decision.pushesOut();
            swapCounts(port, other);
            if (dependent) {
                return Answer.DEPENDS_ON_OTHER_PORTS;
            }
            if (decision.probability() != expected.probability()) {
                return Answer.DIFFERENT;
            }
        }
        return Answer.ALIKE;
    }

    private void swapCounts(int port, int other) {
        int held = counts.of(port);
        counts.set(port, counts.of(other));
        counts.set(other, held);
    }

    private boolean isAlikeInEveryOrder(PortStates state) {
        int ports = system.ports();
        // In the order at hand, each port plays the part of this port of the sorted state.
        int[] parts = state.firstAlike();
        int[] cells = new int[ports];
        double[] chances = new double[ports];
        int[] victims = new int[ports];
        state.copyCellsTo(counts);
        for (int port = 0; port < ports; port += state.alikeFrom(port)) {
            Decision decision = decisionAt(port);
            cells[port] = state.cells(port);
            chances[port] = decision.probability();
            victims[port] = victim(decision, port, parts);
        }
        do {
            Cancellation.check();
            for (int port = 0; port < ports; port++) {
                counts.set(port, cells[parts[port]]);
            }
            for (int port = 0; port < ports; port++) {
                Decision decision = decisionAt(port);
                if (decision.probability() != chances[parts[port]]
                        || victim(decision, port, parts) != victims[parts[port]]) {
                    return false;
                }
            }
        } while (nextOrder(parts, system.hot()) || nextOrder(parts, system.others()));
        return true;
    }

    private Decision decisionAt(int port) {
        return system.groupOf(port).hasTraffic() ? counts.ask(rule, port) : Decision.DROP;
    }

    /** Returns the part that the victim plays, or -1 for no victim, or -2 for the arrival's own port. */
    private static int victim(Decision decision, int port, int[] parts) {
        return !decision.pushesOut() ? -1 : decision.victim() == port ? -2 : parts[decision.victim()];
    }

    /** Moves a group to its next order, as in a dictionary. After the last it goes back to the first and returns false. */
    private static boolean nextOrder(int[] parts, PortGroup group) {
        int rise = group.end() - 2;
        while (rise >= group.first() && parts[rise] >= parts[rise + 1]) {
            rise--;
        }
        for (int low = Math.max(group.first(), rise + 1), high = group.end() - 1; low < high; low++, high--) {
            swap(parts, low, high);
        }
        if (rise < group.first()) {
            return false;
        }
        int larger = rise + 1;
        while (parts[larger] <= parts[rise]) {
            larger++;
        }
        swap(parts, rise, larger);
        return true;
    }

    private static void swap(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
