package dev.weir.toolkit.markov;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.toolkit.BandedChain;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseChainTest {
    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(IntStream.range(0, actual.length)
                        .filter(i -> !(Math.abs(actual[i] - expected[i]) <= 1e-11 * expected[i] + 1e-312)))
                .as("states with a wrong share")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 13, 60, 400})
    void agreesWithDenseEliminationOnRandomChains(int states) {
        Random random = new Random(states);
        SparseChain sparse = new SparseChain();
        BandedChain dense = new BandedChain(states, states, states);
        for (int from = 0; from < states; from++) {
            int nearby = Math.max(0, from - 1 - random.nextInt(9));
            for (int to : new int[] {(from + 1) % states, nearby, from % 7 == 0 ? random.nextInt(states) : nearby}) {
                double rate = Math.exp(5 * random.nextGaussian());
                sparse.add(from, to, rate);
                dense.add(from, to, rate);
            }
        }
        assertClose(sparse.stationary(), dense.stationary());
    }

    /** Two independent queues, whose shares multiply. The extreme loads span far more than a double's range. */
    @ParameterizedTest
    @CsvSource({"120,0.9,1.3", "90,1e-9,0.5", "90,1e9,1e8", "90,1e12,1e-12", "90,1e4,1"})
    void keepsTheDigitsOfEveryShareOnAGrid(int side, double across, double down) {
        SparseChain chain = new SparseChain();
        for (int state = 0; state < side * side; state++) {
            if (state % side > 0) {
                chain.add(state - 1, state, across);
                chain.add(state, state - 1, 1);
            }
            if (state >= side) {
                chain.add(state - side, state, down);
                chain.add(state, state - side, 1);
            }
        }
        double[] columns = geometric(side, across);
        double[] rows = geometric(side, down);
        assertThat(chain.isAffordable()).isTrue();
        assertClose(
                chain.stationary(),
                IntStream.range(0, side * side)
                        .mapToDouble(state -> columns[state % side] * rows[state / side])
                        .toArray());
    }

    private static double[] geometric(int length, double ratio) {
        double[] terms = IntStream.range(0, length)
                .mapToDouble(n -> Math.pow(ratio, ratio > 1 ? n - length + 1 : n))
                .toArray();
        double sum = Arrays.stream(terms).sum();
        return Arrays.stream(terms).map(term -> term / sum).toArray();
    }

    @Test
    void aChainWithoutSmallCutsIsKnownToBeTooCostly() {
        Random random = new Random(1);
        SparseChain chain = new SparseChain();
        for (int move = 0; move < 100_000; move++) {
            chain.add(move % 20_000, random.nextInt(20_000), 1);
        }
        assertThat(chain.isAffordable()).isFalse();
    }
}
