package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.markov.SparseChain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The Markov chain of a switch with exponential service and Poisson or modulated arrivals: the states that the rule lets
 * it reach, and the moves between them. State 0 is empty. Rates are per mean service time.
 */
final class SwitchChain {
    private final Switch system;
    private final DiscardRule rule;
    private final boolean merged;
    private final PortCounts counts;
    private final List<PortStates> states = new ArrayList<>();
    private final Map<PortStates, Integer> numbers = new HashMap<>();
    private final SparseChain rates = new SparseChain();
    private boolean evicts;

    /** What happens in a move. An eviction also admits the arrival that causes it. */
    enum Event {
        ADMISSION,
        DROP,
        EVICTION,
        DEPARTURE,
        PHASE_CHANGE
    }

    /** Takes the moves out of a state. */
    interface MoveListener {
        /**
         * Takes one move.
         *
         * @param port where it happens; for an eviction, the port that loses its newest cell
         * @param next a new object, which need not be sorted
         */
        void move(Event event, int port, double rate, PortStates next);
    }

    /** If {@code merged}, states that differ only in the order of a group's ports are one; see {@link SymmetryProof}. */
    SwitchChain(Switch system, boolean merged) {
        this.system = system;
        this.rule = new CheckedRule(system.rule());
        this.merged = merged;
        counts = new PortCounts(system.ports());
        numberOf(new PortStates(system));
    }

    /** Finds the states. Gives up, and returns false, at more than so many or at one that fails the test. */
    boolean explore(int mostStates, Predicate<PortStates> test) {
        for (int next = 0; next < states.size(); next++) {
            Cancellation.check();
            int from = next;
            if (states.size() > mostStates || !test.test(states.get(from))) {
                return false;
            }
            forEachMove(from, (event, port, rate, target) -> {
                evicts |= event == Event.EVICTION;
                rates.add(from, numberOf(target), rate);
            });
        }
        return true;
    }

    void forEachMove(int from, MoveListener listener) {
        PortStates state = states.get(from);
        state.copyCellsTo(counts);
        int port = 0;
        while (port < system.ports()) {
            int alike = merged ? state.alikeFrom(port) : 1;
            if (state.cells(port) > 0) {
                listener.move(Event.DEPARTURE, port, alike, state.copy().addCells(port, -1));
            }
            if (system.groupOf(port).hasTraffic()) {
                movesOfArrivals(state, port, alike * system.service().mean(), listener);
            }
            port += alike;
        }
    }

    private void movesOfArrivals(PortStates state, int port, double scale, MoveListener listener) {
        Arrivals arrivals = system.groupOf(port).arrivals().orElseThrow();
        int phase = state.phase(port);
        for (int next = 0; next < arrivals.phases(); next++) {
            double switching = scale * arrivals.switchRate(phase, next);
            if (switching > 0) {
                listener.move(Event.PHASE_CHANGE, port, switching, state.copy().setPhase(port, next));
            }
        }
        double arriving = scale * arrivals.rate(phase);
        Decision decision = counts.ask(rule, port);
        double entering = arriving * decision.probability();
        if (arriving > 0 && decision.probability() < 1) {
            listener.move(Event.DROP, port, arriving * (1 - decision.probability()), state.copy());
        }
        if (entering > 0) {
            PortStates next = state.copy().addCells(port, 1);
            if (decision.pushesOut()) {
                listener.move(Event.EVICTION, decision.victim(), entering, next.addCells(decision.victim(), -1));
            } else {
                listener.move(Event.ADMISSION, port, entering, next);
            }
        }
    }

    /** Returns a state's number, and gives it one if it is new. */
    int numberOf(PortStates state) {
        return numbers.computeIfAbsent(merged ? state.sort() : state, added -> {
            states.add(added);
            return states.size() - 1;
        });
    }

    int size() {
        return states.size();
    }

    PortStates state(int number) {
        return states.get(number);
    }

    SparseChain rates() {
        return rates;
    }

    boolean evicts() {
        return evicts;
    }
}
