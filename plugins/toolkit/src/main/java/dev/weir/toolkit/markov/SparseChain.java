package dev.weir.toolkit.markov;

import dev.weir.toolkit.BandedChain;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The long-run shares of time in a Markov chain in which each state has few neighbours, however they are numbered.
 *
 * <p>States are eliminated as Grassmann, Taksar and Heyman do it, which never subtracts, so a share of 1e-300 is as
 * accurate as the largest. The order is George's nested dissection, in which a square grid of n states takes about
 * n^1.5 operations, against the n^2 of a {@link BandedChain}. The cost is known before any arithmetic is done.
 *
 * <p>The states are 0 to the highest that a move names, and each must lead to state 0. State 0 may have any number of
 * neighbours at no cost. A chain with two likely regions must not need a share below 1e-300 to pass between them.
 */
public final class SparseChain {
    /** A few seconds, and 240 MB. */
    private static final BandedChain.Cost AFFORDABLE = new BandedChain.Cost(30e6, 2e10);

    /** So few states are affordable even if each is a neighbour of all the others. */
    private static final int FEW_STATES = 2500;

    private int[] sources = new int[64];
    private int[] targets = new int[64];
    private double[] rates = new double[64];
    private int moves;
    private int states = 1;

    /** Starts a chain of state 0 alone. */
    public SparseChain() {}

    /** Adds to the rate of a move. A move from a state to itself changes nothing. */
    public void add(int from, int to, double rate) {
        if (from < 0 || to < 0 || !(rate >= 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("no move goes from " + from + " to " + to + " at a rate of " + rate);
        }
        states = Math.max(states, Math.max(from, to) + 1);
        if (from == to || rate == 0) {
            return;
        }
        if (moves == rates.length) {
            int longer = moves + moves / 2;
            sources = Arrays.copyOf(sources, longer);
            targets = Arrays.copyOf(targets, longer);
            rates = Arrays.copyOf(rates, longer);
        }
        sources[moves] = from;
        targets[moves] = to;
        rates[moves++] = rate;
    }

    /** Says whether {@link #stationary} takes at most a few seconds and 240 MB. */
    public boolean isAffordable() {
        if (states <= FEW_STATES) {
            return true;
        }
        BandedChain.Cost cost = NestedDissection.of(graph(), 0).cost();
        return cost.numbers() <= AFFORDABLE.numbers() && cost.operations() <= AFFORDABLE.operations();
    }

    /** Returns the share of time in each state. What lies below the range of doubles comes back as 0. */
    public double[] stationary() {
        MoveGraph graph = graph();
        FrontalElimination elimination = new FrontalElimination(graph, NestedDissection.of(graph, 0));
        double[] shares = elimination.stationary();
        if (!elimination.nearlyUnderflowed()) {
            return shares;
        }
        // The way back to state 0 was too unlikely for a double, so the likeliest state is kept to the last instead.
        int likeliest = IntStream.range(0, states)
                .reduce((best, state) -> shares[state] > shares[best] ? state : best)
                .orElseThrow();
        return likeliest == 0
                ? shares
                : new FrontalElimination(graph, NestedDissection.of(graph, likeliest, 0)).stationary();
    }

    private MoveGraph graph() {
        return new MoveGraph(states, moves, sources, targets, rates);
    }
}
