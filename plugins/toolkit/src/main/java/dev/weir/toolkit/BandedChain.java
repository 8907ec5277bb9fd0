package dev.weir.toolkit;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Markov chain whose moves stay within a band, solved by the elimination of Grassmann, Taksar and Heyman. It never
 * subtracts, so the smallest probability is as accurate as the largest.
 *
 * <p>Add the moves, as rates or as probabilities, and then ask. The first question factors the chain, and later ones
 * reuse that. States are eliminated from the last to the first, so number them such that each can move down or leak.
 */
public final class BandedChain {
    private final int states;
    private final Half down;
    private final Half up;
    private final double[] leaks;
    private final double[] pivots;
    private boolean factored;

    /** For each state, one number for each lower state within the band: the rate to it, or the rate from it. */
    private static final class Half {
        final int[] lowest;

        /** The number for a state and a lower one is at {@code origin[state] + lower}. */
        final int[] origin;

        final double[] rates;

        Half(int[] reach) {
            lowest = envelope(reach);
            origin = new int[lowest.length];
            int size = 0;
            for (int state = 0; state < lowest.length; state++) {
                origin[state] = size - lowest[state];
                size = Math.addExact(size, state - lowest[state]);
            }
            rates = new double[size];
        }

        double get(int state, int lower) {
            return rates[origin[state] + lower];
        }

        /** Adds a multiple of an eliminated state's numbers to those of a lower state. */
        void inherit(int heir, double factor, int eliminated) {
            if (factor != 0) {
                int to = origin[heir];
                int from = origin[eliminated];
                for (int lower = lowest[eliminated]; lower < heir; lower++) {
                    rates[to + lower] += factor * rates[from + lower];
                }
            }
        }
    }

    /**
     * What a chain will take.
     *
     * @param numbers the doubles that it holds
     * @param operations the most multiplications that factoring it takes
     */
    public record Cost(double numbers, double operations) {}

    /** Starts a chain in which a move goes at most so many states down, or so many up. */
    public BandedChain(int states, int mostDown, int mostUp) {
        this(reach(states, mostDown), reach(states, mostUp));
    }

    /**
     * Starts a chain whose band varies in width.
     *
     * @param lowestTarget for each state, the lowest that it moves to, or itself
     * @param lowestSource for each state, the lowest that moves to it, or itself
     */
    public BandedChain(int[] lowestTarget, int[] lowestSource) {
        states = lowestTarget.length;
        down = new Half(lowestTarget);
        up = new Half(lowestSource);
        leaks = new double[states];
        pivots = new double[states];
    }

    /** Returns the cost of a chain with this band, without making it. */
    public static Cost cost(int[] lowestTarget, int[] lowestSource) {
        int[] targets = envelope(lowestTarget);
        int[] sources = envelope(lowestSource);
        double numbers = 0;
        double operations = 0;
        for (int state = 0; state < targets.length; state++) {
            numbers += (state - targets[state]) + (state - sources[state]);
            operations += (double) (state - targets[state]) * (state - sources[state]);
        }
        return new Cost(numbers, operations);
    }

    /** Adds to the rate of a move within the band. A move from a state to itself changes nothing. */
    public void add(int from, int to, double rate) {
        requireOpen();
        Half half = from > to ? down : up;
        int higher = Math.max(from, to);
        int lower = Math.min(from, to);
        if (lower < half.lowest[higher]) {
            throw new IllegalArgumentException("the move from " + from + " to " + to + " leaves the band");
        }
        if (from != to) {
            half.rates[half.origin[higher] + lower] += rate;
        }
    }

    /** Adds to the rate at which a state leaves the chain for good. */
    public void leak(int state, double rate) {
        requireOpen();
        leaks[state] += rate;
    }

    /**
     * Returns the stationary distribution of a chain without leaks. It may span any range: what lies below the range
     * of doubles comes back as 0.
     */
    public double[] stationary() {
        factor();
        double[] values = new double[states];
        int[] exponents = new int[states];
        values[0] = 1;
        int largest = 0;
        for (int state = 1; state < states; state++) {
            int unit = Integer.MIN_VALUE / 2;
            for (int source = up.lowest[state]; source < state; source++) {
                if (up.get(state, source) > 0 && values[source] > 0) {
                    unit = Math.max(unit, exponents[source]);
                }
            }
            double inflow = 0;
            for (int source = up.lowest[state]; source < state; source++) {
                inflow += Math.scalb(values[source] * up.get(state, source), exponents[source] - unit);
            }
            if (inflow > 0) {
                values[state] = mantissa(inflow) / mantissa(pivots[state]);
                exponents[state] = unit + Math.getExponent(inflow) - Math.getExponent(pivots[state]);
                largest = Math.max(largest, exponents[state]);
            }
        }
        for (int state = 0; state < states; state++) {
            values[state] = Math.scalb(values[state], exponents[state] - largest);
        }
        double total = Arrays.stream(values).sum();
        Arrays.setAll(values, state -> values[state] / total);
        return values;
    }

    /**
     * Turns probabilities of starting in each state into the mean times spent in each before the chain leaks.
     *
     * @param rows one for each state, changed in place; each column is a problem of its own
     * @param columns how many columns to solve
     */
    public void timesUntilLeak(double[][] rows, int columns) {
        substitute(rows, columns, 0, down, up);
    }

    /**
     * Turns rates of reward in each state into the mean reward gathered from each before the chain leaks.
     *
     * @param rows one for each state, changed in place; each column is a problem of its own
     * @param columns how many columns to solve
     */
    public void rewardsUntilLeak(double[][] rows, int columns) {
        rewardsUntilBelow(0, rows, columns);
    }

    /**
     * As {@link #rewardsUntilLeak}, but the rewards also end at a move to a state below {@code floor}, whose rows are
     * not read. The higher states were eliminated first, so the same factors serve any floor.
     */
    public void rewardsUntilBelow(int floor, double[][] rows, int columns) {
        substitute(rows, columns, floor, up, down);
    }

    private void substitute(double[][] rows, int columns, int floor, Half descending, Half ascending) {
        factor();
        for (int state = states - 1; state > floor; state--) {
            for (int lower = Math.max(floor, descending.lowest[state]); lower < state; lower++) {
                InnerLoops.addMultiple(
                        rows[lower], descending.get(state, lower) / pivots[state], rows[state], 0, columns);
            }
        }
        for (int state = floor; state < states; state++) {
            double[] row = rows[state];
            for (int lower = Math.max(floor, ascending.lowest[state]); lower < state; lower++) {
                InnerLoops.addMultiple(row, ascending.get(state, lower), rows[lower], 0, columns);
            }
            double stay = 1 / pivots[state];
            for (int column = 0; column < columns; column++) {
                row[column] *= stay;
            }
        }
    }

    private void factor() {
        for (int state = states - 1; state >= 0 && !factored; state--) {
            Cancellation.check();
            double leaving = leaks[state];
            for (int target = down.lowest[state]; target < state; target++) {
                leaving += down.get(state, target);
            }
            // A way down that has underflowed leaves the lower states with next to nothing, as it should.
            double pivot = Math.max(leaving, Double.MIN_NORMAL);
            pivots[state] = pivot;
            for (int target = down.lowest[state]; target < state; target++) {
                up.inherit(target, down.get(state, target) / pivot, state);
            }
            for (int source = up.lowest[state]; source < state; source++) {
                double visits = Math.min(up.get(state, source) / pivot, Double.MAX_VALUE);
                down.inherit(source, visits, state);
                leaks[source] += visits * leaks[state];
            }
        }
        factored = true;
    }

    private void requireOpen() {
        if (factored) {
            throw new IllegalStateException("the chain is already factored");
        }
    }

    private static double mantissa(double value) {
        return Math.scalb(value, -Math.getExponent(value));
    }

    private static int[] reach(int states, int width) {
        return IntStream.range(0, states)
                .map(state -> Math.max(0, state - width))
                .toArray();
    }

    /** Elimination fills in whatever a higher state reaches. */
    private static int[] envelope(int[] reach) {
        int[] lowest = new int[reach.length];
        int least = reach.length;
        for (int state = reach.length - 1; state >= 0; state--) {
            least = Math.min(least, Math.min(state, reach[state]));
            lowest[state] = least;
        }
        return lowest;
    }
}
