package dev.weir.blockloss;

import dev.weir.toolkit.BandedChain;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link ChainStages}: some states and the moves among them, with their linear equations factored once for
 * many solves. Every other move leaves the stage.
 */
final class FactoredStage {
    private final BufferChain chain;
    private final int[] states;
    private final int[] places;
    private final MoveFilter inside;
    private @Nullable BandedChain band;

    /**
     * @param states in the order of the band
     * @param places for each of these states, its index among them
     */
    FactoredStage(BufferChain chain, int[] states, int[] places, MoveFilter inside) {
        this.chain = chain;
        this.states = states;
        this.places = places;
        this.inside = inside;
    }

    static FactoredStage whole(BufferChain chain) {
        int[] all = IntStream.range(0, chain.states()).toArray();
        return new FactoredStage(chain, all, all, (from, move) -> true);
    }

    int[] states() {
        return states;
    }

    boolean keeps(int from, int move) {
        return inside.accepts(from, move);
    }

    BandedChain.Cost cost() {
        return withBand(BandedChain::cost);
    }

    double[] stationary() {
        return band().stationary();
    }

    /** Turns probabilities of entering at each state into mean times there. */
    void timesUntilLeaving(double[][] rows, int columns) {
        if (states.length == 1) {
            multiplyByStay(rows[0], columns);
        } else {
            band().timesUntilLeak(rows, columns);
        }
    }

    /** Turns rates of reward at each state into the mean reward until the stage is left or a move goes below the floor. */
    void rewardsUntilLeaving(int floor, double[][] rows, int columns) {
        if (states.length == 1) {
            multiplyByStay(rows[0], columns);
        } else {
            band().rewardsUntilBelow(floor, rows, columns);
        }
    }

    /** Most stages of a large chain are single states, which are not worth a band each. */
    private void multiplyByStay(double[] row, int columns) {
        double stay = 1 / leavingRate(states[0]);
        for (int column = 0; column < columns; column++) {
            row[column] *= stay;
        }
    }

    private double leavingRate(int state) {
        double rate = 0;
        for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
            rate += keeps(state, move) ? 0 : chain.rate(move);
        }
        return rate;
    }

    private BandedChain band() {
        if (band == null) {
            band = withBand(BandedChain::new);
            for (int state : states) {
                band.leak(places[state], leavingRate(state));
                for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                    if (keeps(state, move)) {
                        band.add(places[state], places[chain.target(move)], chain.rate(move));
                    }
                }
            }
        }
        return band;
    }

    private <T> T withBand(BiFunction<int[], int[], T> use) {
        int[] lowestTarget = new int[states.length];
        Arrays.setAll(lowestTarget, place -> place);
        int[] lowestSource = lowestTarget.clone();
        for (int state : states) {
            for (int move = chain.firstMove(state); move < chain.firstMove(state + 1); move++) {
                if (keeps(state, move)) {
                    int from = places[state];
                    int to = places[chain.target(move)];
                    lowestTarget[from] = Math.min(lowestTarget[from], to);
                    lowestSource[to] = Math.min(lowestSource[to], from);
                }
            }
        }
        return use.apply(lowestTarget, lowestSource);
    }
}
