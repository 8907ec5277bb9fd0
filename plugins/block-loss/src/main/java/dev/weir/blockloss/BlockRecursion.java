package dev.weir.blockloss;

import static java.util.Objects.requireNonNull;

import dev.weir.toolkit.BandedChain;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of the losses from one block, by following the chain from each of its arrivals to the next.
 *
 * <p>Beside the state it carries the block's losses so far and, if the class can be pushed out, how many of the block's
 * cells are still queued. Those are the newest of their class, so the count says whom a service or an eviction meets.
 * After the last arrival, {@link EvictionOdds} settles the cells that remain. The chain between two arrivals is the same at
 * every step, and is factored once.
 */
final class BlockRecursion {
    /** All weights carry this factor, so that a probability of 1e-300 times a short stay does not underflow. */
    private static final double SCALE = 0x1p100;

    /** What a row costs beyond its numbers, in the time and the space of one number. */
    private static final int ROW_OVERHEAD = 4;

    private static final int OPERATIONS_A_NUMBER = 6;

    private final BufferChain chain;
    private final int trafficClass;
    private final int blockSize;
    private final int top;
    private final int[] held;
    private final List<FactoredStage> stages;

    /**
     * Prepares the recursion, or refuses it as too large.
     *
     * @param top this many losses and more are counted together, which is quicker if only a tail is wanted
     */
    BlockRecursion(BufferChain chain, int trafficClass, int blockSize, int top) {
        this.chain = chain;
        this.trafficClass = trafficClass;
        this.blockSize = blockSize;
        this.top = top;
        // Cells that cannot be pushed out need not be followed once they are in.
        boolean followed = chain.graph().evicts(trafficClass);
        held = IntStream.range(0, chain.states())
                .map(state -> followed ? chain.content(state).of(trafficClass) : 0)
                .toArray();
        stages = ChainStages.lastFirst(
                chain, state -> true, (from, move) -> !chain.effect(move).isArrivalOf(trafficClass), state -> 0);
        requireAffordable();
    }

    private void requireAffordable() {
        double numbers = 0;
        for (int state = 0; state < held.length; state++) {
            for (int queued = 0; queued <= mostQueued(state, blockSize); queued++) {
                numbers += columns(queued, blockSize) + ROW_OVERHEAD;
            }
        }
        BandedChain.Cost bands = ChainStages.cost(stages);
        double perNumber = OPERATIONS_A_NUMBER + bands.numbers() / chain.states();
        SolverLimits.require(
                BlockLoss.BLOCK_SIZE,
                "following blocks of " + blockSize,
                chain,
                new BandedChain.Cost(
                        2 * numbers + bands.numbers(), bands.operations() + blockSize * numbers * perNumber / 2));
    }

    /**
     * Returns the probability of each number of losses up to the top.
     *
     * @param evictionOdds of the class, if it can be pushed out
     */
    double[] distribution(SteadyState steadyState, @Nullable EvictionOdds evictionOdds, DoubleConsumer progress) {
        double[][][] times = newWeights();
        double[][][] entries = newWeights();
        double arrivalRate = steadyState.rateOf(effect -> effect.isArrivalOf(trafficClass));
        for (int state = 0; state < held.length; state++) {
            times[state][0][0] = SCALE / arrivalRate * steadyState.shares()[state];
        }
        for (int arrived = 1; arrived < blockSize; arrived++) {
            progress.accept((double) arrived / blockSize);
            arrive(times, entries, arrived - 1);
            awaitArrival(entries, arrived);
            double[][][] emptied = times;
            times = entries;
            entries = emptied;
        }
        arrive(times, entries, blockSize - 1);
        return settle(entries, evictionOdds);
    }

    /** Returns zeros by state, the block's queued cells, and its losses. */
    private double[][][] newWeights() {
        double[][][] weights = new double[held.length][][];
        for (int state = 0; state < held.length; state++) {
            weights[state] = new double[mostQueued(state, blockSize) + 1][];
            Arrays.setAll(weights[state], queued -> new double[columns(queued, blockSize)]);
        }
        return weights;
    }

    /** Turns the times spent waiting for an arrival into the probabilities just after it, and clears the times. */
    private void arrive(double[][][] times, double[][][] entries, int before) {
        for (int state = 0; state < held.length; state++) {
            for (int queued = 0; queued <= mostQueued(state, before); queued++) {
                for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                    if (chain.effect(move).isArrivalOf(trafficClass)) {
                        carry(state, move, queued, times, entries, before);
                    }
                }
                Arrays.fill(times[state][queued], 0, columns(queued, before), 0);
            }
        }
    }

    /** Turns the probabilities just after an arrival into the times spent until the next, in place. */
    private void awaitArrival(double[][][] weights, int arrived) {
        for (int number = stages.size() - 1; number >= 0; number--) {
            FactoredStage stage = stages.get(number);
            int[] states = stage.states();
            double[][] rows = new double[states.length][];
            // Between two of its arrivals a class can only shrink, and a stage is never entered again. So within a
            // stage neither the class's count nor the block's changes.
            for (int queued = 0; queued <= mostQueued(states[0], arrived); queued++) {
                for (int place = 0; place < states.length; place++) {
                    rows[place] = weights[states[place]][queued];
                }
                stage.timesUntilLeaving(rows, columns(queued, arrived));
                for (int state : states) {
                    for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                        if (!chain.effect(move).isArrivalOf(trafficClass) && !stage.keeps(state, move)) {
                            carry(state, move, queued, weights, weights, arrived);
                        }
                    }
                }
            }
        }
    }

    /** Adds what flows along one move. */
    private void carry(int state, int move, int queued, double[][][] from, double[][][] to, int arrived) {
        MoveEffect effect = chain.effect(move);
        int target = chain.target(move);
        boolean evicted = effect.evicted() == trafficClass && queued > 0;
        boolean served = effect.served() == trafficClass && queued > 0 && queued == held[state];
        boolean joins = effect.admitted() == trafficClass && held[target] > 0;
        add(
                from[state][queued],
                columns(queued, arrived),
                chain.rate(move),
                to[target][queued + (joins ? 1 : 0) - (evicted || served ? 1 : 0)],
                evicted || effect.dropped() == trafficClass ? 1 : 0);
    }

    private double[] settle(double[][][] entries, @Nullable EvictionOdds evictionOdds) {
        double[] distribution = new double[top + 1];
        for (int state = 0; state < held.length; state++) {
            add(entries[state][0], entries[state][0].length, 1, distribution, 0);
            for (int queued = 1; queued < entries[state].length; queued++) {
                double[] row = entries[state][queued];
                for (int more = 0; more <= queued; more++) {
                    add(
                            row,
                            row.length,
                            chanceOfLosing(more, queued, state, requireNonNull(evictionOdds)),
                            distribution,
                            more);
                }
            }
        }
        return Arrays.stream(distribution).map(weight -> weight / SCALE).toArray();
    }

    /** Returns the probability that exactly so many of the newest cells are yet pushed out. */
    private double chanceOfLosing(int lost, int newest, int state, EvictionOdds evictionOdds) {
        if (lost == 0) {
            return evictionOdds.delivered(state, held[state]);
        }
        int place = held[state] - lost + 1;
        return lost == newest ? evictionOdds.lost(state, place) : evictionOdds.firstLost(state, place);
    }

    private void add(double[] row, int columns, double factor, double[] sum, int moreLosses) {
        if (moreLosses == 0) {
            InnerLoops.addMultiple(sum, factor, row, 0, columns);
        } else {
            for (int losses = 0; losses < columns; losses++) {
                sum[Math.min(top, losses + moreLosses)] += factor * row[losses];
            }
        }
    }

    private int mostQueued(int state, int arrived) {
        return Math.min(held[state], arrived);
    }

    private int columns(int queued, int arrived) {
        return Math.min(top, arrived - queued) + 1;
    }
}
