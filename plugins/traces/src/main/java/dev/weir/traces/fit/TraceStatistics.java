package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.api.Weighted;
import dev.weir.traces.read.Sink;
import dev.weir.traces.read.Trace;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleConsumer;

/** The statistics of a trace and the models fitted to them. They take one pass, and last as long as the trace. */
public final class TraceStatistics {
    private static final Map<Trace, TraceStatistics> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    final Timeline timeline;
    final double[] arrivalsBySlice;
    final double[] sizeBySlice;
    final List<Weighted> sizes;
    final List<Weighted> gaps;
    final double gapSquares;
    final List<WindowCounts.Scale> scales;
    final Mmpp mmpp;

    private static final class Pass implements Sink {
        final Histogram sizes = new Histogram();
        final Histogram gaps = new Histogram();
        final Timeline timeline;
        final WindowCounts windows;
        final double[] arrivalsBySlice;
        final double[] sizeBySlice;
        final double meanGap;
        double gapSquares;
        long previous = -1;

        Pass(Trace trace) {
            timeline = new Timeline(trace);
            windows = new WindowCounts(trace);
            arrivalsBySlice = new double[timeline.slices()];
            sizeBySlice = new double[timeline.slices()];
            meanGap = 1 / trace.rate();
        }

        @Override
        public void accept(long nanos, double size, int trafficClass) {
            if (previous >= 0) {
                double gap = (double) (nanos - previous) / 1e9;
                gaps.add(gap);
                gapSquares += (gap - meanGap) * (gap - meanGap);
            }
            previous = nanos;
            sizes.add(size);
            windows.add(nanos, 1);
            int slice = timeline.slice((double) nanos);
            arrivalsBySlice[slice]++;
            sizeBySlice[slice] += size;
        }
    }

    private TraceStatistics(Trace trace, DoubleConsumer progress) {
        Pass pass = new Pass(trace);
        trace.forEach(pass, progress);
        timeline = pass.timeline;
        arrivalsBySlice = pass.arrivalsBySlice;
        sizeBySlice = pass.sizeBySlice;
        sizes = pass.sizes.bins();
        gaps = pass.gaps.bins();
        gapSquares = pass.gapSquares;
        scales = pass.windows.finish();
        mmpp = Mmpp.fit(trace.rate(), scales);
    }

    /** Returns the statistics of a trace. */
    public static TraceStatistics of(Trace trace, DoubleConsumer progress) {
        TraceStatistics statistics = KNOWN.get(trace);
        if (statistics == null) {
            statistics = new TraceStatistics(trace, progress);
            KNOWN.put(trace, statistics);
        }
        return statistics;
    }

    /** Returns the fitted arrivals of a trace that lasts some time: two phases, or one if it shows no bursts. */
    public Arrivals arrivals() {
        return mmpp.arrivals();
    }

    /** Returns the time to serve an item at so many size units a second. */
    public RandomTime service(double serviceRate) {
        return serviceTimes(serviceRate);
    }

    DiscreteDistribution serviceTimes(double serviceRate) {
        return DiscreteDistribution.summarising(sizes).mapped(size -> size / serviceRate);
    }

    /** Returns the Kolmogorov-Smirnov distance of the gaps from exponential ones at this rate. */
    double distanceFromExponential(double rate) {
        double total = Histogram.total(gaps);
        double below = 0;
        double distance = 0;
        for (Weighted bin : gaps) {
            double expected = -Math.expm1(-rate * bin.value());
            distance =
                    Math.max(distance, Math.max(expected - below / total, (below + bin.weight()) / total - expected));
            below += bin.weight();
        }
        return distance;
    }
}
