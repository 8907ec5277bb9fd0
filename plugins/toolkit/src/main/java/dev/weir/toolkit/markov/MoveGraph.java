package dev.weir.toolkit.markov;

import java.util.Arrays;

/** A chain's moves, listed under both of their ends. A state's links run from its {@link #first} to the next state's. */
final class MoveGraph {
    private final int[] first;
    private final int[] neighbours;

    /** Positive for a move to the neighbour, and negative for one from it. */
    private final double[] signedRates;

    MoveGraph(int states, int moves, int[] sources, int[] targets, double[] rates) {
        first = new int[states + 1];
        for (int move = 0; move < moves; move++) {
            first[sources[move] + 1]++;
            first[targets[move] + 1]++;
        }
        for (int state = 0; state < states; state++) {
            first[state + 1] += first[state];
        }
        neighbours = new int[2 * moves];
        signedRates = new double[2 * moves];
        int[] next = Arrays.copyOf(first, states);
        for (int move = 0; move < moves; move++) {
            link(next[sources[move]]++, targets[move], rates[move]);
            link(next[targets[move]]++, sources[move], -rates[move]);
        }
    }

    private void link(int link, int neighbour, double signedRate) {
        neighbours[link] = neighbour;
        signedRates[link] = signedRate;
    }

    int states() {
        return first.length - 1;
    }

    int first(int state) {
        return first[state];
    }

    int neighbour(int link) {
        return neighbours[link];
    }

    boolean leadsToNeighbour(int link) {
        return signedRates[link] > 0;
    }

    double rate(int link) {
        return Math.abs(signedRates[link]);
    }
}
