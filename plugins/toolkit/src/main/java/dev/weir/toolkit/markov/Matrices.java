package dev.weir.toolkit.markov;

import dev.weir.toolkit.BandedChain;
import java.util.Arrays;

/** Small square matrices over the phases, stored row by row. Nothing here subtracts. */
final class Matrices {
    private Matrices() {}

    static double[] identity(int phases) {
        double[] identity = new double[phases * phases];
        for (int i = 0; i < phases; i++) {
            identity[i * phases + i] = 1;
        }
        return identity;
    }

    /** Multiplies any number of rows by a square matrix. */
    static double[] times(double[] rows, double[] square, int phases) {
        double[] product = new double[rows.length];
        addProduct(rows, square, 0, phases, product);
        return product;
    }

    /** Adds to a sum the product of some rows and the square matrix that starts at an offset. */
    static void addProduct(double[] rows, double[] squares, int offset, int phases, double[] sum) {
        for (int row = 0; row < rows.length; row += phases) {
            for (int j = 0; j < phases; j++) {
                double entry = sum[row + j];
                for (int k = 0; k < phases; k++) {
                    entry += rows[row + k] * squares[offset + k * phases + j];
                }
                sum[row + j] = entry;
            }
        }
    }

    static double[] rowSums(double[] square, int phases) {
        double[] sums = new double[phases];
        for (int i = 0; i < square.length; i++) {
            sums[i / phases] += square[i];
        }
        return sums;
    }

    /** Returns the time spent in the column's phase from the row's, for a chain that moves and leaks at these rates. */
    static double[] untilLeak(double[] moves, double[] leaks) {
        int phases = leaks.length;
        BandedChain chain = new BandedChain(phases, phases, phases);
        double[][] rows = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            rows[i][i] = 1;
            chain.leak(i, leaks[i]);
            for (int j = 0; j < phases; j++) {
                chain.add(i, j, moves[i * phases + j]);
            }
        }
        chain.rewardsUntilLeak(rows, phases);
        double[] times = new double[phases * phases];
        for (int i = 0; i < phases; i++) {
            System.arraycopy(rows[i], 0, times, i * phases, phases);
        }
        return times;
    }

    /** Returns the stationary distribution of a chain, from its visits between two returns to a recurrent phase. */
    static double[] stationary(double[] moves, int phases, int recurrent) {
        double[] elsewhere = moves.clone();
        double[] returning = new double[phases];
        for (int i = 0; i < phases; i++) {
            returning[i] = moves[i * phases + recurrent];
            elsewhere[i * phases + recurrent] = 0;
        }
        double[] visits =
                Arrays.copyOfRange(untilLeak(elsewhere, returning), recurrent * phases, (recurrent + 1) * phases);
        double total = Arrays.stream(visits).sum();
        return Arrays.stream(visits).map(count -> count / total).toArray();
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }

    static double smallest(double[] values) {
        double smallest = Double.MAX_VALUE;
        for (double value : values) {
            smallest = Math.min(smallest, value);
        }
        return smallest;
    }
}
