package dev.weir.toolkit;

import dev.weir.api.Arrivals;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws the gap to the next modulated arrival without following each change of phase, for patterns that change phase
 * thousands or billions of times between arrivals. The draw is exact.
 *
 * <p>Let a Poisson clock tick as fast as the busiest phase has events; each tick is an arrival, a change of phase or
 * nothing. For spans of 1, 2, 4, ... ticks, tables give the chance of an arrival within the span, and of ending it in
 * each phase without one. Long spans are skipped until one holds an arrival, and that span is halved down to the tick.
 * The time that n ticks take has a gamma distribution of shape n.
 */
final class FastPhases {
    private static final int MOST_DOUBLINGS = 1000;

    private final double tickRate;
    /** By the span's power of two, then the phase at its start, then the phase at its end. */
    private final double[][][] quiet;
    /** By the span's power of two, then the phase at its start. */
    private final double[][] arrives;

    private int phase;

    FastPhases(Arrivals arrivals) {
        int phases = arrivals.phases();
        double[] eventRates = new double[phases];
        Arrays.setAll(eventRates, from -> arrivals.rate(from) + Phases.leavingRate(arrivals, from));
        tickRate = Arrays.stream(eventRates).max().orElseThrow();
        double[][] stays = new double[phases][phases];
        double[] comes = new double[phases];
        for (int from = 0; from < phases; from++) {
            comes[from] = arrivals.rate(from) / tickRate;
            for (int to = 0; to < phases; to++) {
                stays[from][to] = (from == to ? tickRate - eventRates[from] : arrivals.switchRate(from, to)) / tickRate;
            }
        }
        List<double[][]> quietSpans = new ArrayList<>();
        List<double[]> arrivalSpans = new ArrayList<>();
        while (true) {
            quietSpans.add(stays);
            arrivalSpans.add(comes);
            if (Arrays.stream(comes).allMatch(chance -> chance > 0.5) || quietSpans.size() > MOST_DOUBLINGS) {
                break;
            }
            comes = arrivesInTwice(stays, comes);
            stays = quietForTwice(stays, comes);
        }
        quiet = quietSpans.toArray(double[][][]::new);
        arrives = arrivalSpans.toArray(double[][]::new);
    }

    private static double[] arrivesInTwice(double[][] stays, double[] comes) {
        return IntStream.range(0, comes.length)
                .mapToDouble(from -> comes[from] + InnerLoops.dot(stays[from], 0, comes, 0, comes.length))
                .toArray();
    }

    /** Rows are scaled to what the arrivals leave, since squaring would double their rounding error each time. */
    private static double[][] quietForTwice(double[][] stays, double[] comesInTwice) {
        double[][] twice = new double[stays.length][stays.length];
        for (int from = 0; from < stays.length; from++) {
            double[] row = twice[from];
            for (int middle = 0; middle < stays.length; middle++) {
                InnerLoops.addMultiple(row, stays[from][middle], stays[middle], 0, stays.length);
            }
            double total = Arrays.stream(row).sum() + comesInTwice[from];
            Arrays.setAll(row, to -> row[to] / total);
        }
        return twice;
    }

    /** Returns the phase in which the last arrival came. */
    int phase() {
        return phase;
    }

    double nextGap(int startPhase, RandomGenerator random) {
        phase = startPhase;
        int longest = quiet.length - 1;
        double ticks = 1;
        for (double left = random.nextDouble(); left >= arrives[longest][phase]; left = random.nextDouble()) {
            passQuietly(longest, left - arrives[longest][phase], false);
            ticks += Math.scalb(1.0, longest);
        }
        for (int half = longest - 1; half >= 0; half--) {
            double left = random.nextDouble() * arrives[half + 1][phase] - arrives[half][phase];
            if (left >= 0) {
                passQuietly(half, left, true);
                ticks += Math.scalb(1.0, half);
            }
        }
        return gamma(ticks, random) / tickRate;
    }

    /** Moves to the phase at the end of a span without arrivals, perhaps knowing that the next such span has one. */
    private void passQuietly(int span, double uniform, boolean arrivalFollows) {
        double[] row = quiet[span][phase];
        double left = uniform;
        for (int to = 0; to < row.length && left >= 0; to++) {
            double chance = arrivalFollows ? row[to] * arrives[span][to] : row[to];
            left -= chance;
            phase = chance > 0 ? to : phase;
        }
    }

    /**
     * Marsaglia and Tsang, "A simple method for generating gamma variables", 2000. The libraries' samplers fix the shape
     * when they are made, and here it differs at each draw.
     */
    private static double gamma(double shape, RandomGenerator random) {
        double d = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double step = normal / Math.sqrt(9 * d);
            double growth = step * (3 + step * (3 + step));
            if (step > -1 && -random.nextExponential() < normal * normal / 2 + d * (3 * Math.log1p(step) - growth)) {
                return d * (1 + growth);
            }
        }
    }
}
