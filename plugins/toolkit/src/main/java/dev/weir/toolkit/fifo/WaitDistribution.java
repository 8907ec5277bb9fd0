package dev.weir.toolkit.fifo;

import dev.weir.api.Numbers;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the percentiles and the chart of a wait from its tail, which may in part come from an {@link Inversion}. */
public final class WaitDistribution {
    /** The error aimed at, as a share of the tail. It is a cautious estimate; the true one is usually far less. */
    private static final double AIM = 1e-7;

    /** An error above this share of a percentile's tail, or of all waits in the chart, is worth much more work. */
    private static final double POOR_IN_A_PERCENTILE = 1e-2;

    private static final double POOR_IN_THE_CHART = 3e-4;
    private static final double POOR_IN_A_SHARE = 1e-5;

    /** The complex products that one Fourier series may take: for the chart, for a percentile, and when it is poor. */
    private static final double WORK_FOR_THE_CHART = 1e6;

    private static final double WORK_FOR_A_PERCENTILE = 2.5e6;
    private static final double WORK_WHEN_POOR = 5e8;

    private static final double ERROR_TO_WARN_OF = 1e-3;
    private static final double ROUNDING = 1e-12;

    /** The search covers these multiples of the typical wait. */
    private static final double SHORTEST = 1e-30;

    private static final double LONGEST = 1e100;

    /** The chart ends where this share of those who wait are still waiting, and has at least so many steps. */
    private static final double CHART_DEPTH = 1e-4;

    private static final int CHART_STEPS = 100;
    private static final double NARROWEST_CHART = 1e-6;

    private final double probability;
    private final DoubleUnaryOperator known;
    private final double typical;
    private final double[] atoms;
    private final List<Inversion> inversions;
    private double worstError;

    WaitDistribution(
            double probability, DoubleUnaryOperator known, double typical, double[] atoms, List<Inversion> inversions) {
        this.probability = probability;
        this.known = known;
        this.typical = typical;
        this.atoms = atoms;
        this.inversions = inversions;
    }

    /**
     * Describes a wait whose only atom is at 0.
     *
     * @param probability of waiting at all
     * @param tail the probability of waiting longer than a positive time
     * @param typical any positive time, best near the mean of those who wait
     */
    public static WaitDistribution of(double probability, DoubleUnaryOperator tail, double typical) {
        return new WaitDistribution(probability, tail, typical, new double[0], List.of());
    }

    /** Sets those of the {@link WaitMeasures} that the request wants. */
    public void report(Request request, Solution solution) {
        solution.set(WaitMeasures.WAIT_PROBABILITY, probability);
        setPercentiles(WaitMeasures.PERCENTILES, 0, request, solution);
        if (request.wants(WaitMeasures.WAIT_TAIL)) {
            solution.set(WaitMeasures.WAIT_TAIL, chart());
        }
        warnIfRough("wait", solution);
    }

    /** Sets the wanted percentiles of a sojourn that is this time plus a constant. */
    public void reportSojourns(double constant, Request request, Solution solution) {
        setPercentiles(PoolMeasures.SOJOURN_PERCENTILES, constant, request, solution);
        warnIfRough("sojourn", solution);
    }

    /** Returns the share of waits that are no longer than a time. */
    public double within(double time) {
        if (!(time > SHORTEST * typical)) {
            return 1 - probability;
        }
        boolean improving = true;
        while (improving) {
            improving = sharpened(time, AIM * probability, POOR_IN_A_SHARE * probability, WORK_FOR_A_PERCENTILE);
        }
        return 1 - Math.max(0, Math.min(probability, tail(time)));
    }

    private void setPercentiles(
            List<WaitMeasures.Percentile> percentiles, double constant, Request request, Solution solution) {
        for (WaitMeasures.Percentile percentile : percentiles) {
            if (request.wants(percentile.measure())) {
                double time = percentile(percentile.beyond()) + constant;
                solution.set(percentile.measure(), Double.isFinite(time) ? new Value.Scalar(time) : tooLong());
            }
        }
    }

    private void warnIfRough(String time, Solution solution) {
        if (worstError > ERROR_TO_WARN_OF) {
            solution.warn("The " + time + "'s distribution has steps too sharp to resolve in full. Its tail, and the"
                    + " share of " + time + "s beyond a percentile, may be off by " + Numbers.rounded(worstError, 1)
                    + ".");
        }
    }

    private static Value tooLong() {
        return new Value.Undefined(
                "the tail is so heavy that this lies beyond " + Numbers.exact(LONGEST) + " typical waits");
    }

    private double tail(double time) {
        return known.applyAsDouble(time)
                + inversions.stream().mapToDouble(part -> part.tail(time)).sum();
    }

    private double percentile(double beyond) {
        if (probability <= beyond * (1 + ROUNDING)) {
            return 0;
        }
        while (true) {
            double wait = crossing(beyond);
            if (Double.isInfinite(wait)) {
                return wait;
            }
            // Within an atom, an error that is small beside the jump changes nothing.
            double leeway = Math.min(beyond - tail(wait), tail(wait * (1 - ROUNDING)) - beyond) / 4;
            if (!sharpened(
                    wait, Math.max(leeway, AIM * beyond), POOR_IN_A_PERCENTILE * beyond, WORK_FOR_A_PERCENTILE)) {
                return wait;
            }
        }
    }

    /** Returns where the tail, as it is known so far, falls to a level. */
    private double crossing(double level) {
        double high = typical;
        while (tail(high) > level) {
            high *= Inversion.SPAN;
            if (high > LONGEST * typical) {
                return Double.POSITIVE_INFINITY;
            }
        }
        while (tail(high / Inversion.SPAN) <= level) {
            high /= Inversion.SPAN;
            if (high < SHORTEST * typical) {
                return high;
            }
        }
        double wait =
                new BrentSolver(1e-15, 0, 0).solve(10_000, time -> tail(time) / level - 1, high / Inversion.SPAN, high);
        return Arrays.stream(atoms)
                .filter(atom -> Math.abs(atom - wait) <= ROUNDING * wait)
                .findFirst()
                .orElse(wait);
    }

    /** Improves the least certain part at a time, if that is needed and affordable, and says whether it did. */
    private boolean sharpened(double time, double good, double poor, double work) {
        double error = 0;
        double largest = -1;
        Inversion worst = null;
        for (Inversion part : inversions) {
            double own = part.error(time);
            error += own;
            if (own > largest) {
                largest = own;
                worst = part;
            }
        }
        if (worst == null || error <= good + 10 * ROUNDING * probability) {
            return false;
        }
        if (worst.sharpen(time, error > poor || worst.isCoarse(time) ? WORK_WHEN_POOR : work)) {
            return true;
        }
        worstError = Math.max(worstError, error);
        return false;
    }

    private Value chart() {
        if (probability < Double.MIN_NORMAL / ROUNDING) {
            return Series.of(new double[] {0, typical}, new double[] {probability, 0});
        }
        double depth = CHART_DEPTH * probability;
        double end = Math.min(roughCrossing(depth, depth), LONGEST * typical);
        // A narrow peak far from 0 gets all the points; the line from 0 to its start is flat.
        double start = tail(end / 2) > probability - depth ? roughCrossing(probability - depth, depth) : 0;
        double[] waits = roundSteps(Math.min(start, end * (1 - NARROWEST_CHART)), end);
        double[] tails = new double[waits.length];
        tails[0] = probability;
        for (int i = 1; i < waits.length; i++) {
            boolean improving = true;
            while (improving) {
                improving = sharpened(waits[i], AIM * probability, POOR_IN_THE_CHART * probability, WORK_FOR_THE_CHART);
            }
            // What is left of the ringing must not make the tail rise, or go below 0.
            tails[i] = Math.max(0, Math.min(tails[i - 1], tail(waits[i])));
        }
        return Series.of(waits, tails);
    }

    private double roughCrossing(double level, double error) {
        double time = crossing(level);
        while (Double.isFinite(time) && sharpened(time, error / 10, error, WORK_FOR_THE_CHART)) {
            time = crossing(level);
        }
        return time;
    }

    /** Returns 0, and then times that cover a stretch in steps of 1, 2 or 5 times a power of ten. */
    private static double[] roundSteps(double start, double end) {
        int exponent = (int) Math.floor(Math.log10((end - start) / CHART_STEPS));
        double unit = Math.pow(10, exponent);
        double leading = (end - start) / CHART_STEPS / unit;
        int step = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
        LongStream steps =
                LongStream.rangeClosed(Math.max(1, (long) (start / unit / step)), (long) Math.ceil(end / unit / step));
        return LongStream.concat(LongStream.of(0), steps)
                .mapToDouble(i -> BigDecimal.valueOf(i * step, -exponent).doubleValue())
                .toArray();
    }
}
