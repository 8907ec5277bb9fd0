package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Follows the queue through all the late ticks of a long service at once, to finish a {@link ServiceWalk}.
 *
 * <p>Each term of a {@link GeometricTail} gives the n-th of those ticks the weight ratio^n. Summed with such weights,
 * the probabilities at a level follow from those at the level below, so a term takes one pass over the levels. The
 * terms go side by side, which the JIT vectorises.
 */
final class GeometricWalk {
    /** Sums that have sunk to nothing are cleared this often, before they turn denormal and slow. */
    private static final int LEVELS_BETWEEN_SWEEPS = 8;

    private final TickClock ticks;
    private final int phases;
    private final double[] ratios;
    private final IntToDoubleFunction admitted;
    private final boolean backwards;

    GeometricWalk(TickClock ticks, double[] ratios, IntToDoubleFunction admitted, boolean backwards) {
        this.ticks = ticks;
        this.phases = ticks.phases;
        this.ratios = ratios;
        this.admitted = admitted;
        this.backwards = backwards;
    }

    /**
     * Adds the terms, each with its factor, to a sum.
     *
     * @param enters by phase and level, the chance that a tick comes from the level below
     * @param negligible values of the vector below this may be dropped
     * @return by phase and term, what each adds at the level of the tail's head, the highest that the start can reach
     */
    double[][] addTo(double[][] sum, double[] factors, double[][] start, double[][] enters, double negligible) {
        int head = ticks.tail.orElseThrow().head;
        double[][] atHead = new double[phases][ratios.length];
        double[][] inflows = new double[phases][ratios.length];
        double[][] here = new double[phases][ratios.length];
        double[][] visits = {};
        for (int level = 0; level < sum[0].length; level++) {
            Cancellation.check();
            if (level == 0 || admitted.applyAsDouble(level) != admitted.applyAsDouble(level - 1)) {
                visits = visits(admitted.applyAsDouble(level));
            }
            for (int phase = 0; phase < phases; phase++) {
                flowIn(inflows[phase], start[phase][level], enters[phase][level], here[phase]);
            }
            for (int phase = 0; phase < phases; phase++) {
                Arrays.fill(here[phase], 0);
                for (int other = 0; other < phases; other++) {
                    addProducts(here[phase], visits[phase * phases + other], inflows[other]);
                }
                // Only a sum far below what is promised can come out negative.
                sum[phase][level] += Math.max(0, InnerLoops.dot(factors, 0, here[phase], 0, factors.length));
                if (level % LEVELS_BETWEEN_SWEEPS == 0) {
                    clearBelow(negligible, here[phase]);
                }
                if (level == head) {
                    addProducts(atHead[phase], factors, here[phase]);
                }
            }
        }
        return atHead;
    }

    /** Returns, by pair of phases and by term, the matrix that leads from what a term adds at a level to the next. */
    double[][] levelRatios(double share) {
        double[][] visits = visits(share);
        double[][] steps = new double[phases * phases][ratios.length];
        for (int entry = 0; entry < steps.length; entry++) {
            int from = entry / phases;
            double[] stays = visits[entry % phases * phases + from];
            Arrays.setAll(steps[entry], term -> ratios[term] * ticks.arrives[from] * share * stays[term]);
        }
        return steps;
    }

    /** Returns, by pair of phases and by term, the discounted ticks spent at a level that admits this share. */
    private double[][] visits(double share) {
        double[][] visits = new double[phases * phases][ratios.length];
        for (int term = 0; term < ratios.length; term++) {
            double ratio = ratios[term];
            double[] stays = Matrices.untilLeak(
                    Arrays.stream(ticks.switches).map(chance -> ratio * chance).toArray(),
                    Arrays.stream(ticks.arrives)
                            .map(chance -> 1 - ratio + ratio * share * chance)
                            .toArray());
            for (int i = 0; i < stays.length; i++) {
                visits[backwards ? i : i % phases * phases + i / phases][term] = stays[i];
            }
        }
        return visits;
    }

    private void flowIn(double[] inflow, double start, double enters, double[] below) {
        for (int term = 0; term < inflow.length; term++) {
            inflow[term] = start + enters * ratios[term] * below[term];
        }
    }

    static void addProducts(double[] sum, double[] left, double[] right) {
        for (int term = 0; term < sum.length; term++) {
            sum[term] += left[term] * right[term];
        }
    }

    private static void clearBelow(double floor, double[] values) {
        for (int term = 0; term < values.length; term++) {
            values[term] = values[term] < floor ? 0 : values[term];
        }
    }
}
