package dev.weir.blockloss;

import dev.weir.api.Arrivals;
import dev.weir.api.Decision;
import dev.weir.toolkit.Phases;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The Markov chain of a buffer's content and the arrivals' phase, with time in mean service times. Its moves are
 * numbered state by state, and a drop is a move from a state to itself.
 */
final class BufferChain {
    private final BufferGraph graph;
    private final int phases;
    private final int[] firstMove;
    private final Map<MoveEffect, MoveEffect> distinctEffects = new HashMap<>();
    private int[] targets = new int[64];
    private double[] rates = new double[64];
    private MoveEffect[] effects = new MoveEffect[64];
    private int moves;

    BufferChain(BufferGraph graph, BlockLossParameters link) {
        Arrivals arrivals = Phases.perUnit(link.arrivals(), link.service().mean());
        this.graph = graph;
        this.phases = arrivals.phases();
        this.firstMove = new int[graph.size() * phases + 1];
        for (int state = 0; state < states(); state++) {
            int number = state / phases;
            int phase = state % phases;
            for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
                double arriving = arrivals.rate(phase) * link.share(c);
                Decision decision = graph.decision(number, c);
                add(
                        graph.afterArrival(number, c) * phases + phase,
                        arriving * decision.probability(),
                        MoveEffect.admission(c, decision.victim()));
                add(state, arriving * (1 - decision.probability()), MoveEffect.drop(c));
                add(
                        graph.afterService(number, c) * phases + phase,
                        graph.serviceShare(number, c),
                        MoveEffect.service(c));
            }
            for (int next = 0; next < phases; next++) {
                add(number * phases + next, arrivals.switchRate(phase, next), MoveEffect.PHASE_CHANGE);
            }
            firstMove[state + 1] = moves;
        }
    }

    private void add(int target, double rate, MoveEffect effect) {
        if (rate > 0) {
            if (moves == targets.length) {
                targets = Arrays.copyOf(targets, 2 * moves);
                rates = Arrays.copyOf(rates, 2 * moves);
                effects = Arrays.copyOf(effects, 2 * moves);
            }
            targets[moves] = target;
            rates[moves] = rate;
            effects[moves++] = distinctEffects.computeIfAbsent(effect, first -> first);
        }
    }

    BufferGraph graph() {
        return graph;
    }

    int states() {
        return firstMove.length - 1;
    }

    int phases() {
        return phases;
    }

    BufferContent content(int state) {
        return graph.content(state / phases);
    }

    /** A state's moves end where those of the next state begin. */
    int firstMove(int state) {
        return firstMove[state];
    }

    int target(int move) {
        return targets[move];
    }

    double rate(int move) {
        return rates[move];
    }

    MoveEffect effect(int move) {
        return effects[move];
    }

    /** Returns the long-run rate of some moves, each weighted by a function of the state that it leads to. */
    double flow(double[] shares, Predicate<MoveEffect> which, IntToDoubleFunction weight) {
        double flow = 0;
        for (int state = 0; state < states(); state++) {
            for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
                if (shares[state] > 0 && which.test(effects[move])) {
                    flow += shares[state] * rates[move] * weight.applyAsDouble(targets[move]);
                }
            }
        }
        return flow;
    }

    double flow(double[] shares, Predicate<MoveEffect> which) {
        return flow(shares, which, target -> 1);
    }
}
