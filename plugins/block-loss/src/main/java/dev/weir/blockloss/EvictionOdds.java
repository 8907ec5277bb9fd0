package dev.weir.blockloss;

import dev.weir.toolkit.BandedChain;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The chance that a queued cell is delivered or pushed out, and how long delivery takes, for each state of the buffer
 * and each place of the cell within its class.
 *
 * <p>The oldest cell, at place 1, is served first, and the newest is evicted first. So of the cells that are queued
 * together the older ones are delivered and the newer ones lost, and it is enough to know which is the first to be
 * lost.
 *
 * <p>For a cell at place p in state s, each quantity x solves {@code x(s, p) * (rate of leaving s) = sum over moves of
 * rate * x(next state, p')}. Here p' is p - 1 if the move serves the class and otherwise p, and a move that evicts the
 * cell settles x at once. So the places are solved in order, each from the one before.
 */
final class EvictionOdds {
    private static final int DELIVERED = 0;
    private static final int LOST = 1;
    private static final int FIRST_LOST = 2;
    private static final int TIME_IF_DELIVERED = 3;
    private static final int COLUMNS = 4;

    private final BufferChain chain;
    private final int trafficClass;
    private final double[][] byState;

    EvictionOdds(BufferChain chain, int trafficClass) {
        this.chain = chain;
        this.trafficClass = trafficClass;
        IntSummaryStatistics held =
                IntStream.range(0, chain.states()).map(this::held).summaryStatistics();
        // The equations for place p are those for place 1, restricted to the states that hold at least p cells of the
        // class. States are eliminated from the fullest down, so one factorisation serves every place. That fails only
        // if an arrival can push out a cell of its own class, since the move then ends the stay of the newest cell but
        // of no other.
        boolean shared = !chain.graph().replaces(trafficClass);
        List<FactoredStage> first = stages(1);
        BandedChain.Cost widest = ChainStages.cost(first);
        // The states left at a later place are on average about a third of all.
        double places = held.getMax() / 3.0;
        SolverLimits.require(
                BlockLoss.SCHEME,
                "following cells that can be pushed out",
                chain,
                new BandedChain.Cost(
                        (shared ? 1 : 2) * widest.numbers() + (double) COLUMNS * (held.getSum() + chain.states()),
                        (shared ? 1 : 1 + places) * widest.operations() + 2 * COLUMNS * places * widest.numbers()));
        byState = new double[chain.states()][];
        for (int state = 0; state < byState.length; state++) {
            byState[state] = new double[COLUMNS * (held(state) + 1)];
            // Place 0 stands for a cell that has been served.
            byState[state][DELIVERED] = 1;
        }
        for (int place = 1; place <= held.getMax(); place++) {
            for (FactoredStage stage : shared || place == 1 ? first : stages(place)) {
                solve(stage, place, DELIVERED, TIME_IF_DELIVERED);
                solve(stage, place, TIME_IF_DELIVERED, COLUMNS);
            }
        }
    }

    double delivered(int state, int place) {
        return get(state, place, DELIVERED);
    }

    double lost(int state, int place) {
        return get(state, place, LOST);
    }

    /** Returns the probability that the cell is lost while all before it are delivered. */
    double firstLost(int state, int place) {
        return get(state, place, FIRST_LOST);
    }

    /** Returns the mean of the time until the cell departs, counted as 0 if it is lost. */
    double timeIfDelivered(int state, int place) {
        return get(state, place, TIME_IF_DELIVERED);
    }

    private List<FactoredStage> stages(int place) {
        return ChainStages.lastFirst(
                chain,
                state -> held(state) >= place,
                (from, move) -> chain.effect(move).served() != trafficClass && !evicts(from, move, place),
                this::held);
    }

    private boolean evicts(int from, int move, int place) {
        return chain.effect(move).evicted() == trafficClass && held(from) == place;
    }

    private void solve(FactoredStage stage, int place, int firstColumn, int endColumn) {
        int[] states = stage.states();
        int floor = states.length;
        while (floor > 0 && held(states[floor - 1]) >= place) {
            floor--;
        }
        if (floor == states.length) {
            return;
        }
        double[][] rows = new double[states.length][];
        for (int i = floor; i < states.length; i++) {
            rows[i] = new double[endColumn - firstColumn];
            for (int column = firstColumn; column < endColumn; column++) {
                rows[i][column - firstColumn] = reward(stage, states[i], place, column);
            }
        }
        stage.rewardsUntilLeaving(floor, rows, endColumn - firstColumn);
        for (int i = floor; i < states.length; i++) {
            System.arraycopy(rows[i], 0, byState[states[i]], COLUMNS * place + firstColumn, rows[i].length);
        }
    }

    /**
     * Returns the known side of a state's equation: the moves that leave its stage or evict the cell, whose outcomes
     * have been solved already, and for the time also the time that passes in the state.
     */
    private double reward(FactoredStage stage, int state, int place, int column) {
        double reward = column == TIME_IF_DELIVERED ? delivered(state, place) : 0;
        for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
            int target = chain.target(move);
            if (evicts(state, move, place)) {
                reward += chain.rate(move)
                        * (column == LOST ? 1 : column == FIRST_LOST ? delivered(target, place - 1) : 0);
            } else if (!stage.keeps(state, move)) {
                boolean advances = chain.effect(move).served() == trafficClass;
                reward += chain.rate(move) * get(target, advances ? place - 1 : place, column);
            }
        }
        return reward;
    }

    private double get(int state, int place, int column) {
        return byState[state][COLUMNS * place + column];
    }

    private int held(int state) {
        return chain.content(state).of(trafficClass);
    }
}
