package dev.weir.blockloss;

import dev.weir.api.DiscardRule;
import dev.weir.toolkit.BandedChain;
import java.util.Optional;

/**
 * The long-run share of time in each state of a chain that remembers the order of the queue. Such a chain moves between
 * states that are far apart in any numbering, so direct elimination would be too slow.
 *
 * <p>States with the same counts by class form a group. Each round solves exactly for the groups, given the current
 * odds of the orders within each, and then improves those odds by a Gauss-Seidel sweep. Nothing is subtracted, and the
 * rounds end only when every probability, however small, has stopped moving.
 */
final class OrderIteration {
    private static final double SETTLED = 5e-14;
    private static final double SMALLEST_WATCHED = 1e-305;

    /** The error is about the last change times the rounds that it took, so this keeps it below 1e-9. */
    private static final int MOST_ROUNDS = 10_000;

    private static final double MOST_MOVES_VISITED = 2e9;

    private final BufferChain chain;
    private final int[] groupOf;
    private final int groups;
    private final double[] shares;
    private int band;

    private OrderIteration(BufferChain chain) {
        this.chain = chain;
        groupOf = new int[chain.states()];
        int mix = 0;
        for (int state = 1; state < groupOf.length; state++) {
            BufferContent content = chain.content(state);
            BufferContent before = chain.content(state - 1);
            boolean same = content.total() == before.total()
                    && content.of(DiscardRule.REALTIME) == before.of(DiscardRule.REALTIME);
            mix += same ? 0 : 1;
            groupOf[state] = mix * chain.phases() + state % chain.phases();
        }
        groups = (mix + 1) * chain.phases();
        for (int state = 0; state < groupOf.length; state++) {
            for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                band = Math.max(band, Math.abs(groupOf[state] - groupOf[chain.target(move)]));
            }
        }
        shares = new double[chain.states()];
    }

    /** Returns nothing if the queue forgets its order too slowly, as it may in heavy overload. */
    static Optional<double[]> stationary(BufferChain chain) {
        OrderIteration iteration = new OrderIteration(chain);
        double rounds = Math.min(MOST_ROUNDS, MOST_MOVES_VISITED / chain.firstMove(chain.states()));
        for (int round = 0; round < rounds; round++) {
            iteration.balanceGroups();
            if (iteration.sweep() <= SETTLED) {
                return Optional.of(iteration.shares);
            }
        }
        return Optional.empty();
    }

    private void balanceGroups() {
        double[] sums = new double[groups];
        for (int state = 0; state < shares.length; state++) {
            // A group that has underflowed still needs odds for its orders.
            shares[state] = Math.max(shares[state], Double.MIN_VALUE);
            sums[groupOf[state]] += shares[state];
        }
        BandedChain coarse = new BandedChain(groups, band, band);
        for (int state = 0; state < shares.length; state++) {
            shares[state] /= sums[groupOf[state]];
            for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                coarse.add(groupOf[state], groupOf[chain.target(move)], shares[state] * chain.rate(move));
            }
        }
        double[] groupShares = coarse.stationary();
        for (int state = 0; state < shares.length; state++) {
            shares[state] *= groupShares[groupOf[state]];
        }
    }

    /** Returns the largest relative change. */
    private double sweep() {
        double[] inflows = new double[shares.length];
        double[] outflows = new double[shares.length];
        for (int state = 0; state < shares.length; state++) {
            for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                int target = chain.target(move);
                outflows[state] += target == state ? 0 : chain.rate(move);
                inflows[target] += target < state ? shares[state] * chain.rate(move) : 0;
            }
        }
        double largest = 0;
        for (int state = 0; state < shares.length; state++) {
            double share = inflows[state] / outflows[state];
            if (share > SMALLEST_WATCHED) {
                largest = Math.max(largest, Math.abs(share - shares[state]) / share);
            }
            shares[state] = share;
            for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                inflows[chain.target(move)] += share * chain.rate(move);
            }
        }
        return largest;
    }
}
