package dev.weir.traces.fit;

import dev.weir.api.Series;
import dev.weir.api.Weighted;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of numbers from 0 in bounded memory. Each bin is under 0.05% wide and stands for the mean of its
 * values, so whole numbers up to 4,096, and any value alone in its bin, come back as they went in.
 */
public final class Histogram {
    private static final int MANTISSA_BITS = 52;
    private static final int BITS = 11;
    private static final int BINS = 1 << BITS;

    /** Smaller values share the bin of 0, which bounds the number of octaves. */
    private static final double TINY = 1e-30;

    /** For each octave that is in use, each bin's count and sum. */
    private final double[] @Nullable [] octaves = new double[1 << 11][];

    /** Counts a value. */
    public void add(double value) {
        long bits = value < TINY ? 0 : Double.doubleToRawLongBits(value);
        int octave = (int) (bits >>> MANTISSA_BITS);
        if (octaves[octave] == null) {
            octaves[octave] = new double[2 * BINS];
        }
        int bin = (int) (bits >>> (MANTISSA_BITS - BITS)) & (BINS - 1);
        octaves[octave][2 * bin]++;
        octaves[octave][2 * bin + 1] += value;
    }

    /** Returns the bins that hold anything, in rising order, each with its count. */
    public List<Weighted> bins() {
        List<Weighted> bins = new ArrayList<>();
        for (double[] octave : octaves) {
            for (int at = 0; octave != null && at < octave.length; at += 2) {
                if (octave[at] > 0) {
                    bins.add(new Weighted(octave[at + 1] / octave[at], octave[at]));
                }
            }
        }
        return bins;
    }

    static double total(List<Weighted> bins) {
        return bins.stream().mapToDouble(Weighted::weight).sum();
    }

    /** Returns the least value that at most a share of the counts exceed. */
    public static double exceededBy(List<Weighted> bins, double share) {
        double left = total(bins);
        double allowed = Math.floor(left * share * (1 + 1e-12));
        for (Weighted bin : bins) {
            left -= bin.weight();
            if (left <= allowed) {
                return bin.value();
            }
        }
        throw new IllegalArgumentException("the histogram is empty");
    }

    /** Returns the share of the counts above each value, thinned to the points that a chart can show. */
    public static Series tail(List<Weighted> bins) {
        double total = total(bins);
        double span = bins.get(bins.size() - 1).value() - bins.get(0).value();
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        double left = total;
        double shownLeft = Double.POSITIVE_INFINITY;
        double shownValue = 0;
        for (Weighted bin : bins) {
            left -= bin.weight();
            if (left <= 0.9 * shownLeft || bin.value() - shownValue >= span / 100) {
                x.add(bin.value());
                y.add(left / total);
                shownLeft = left;
                shownValue = bin.value();
            }
        }
        return Series.of(x.build().toArray(), y.build().toArray());
    }
}
