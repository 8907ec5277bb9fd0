package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds how often a service starts at each level (number present) of a range in which the same share of arrivals is
 * admitted. Levels are counted from the range's first, and its <i>top</i> is the one after its last.
 *
 * <p>A service may add many items but ends with one departure, so the queue comes down only a level at a time. Let A(k) be
 * the matrix, from phase to phase, of a service that admits k. Let G(n) be the matrix that leads from a start at level n to
 * the first departure that leaves fewer. Then, working down from the top,
 *
 * <pre>
 * G(n) = A(0) + (sum over k &gt;= 1 of A(k) G(n+k-1) ... G(n+1)) G(n)
 * </pre>
 *
 * The starts at a level then follow from those below it, as in Ramaswami's recursion ("A stable recursion for the steady
 * state vector in Markov chains of M/G/1 type"). Probabilities are never subtracted, so tiny ones keep their digits.
 */
final class LevelElimination {
    /** Flows start at this size, and are scaled down when overload takes them far above it. */
    static final double UNIT = 0x1p200;

    private static final int HIGHEST_EXPONENT = 500;
    private static final int EXPONENT_AFTER_RESCALING = 250;
    private static final double VANISHED = 1e-270;

    /** A service without any arrival is given at least this weight, so that every level can be left. */
    private static final double RAREST_DESCENT = 1e-303 * TickClock.SCALE;

    private final int phases;
    private final int cells;
    private final int levels;
    private final AdmittedInService jumps;
    private final IntFunction<double[]> toTop;
    private final double[] descents;
    private final double[] visits;
    private final double[][] starts;
    private final int[] halvingsAt;
    private final @Nullable LongServices longServices;
    private int halvings;

    /** Eliminates the levels, given for each the matrix of reaching the top and coming back to it. */
    LevelElimination(int phases, int levels, AdmittedInService jumps, IntFunction<double[]> toTop) {
        this.phases = phases;
        this.cells = phases * phases;
        this.levels = levels;
        this.jumps = jumps;
        this.toTop = toTop;
        descents = new double[levels * cells];
        visits = new double[levels * cells];
        starts = new double[phases][levels];
        halvingsAt = new int[levels];
        longServices = jumps.longServices
                .map(terms -> new LongServices(terms, phases, levels, descents))
                .orElse(null);
        eliminate();
    }

    private void eliminate() {
        double[] none = jumps.exactly(0);
        double[] leaks = Matrices.rowSums(none, phases);
        for (int phase = 0; phase < phases; phase++) {
            none[phase * phases + phase] += Math.max(0, RAREST_DESCENT - leaks[phase]);
            leaks[phase] = Math.max(leaks[phase], RAREST_DESCENT);
        }
        int band = jumps.reachAbove(AdmittedInService.NEGLIGIBLE_SHARE * Matrices.smallest(jumps.exactly(1)));
        for (int level = levels - 1; level >= 0; level--) {
            Cancellation.check();
            int highest = Math.min(levels, level + (longServices == null ? band : longServices.head));
            double[] far = highest == levels
                    ? toTop.apply(level)
                    : longServices == null ? jumps.exactly(band) : longServices.bringDown(level, toTop.apply(level));
            double[] stays = Matrices.untilLeak(bringDown(far, highest, level, jumps.all(), -level), leaks);
            System.arraycopy(stays, 0, visits, level * cells, cells);
            double[] descent = Matrices.times(stays, none, phases);
            double[] sums = Matrices.rowSums(descent, phases);
            for (int i = 0; i < cells; i++) {
                descents[level * cells + i] = descent[i] / sums[i / phases];
            }
        }
    }

    /**
     * Sums, by Horner's rule, what ends a service above a level, each in the phase in which it next starts there.
     *
     * @param far the rows that end at the highest level; overwritten
     * @param terms the rows that end at each lower one, stored at that level plus the offset
     */
    private double[] bringDown(double[] far, int highest, int level, double[] terms, int offset) {
        if (phases == 2) {
            for (int row = 0; row < far.length; row += 2) {
                bringDownPair(far, row, highest, level, terms, offset);
            }
            return far;
        }
        double[] sum = far;
        double[] spare = new double[far.length];
        for (int end = highest - 1; end > level; end--) {
            System.arraycopy(terms, (end + offset) * far.length, spare, 0, far.length);
            Matrices.addProduct(sum, descents, end * cells, phases, spare);
            double[] used = sum;
            sum = spare;
            spare = used;
        }
        return sum;
    }

    /** The same for one row of two phases, the usual case, kept in registers. */
    private void bringDownPair(double[] far, int row, int highest, int level, double[] terms, int offset) {
        double first = far[row];
        double second = far[row + 1];
        for (int end = highest - 1; end > level; end--) {
            int term = (end + offset) * far.length + row;
            double toFirst = terms[term] + first * descents[4 * end] + second * descents[4 * end + 2];
            second = terms[term + 1] + first * descents[4 * end + 1] + second * descents[4 * end + 3];
            first = toFirst;
        }
        far[row] = first;
        far[row + 1] = second;
    }

    /** Returns the matrix that leads from a service start at a level to the first departure that leaves fewer. */
    double[] descent(int level) {
        return Arrays.copyOfRange(descents, level * cells, (level + 1) * cells);
    }

    /**
     * Finds how often a service starts at each level.
     *
     * @param ending by phase and level, the top included, the flow from below that ends a service there; used up
     */
    void climb(double[][] ending) {
        double[] flat = new double[(levels + 1) * phases];
        int farthest = levels;
        while (farthest > 1 && flowAt(ending, farthest) == 0) {
            farthest--;
        }
        double[][] fromOutside = longServices == null ? new double[0][] : broughtDown(ending);
        for (int level = 0; level < levels; level++) {
            Cancellation.check();
            double[] inflow = longServices != null && level + longServices.head < levels
                    ? inflow(ending, level, longServices, fromOutside[level + longServices.head], flat)
                    : inflow(ending, level, Math.min(levels - 1, farthest), flat);
            double[] stays = Arrays.copyOfRange(visits, level * cells, (level + 1) * cells);
            int exponent = Math.getExponent(Matrices.largest(inflow)) + Math.getExponent(Matrices.largest(stays));
            if (exponent > HIGHEST_EXPONENT) {
                rescale(inflow, ending, level, farthest, exponent - EXPONENT_AFTER_RESCALING);
            }
            double[] here = Matrices.times(inflow, stays, phases);
            if (Matrices.largest(here) * TickClock.SCALE < VANISHED) {
                return;
            }
            halvingsAt[level] = halvings;
            farthest = Math.max(farthest, spread(here, level, ending));
        }
    }

    /** Returns the flow that comes to a level from those below it, perhaps by way of higher ones. */
    private double[] inflow(double[][] ending, int level, int farthest, double[] flat) {
        double least = Double.MAX_VALUE;
        for (double[] flows : ending) {
            least = Math.min(least, flows[level + 1]);
        }
        double allowed = Math.max(AdmittedInService.NEGLIGIBLE_SHARE * least, VANISHED);
        int highest = levels;
        double ignored = flowAt(ending, highest);
        if (ignored <= allowed && highest > level + 1) {
            highest = Math.max(farthest, level + 1);
            while (highest > level + 1 && (ignored += flowAt(ending, highest)) <= allowed) {
                highest--;
            }
        }
        return bringDown(column(ending, highest), highest, level, flatten(ending, level, highest, flat), 0);
    }

    /** The same where long services are kept apart, so that only the levels within their head are visited. */
    private double[] inflow(double[][] ending, int level, LongServices longOnes, double[] fromOutside, double[] flat) {
        int highest = level + longOnes.head;
        double[] far = longOnes.inflow(level, column(ending, levels));
        Arrays.setAll(far, phase -> far[phase] + Math.scalb(fromOutside[phase], -halvings));
        return bringDown(far, highest, level, flatten(ending, level, highest, flat), 0);
    }

    /** Returns, for each level, the flow that ends there or above it but below the top, once it has come down to that level. */
    private double[][] broughtDown(double[][] ending) {
        double[][] sums = new double[levels + 1][phases];
        for (int level = levels - 1; level >= 0; level--) {
            sums[level] = column(ending, level);
            Matrices.addProduct(sums[level + 1], descents, level * cells, phases, sums[level]);
        }
        return sums;
    }

    private double[] flatten(double[][] ending, int level, int highest, double[] flat) {
        for (int phase = 0; phase < phases; phase++) {
            for (int end = level + 1; end < highest; end++) {
                flat[end * phases + phase] = ending[phase][end];
            }
        }
        return flat;
    }

    private static double[] column(double[][] byPhase, int level) {
        double[] column = new double[byPhase.length];
        Arrays.setAll(column, phase -> byPhase[phase][level]);
        return column;
    }

    private static double flowAt(double[][] ending, int level) {
        double flow = 0;
        for (double[] flows : ending) {
            flow += flows[level];
        }
        return flow;
    }

    /** Records the starts at a level, adds where their services end, and returns the highest such level. */
    private int spread(double[] here, int level, double[][] ending) {
        int band = jumps.reachAbove(VANISHED / Matrices.largest(here));
        int count = Math.min(longServices == null ? band : longServices.head - 1, levels - 1 - level);
        for (int from = 0; from < phases; from++) {
            starts[from][level] = here[from];
            for (int to = 0; to < phases; to++) {
                double factor = here[from];
                double[] weights = jumps.entry(from, to);
                double[] flows = ending[to];
                for (int k = 2; k <= count; k++) {
                    flows[level + k] += factor * weights[k];
                }
            }
        }
        if (level + band >= levels) {
            double[] topped = Matrices.times(here, toTop.apply(level), phases);
            for (int to = 0; to < phases; to++) {
                ending[to][levels] += topped[to];
            }
        }
        if (longServices != null && level + longServices.head < levels) {
            longServices.rise(level, here, ending);
            return level + longServices.head;
        }
        return level + count;
    }

    private void rescale(double[] inflow, double[][] ending, int level, int farthest, int shift) {
        halvings += shift;
        if (longServices != null) {
            longServices.scaleDown(shift);
        }
        for (int phase = 0; phase < phases; phase++) {
            inflow[phase] = Math.scalb(inflow[phase], -shift);
            ending[phase][levels] = Math.scalb(ending[phase][levels], -shift);
            for (int end = level + 1; end <= Math.min(farthest, levels - 1); end++) {
                ending[phase][end] = Math.scalb(ending[phase][end], -shift);
            }
        }
    }

    /** Returns how often the flows that entered were halved, to keep the largest results in range. */
    int halvings() {
        return halvings;
    }

    /** Copies the starts, on their final scale, to the levels from an offset. */
    void copyStarts(double[][] target, int offset) {
        for (int phase = 0; phase < phases; phase++) {
            for (int level = 0; level < levels; level++) {
                target[phase][offset + level] = Math.scalb(starts[phase][level], halvingsAt[level] - halvings);
            }
        }
    }
}
