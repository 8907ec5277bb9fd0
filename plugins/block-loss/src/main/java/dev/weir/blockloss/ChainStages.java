package dev.weir.blockloss;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.BandedChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Cuts part of a chain into stages that, once left, are never entered again: its strongly connected components, by
 * Tarjan's method without recursion. Solving stage by stage costs far less than solving the whole band.
 */
final class ChainStages {
    private static final int OPEN = -1;

    private final BufferChain chain;
    private final MoveFilter followed;
    private final IntUnaryOperator rank;
    private final List<FactoredStage> found = new ArrayList<>();
    private final int[] stageOf;
    private final int[] places;
    private final MoveFilter inside = this::staysInStage;

    private ChainStages(BufferChain chain, MoveFilter followed, IntUnaryOperator rank) {
        this.rank = rank;
        this.chain = chain;
        this.followed = followed;
        this.stageOf = new int[chain.states()];
        this.places = new int[chain.states()];
        Arrays.fill(stageOf, OPEN);
    }

    /**
     * Returns the stages of some states, under moves that stay among them. Each stage leads only to earlier ones.
     *
     * @param rank orders the states within a stage, before their numbers do
     */
    static List<FactoredStage> lastFirst(
            BufferChain chain, IntPredicate included, MoveFilter followed, IntUnaryOperator rank) {
        ChainStages stages = new ChainStages(chain, followed, rank);
        stages.search(included);
        return stages.found;
    }

    static BandedChain.Cost cost(List<FactoredStage> stages) {
        double numbers = 0;
        double operations = 0;
        for (FactoredStage stage : stages) {
            if (stage.states().length > 1) {
                BandedChain.Cost cost = stage.cost();
                numbers += cost.numbers();
                operations += cost.operations();
            }
        }
        return new BandedChain.Cost(numbers, operations);
    }

    private void search(IntPredicate included) {
        int states = chain.states();
        int[] visited = new int[states];
        int[] earliest = new int[states];
        int[] nextMove = new int[states];
        int[] path = new int[states];
        int[] open = new int[states];
        int visits = 0;
        int opened = 0;
        for (int root = 0; root < states; root++) {
            Cancellation.check();
            path[0] = root;
            int depth = visited[root] == 0 && included.test(root) ? 1 : 0;
            while (depth > 0) {
                int state = path[depth - 1];
                if (visited[state] == 0) {
                    visited[state] = ++visits;
                    earliest[state] = visits;
                    nextMove[state] = chain.firstMove(state);
                    open[opened++] = state;
                }
                int move = nextMove[state];
                if (move == chain.firstMove(state + 1)) {
                    depth--;
                    opened = earliest[state] == visited[state] ? close(state, open, opened) : opened;
                } else if (!followed.accepts(state, move) || stageOf[chain.target(move)] != OPEN) {
                    nextMove[state]++;
                } else if (visited[chain.target(move)] == 0) {
                    // The same move is looked at again on the way back.
                    path[depth++] = chain.target(move);
                } else {
                    earliest[state] = Math.min(earliest[state], earliest[chain.target(move)]);
                    nextMove[state]++;
                }
            }
        }
    }

    private boolean staysInStage(int from, int move) {
        return stageOf[chain.target(move)] == stageOf[from] && followed.accepts(from, move);
    }

    /** Makes a stage of the open states from its first one on, and returns how many stay open. */
    private int close(int first, int[] open, int opened) {
        int start = opened - 1;
        while (open[start] != first) {
            start--;
        }
        long[] ranked = new long[opened - start];
        for (int place = 0; place < ranked.length; place++) {
            int state = open[start + place];
            ranked[place] = (long) rank.applyAsInt(state) << Integer.SIZE | state;
        }
        Arrays.sort(ranked);
        int[] states = new int[ranked.length];
        for (int place = 0; place < states.length; place++) {
            states[place] = (int) ranked[place];
            stageOf[states[place]] = found.size();
            places[states[place]] = place;
        }
        found.add(new FactoredStage(chain, states, places, inside));
        return start;
    }
}
