package dev.weir.traces.replay;

import dev.weir.api.Measure;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Weighted;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.traces.fit.FitMeasures;
import dev.weir.traces.fit.Histogram;
import dev.weir.traces.fit.Timeline;
import dev.weir.traces.read.Trace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts what happens in a replay, in nanoseconds, and turns it into measures. */
final class Ledger {
    private static final double NANOS = 1e9;

    private final Trace trace;
    private final Timeline timeline;
    private final long[] lost = new long[2];
    private final BitSet[] whichLost = {new BitSet(), new BitSet()};
    private final double[] lostBySlice;
    private final double[] peakBySlice;
    private final boolean followsBlocks;
    private final @Nullable Histogram waits;
    private double[] timeAtLevel = new double[2];
    private int mostPresent;
    private double lostSize;
    private long begun;
    private long delayed;
    private double waited;
    private long departed;
    private double stayed;

    Ledger(Trace trace, Request request) {
        this.trace = trace;
        timeline = new Timeline(trace);
        lostBySlice = new double[timeline.slices()];
        peakBySlice = new double[timeline.slices()];
        followsBlocks = request.wantsAny(ReplayMeasures.OF_BLOCKS);
        waits = request.wantsAny(WaitMeasures.COSTLY) ? new Histogram() : null;
    }

    void lose(long nanos, int trafficClass, int inClass, double size) {
        lost[trafficClass]++;
        lostSize += size;
        lostBySlice[timeline.slice((double) nanos)]++;
        if (followsBlocks) {
            whichLost[trafficClass].set(inClass);
        }
    }

    void begin(double wait) {
        begun++;
        delayed += wait > 0 ? 1 : 0;
        waited += wait;
        if (waits != null) {
            waits.add(wait / NANOS);
        }
    }

    void depart(double sojourn) {
        departed++;
        stayed += sojourn;
    }

    /** Notes what the buffer holds after an arrival. */
    void hold(long nanos, int space) {
        raisePeak(timeline.slice((double) nanos), space);
    }

    /** Counts a stretch of time in which nothing changes. */
    void spend(double from, double nanos, int present, int space) {
        if (present >= timeAtLevel.length) {
            timeAtLevel = Arrays.copyOf(timeAtLevel, 2 * present);
        }
        timeAtLevel[present] += nanos;
        mostPresent = Math.max(mostPresent, present);
        for (int slice = timeline.slice(from + nanos), first = timeline.slice(from); slice > first; slice--) {
            raisePeak(slice, space);
        }
    }

    private void raisePeak(int slice, int space) {
        if (space > peakBySlice[slice]) {
            peakBySlice[slice] = space;
        }
    }

    void report(Solution solution, int blockSize, int tolerated) {
        double arrivals = (double) trace.count();
        double losses = (double) (lost[0] + lost[1]);
        solution.set(FitMeasures.ARRIVALS, arrivals)
                .set(ReplayMeasures.LOST, losses)
                .set(Measures.LOSS, losses / arrivals)
                .set(ReplayMeasures.PEAK, Arrays.stream(peakBySlice).max().orElseThrow())
                .set(ReplayMeasures.PEAK_OVER_TIME, timeline.series(peakBySlice))
                .set(ReplayMeasures.LOST_OVER_TIME, timeline.series(lostBySlice));
        setRatio(solution, ReplayMeasures.SIZE_LOSS, lostSize, arrivals * trace.meanSize(), "every size is 0");
        for (ReplayMeasures.OfClass measures : ReplayMeasures.BY_CLASS) {
            int index = measures.trafficClass();
            setRatio(
                    solution,
                    measures.loss(),
                    (double) lost[index],
                    (double) trace.count(index),
                    "nothing of this priority arrives");
            reportBlocks(solution, measures, blockSize, tolerated);
        }
        reportWaits(solution);
        reportTime(solution);
    }

    private void reportBlocks(Solution solution, ReplayMeasures.OfClass measures, int blockSize, int tolerated) {
        int blocks = (int) (trace.count(measures.trafficClass()) / blockSize);
        if (blocks == 0) {
            String reason = "the trace has no whole block of this priority";
            solution.undefined(measures.blockLoss(), reason).undefined(measures.blockDistribution(), reason);
        } else if (followsBlocks) {
            BitSet losses = whichLost[measures.trafficClass()];
            double[] counts = new double[blockSize + 1];
            int next = losses.nextSetBit(0);
            for (int block = 1; block <= blocks; block++) {
                int inBlock = 0;
                for (; next >= 0 && next < block * blockSize; next = losses.nextSetBit(next + 1)) {
                    inBlock++;
                }
                counts[inBlock]++;
            }
            solution.set(
                            measures.blockLoss(),
                            Arrays.stream(counts).skip(tolerated + 1L).sum() / blocks)
                    .set(
                            measures.blockDistribution(),
                            Series.fromZero(Arrays.stream(counts)
                                    .map(count -> count / blocks)
                                    .toArray()));
        }
    }

    private void reportWaits(Solution solution) {
        String reason = "the scheme admits nothing";
        setRatio(solution, Measures.MEAN_WAIT, waited / NANOS, (double) begun, reason);
        setRatio(solution, Measures.MEAN_SOJOURN, stayed / NANOS, (double) departed, reason);
        setRatio(solution, WaitMeasures.WAIT_PROBABILITY, (double) delayed, (double) begun, reason);
        if (begun == 0) {
            WaitMeasures.COSTLY.forEach(measure -> solution.undefined(measure, reason));
        } else if (waits != null) {
            List<Weighted> bins = waits.bins();
            WaitMeasures.PERCENTILES.forEach(
                    each -> solution.set(each.measure(), Histogram.exceededBy(bins, each.beyond())));
            solution.set(WaitMeasures.WAIT_TAIL, Histogram.tail(bins));
        }
    }

    private void reportTime(Solution solution) {
        double[] time = Arrays.copyOf(timeAtLevel, mostPresent + 1);
        double busy = Arrays.stream(time).skip(1).sum();
        if (busy + time[0] == 0) {
            Measures.OF_A_QUEUE.forEach(measure -> solution.undefined(measure, "the replay takes no time"));
            return;
        }
        double elapsed = Measures.setOccupancy(solution, time);
        solution.set(Measures.UTILISATION, busy / elapsed)
                .set(Measures.THROUGHPUT, (double) departed * NANOS / elapsed);
    }

    private static void setRatio(Solution solution, Measure measure, double part, double whole, String otherwise) {
        if (whole > 0) {
            solution.set(measure, part / whole);
        } else {
            solution.undefined(measure, otherwise);
        }
    }
}
