package dev.weir.toolkit.markov;

import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/**
 * The part of a {@link LevelElimination} that is due to services which admit very many items. Under a heavy tail every level
 * depends on all the others through these, which would make the work grow with the square of the levels.
 *
 * <p>From the {@link #head} on, the matrices of a {@link GeometricTail} are a short sum A(head + k) = sum of X R^k. So what
 * such services bring down to level m is the sum of X Y(m), where for each term
 *
 * <pre>
 * Y(m) = I + R Y(m+1) G(m),   Y(top) = 0
 * </pre>
 *
 * and each level takes the same small work. A set of matrices, one for each term, is stored by entry and then by term, so
 * that the JIT vectorises the loops over the terms.
 */
final class LongServices {
    /** Y is found downwards but needed upwards. It is kept at so many levels apart, and found again between them. */
    private static final int BLOCK = 128;

    /**
     * The geometric form of a service's matrices.
     *
     * @param head the number admitted from which it holds
     * @param first each term's X, with {@link TickClock#SCALE}
     * @param ratios each term's R
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Terms(int head, double[][] first, double[][] ratios) {}

    final int head;

    private final Terms terms;
    private final int phases;
    private final int cells;
    private final int count;
    private final int levels;
    private final double[] descents;

    /** By level, the matrix that leads from the top down to it. */
    private final double[][] fromTop;

    private final double[][][] kept;
    private final double[][][] block = new double[BLOCK + 1][][];
    private final double[][] scratch;
    private int blockHeld = -1;

    /** By phase and term, the flow of long services that is on its way up past the level being climbed. */
    private double[][] rising;

    private double[][] spare;

    /** Takes the array in which the elimination will put each level's G. */
    LongServices(Terms terms, int phases, int levels, double[] descents) {
        this.terms = terms;
        this.phases = phases;
        this.levels = levels;
        this.descents = descents;
        head = terms.head;
        cells = phases * phases;
        count = terms.first[0].length;
        fromTop = new double[levels + 1][];
        fromTop[levels] = Matrices.identity(phases);
        kept = new double[levels / BLOCK + 2][][];
        Arrays.setAll(block, offset -> new double[cells][count]);
        scratch = new double[cells][count];
        rising = new double[phases][count];
        spare = new double[phases][count];
    }

    /**
     * Returns the matrix of a service that admits at least the head, up to the next start that many levels above its own.
     * Call it for each level in turn, from the highest that leaves room for the head.
     *
     * @param toTop the matrix of a service that starts at the level and reaches the top
     */
    double[] bringDown(int level, double[] toTop) {
        int above = level + head;
        double[][] sums = block[above % 2];
        stepDown(block[(above + 1) % 2], above, sums);
        if (above % BLOCK == 0) {
            kept[above / BLOCK] = Arrays.stream(sums).map(double[]::clone).toArray(double[][]::new);
        }
        fromTop[above] = new double[cells];
        Matrices.addProduct(fromTop[above + 1], descents, above * cells, phases, fromTop[above]);
        return sumOverTerms(terms.first, sums, Matrices.times(toTop, fromTop[above], phases));
    }

    /**
     * Returns the flow that long services from below a level bring to the level that lies the head above it.
     *
     * @param atTop by phase, the flow of all services that end at the top
     */
    double[] inflow(int level, double[] atTop) {
        int above = level + head;
        if (above / BLOCK != blockHeld) {
            findBlock(above / BLOCK);
        }
        return sumOverTerms(rising, block[above % BLOCK], Matrices.times(atTop, fromTop[above], phases));
    }

    /** Takes the starts at a level, and adds the flow of long services that end the head above it. */
    void rise(int level, double[] starts, double[][] ending) {
        for (int to = 0; to < phases; to++) {
            for (int from = 0; from < phases; from++) {
                InnerLoops.addMultiple(rising[to], starts[from], terms.first[from * phases + to], 0, count);
            }
            double sum = 0;
            for (double flow : rising[to]) {
                sum += flow;
            }
            ending[to][level + head] += Math.max(0, sum);
        }
        double[][] used = rising;
        rising = spare;
        spare = used;
        multiply(used, terms.ratios, rising);
    }

    /** Halves the flow that is on its way so many times. */
    void scaleDown(int halvings) {
        for (double[] flows : rising) {
            Arrays.setAll(flows, term -> Math.scalb(flows[term], -halvings));
        }
    }

    private void findBlock(int number) {
        blockHeld = number;
        int first = number * BLOCK;
        int end = Math.min(levels, first + BLOCK);
        block[end - first] = end < levels ? kept[number + 1] : new double[cells][count];
        for (int level = end - 1; level >= Math.max(first, head); level--) {
            stepDown(block[level + 1 - first], level, block[level - first]);
        }
    }

    /** Finds Y at a level from Y at the next. */
    private void stepDown(double[][] next, int level, double[][] result) {
        multiply(terms.ratios, next, scratch);
        for (int entry = 0; entry < cells; entry++) {
            int row = entry / phases;
            int column = entry % phases;
            Arrays.fill(result[entry], row == column ? 1 : 0);
            for (int k = 0; k < phases; k++) {
                double descent = descents[level * cells + k * phases + column];
                InnerLoops.addMultiple(result[entry], descent, scratch[row * phases + k], 0, count);
            }
        }
    }

    /** Multiplies some rows by a square matrix, term by term. */
    private void multiply(double[][] rows, double[][] square, double[][] product) {
        for (int entry = 0; entry < rows.length; entry++) {
            int column = entry % phases;
            Arrays.fill(product[entry], 0);
            for (int k = 0; k < phases; k++) {
                GeometricWalk.addProducts(product[entry], rows[entry - column + k], square[k * phases + column]);
            }
        }
    }

    /** Adds the product of some rows and a square matrix over all terms. It is negative only where it is far below what counts. */
    private double[] sumOverTerms(double[][] rows, double[][] square, double[] sum) {
        for (int entry = 0; entry < rows.length; entry++) {
            int column = entry % phases;
            double product = 0;
            for (int k = 0; k < phases; k++) {
                product += InnerLoops.dot(rows[entry - column + k], 0, square[k * phases + column], 0, count);
            }
            sum[entry] += Math.max(0, product);
        }
        return sum;
    }
}
