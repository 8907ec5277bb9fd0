package dev.weir.traces.fit;

import dev.weir.api.Series;
import dev.weir.traces.read.Trace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Equal slices of a trace's duration, for charts over time. */
public final class Timeline {
    private static final int MOST_SLICES = 200;

    private final int slices;
    private final double seconds;
    private final double slicesPerNano;

    /** Divides a trace; one that lasts no time has a single slice. */
    public Timeline(Trace trace) {
        slices = (int) Math.max(1, Math.min(MOST_SLICES, Math.min(trace.count() / 2, trace.nanos())));
        seconds = trace.seconds();
        slicesPerNano = slices / Math.max(1.0, (double) trace.nanos());
    }

    /** Returns the number of slices. */
    public int slices() {
        return slices;
    }

    /** Returns the slice of an instant. Later instants than the last arrival belong to the last slice. */
    public int slice(double nanos) {
        return Math.min(slices - 1, (int) (nanos * slicesPerNano));
    }

    /** Returns the values of the slices against their middles. */
    public Series series(double[] values) {
        return Series.of(
                IntStream.range(0, slices)
                        .mapToDouble(slice -> (slice + 0.5) * seconds / slices)
                        .toArray(),
                values);
    }

    Series perSecond(double[] amounts) {
        return series(
                Arrays.stream(amounts).map(amount -> amount * slices / seconds).toArray());
    }
}
