package dev.weir.traces.fit;

import dev.weir.api.Cancellation;
import dev.weir.traces.read.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures how bursty a trace is at each time scale, by how much the number of arrivals varies from one window to the
 * next. The windows double in length from scale to scale, so each closed window adds its count to one of the next scale,
 * and one pass gives the sums of squares and cubes at all of them. A trace of very few arrivals has no scales.
 */
final class WindowCounts {
    /** The longest windows are a sixteenth of the trace. */
    private static final int FEWEST_WINDOWS_POWER = 4;

    private static final int FEWEST_ARRIVALS = 32;

    /**
     * The counts at one scale.
     *
     * @param seconds the length of a window
     * @param windows how many there are
     * @param dispersion the variance of the count over its mean; 1 for Poisson arrivals
     * @param thirdCumulant the third factorial cumulant of the count; 0 for Poisson arrivals
     */
    record Scale(double seconds, double windows, double dispersion, double thirdCumulant) {
        /** Returns the standard deviation of the dispersion of Poisson arrivals. */
        double noise() {
            return Math.sqrt(2 / (windows - 1));
        }
    }

    private final Trace trace;
    private final int finestPower;
    private final double windowsPerNano;
    private final long[] current;
    private final double[] counts;
    private final double[] squares;
    private final double[] cubes;

    WindowCounts(Trace trace) {
        this.trace = trace;
        // The shortest windows hold a tenth of an arrival or less, so that short bursts show.
        finestPower = Math.min(Math.getExponent((double) trace.count()) + 4, Math.getExponent((double) trace.nanos()));
        int scales = trace.count() < FEWEST_ARRIVALS ? 0 : Math.max(0, finestPower - FEWEST_WINDOWS_POWER + 1);
        windowsPerNano = Math.scalb(1 - 1e-15, finestPower) / (double) Math.max(1, trace.nanos());
        current = new long[scales];
        counts = new double[scales + 1];
        squares = new double[scales];
        cubes = new double[scales];
    }

    /**
     * Returns the scales of the arrivals that, with independent sizes, would make the work in a window vary as the
     * trace's does. Each arrival counts as its size over the mean size, and what independent sizes add to the second and
     * third cumulants of such a sum is taken off. Work that is smoother than Poisson counts as Poisson.
     */
    static List<Scale> ofWork(Trace trace, DiscreteDistribution sizes) {
        double meanSize = trace.meanSize();
        WindowCounts work = new WindowCounts(trace);
        trace.forEach((nanos, size, trafficClass) -> work.add(nanos, size / meanSize), done -> Cancellation.check());
        return work
                .finish(
                        sizes.expected(size -> Math.pow(size / meanSize - 1, 2)),
                        sizes.expected(size -> Math.pow(size / meanSize - 1, 3)))
                .stream()
                .map(scale -> new Scale(
                        scale.seconds(), scale.windows(), Math.max(1, scale.dispersion()), scale.thirdCumulant()))
                .toList();
    }

    void add(long nanos, double weight) {
        long window = (long) ((double) nanos * windowsPerNano);
        for (int scale = 0; scale < current.length && current[scale] != window >> scale; scale++) {
            close(scale);
            current[scale] = window >> scale;
        }
        counts[0] += weight;
    }

    private void close(int scale) {
        double count = counts[scale];
        squares[scale] += count * count;
        cubes[scale] += count * count * count;
        counts[scale + 1] += count;
        counts[scale] = 0;
    }

    /** Returns the scales, shortest first, once all arrivals have been added. */
    List<Scale> finish() {
        return finish(0, 0);
    }

    private List<Scale> finish(double weightVariance, double weightThirdMoment) {
        List<Scale> scales = new ArrayList<>();
        for (int scale = 0; scale < current.length; scale++) {
            close(scale);
            double windows = Math.scalb(1.0, finestPower - scale);
            double mean = (double) trace.count() / windows;
            double variance = Math.max(0, squares[scale] / windows - mean * mean);
            double third = cubes[scale] / windows - 3 * mean * variance - mean * mean * mean;
            variance -= mean * weightVariance;
            third -= 3 * variance * weightVariance + mean * weightThirdMoment;
            scales.add(new Scale(
                    trace.seconds() / windows,
                    windows,
                    variance * windows / (windows - 1) / mean,
                    third - 3 * variance + 2 * mean));
        }
        return scales;
    }
}
