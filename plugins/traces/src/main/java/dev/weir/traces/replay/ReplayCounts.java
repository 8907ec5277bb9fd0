package dev.weir.traces.replay;

import dev.weir.api.Measure;
import dev.weir.api.Occupancy;
import dev.weir.api.Reason;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.traces.fit.FitMeasures;
import dev.weir.traces.fit.Service;
import dev.weir.traces.fit.Timeline;
import dev.weir.traces.read.Trace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Counts what happens in a replay, in nanoseconds, and turns it into measures. */
@SuppressWarnings("EnumOrdinal") // A map of counts would allocate at each drop.
final class ReplayCounts {
    static final double NANOS = 1e9;

    final ReplayDelays delays;

    // By the ordinal of their reason.
    private final long[] dropped = new long[Reason.values().length];
    private final long[] marked = new long[Reason.values().length];

    private final Trace trace;
    private final int servers;
    private final Timeline timeline;
    private final long[] lost = new long[2];
    private final BitSet[] whichLost = {new BitSet(), new BitSet()};
    private final double[] lostBySlice;
    private final double[] peakBySlice;
    private final boolean followsBlocks;
    private final boolean followsTime;
    private int slice;
    private double[] timeAtLevel = new double[2];
    private int mostPresent;
    private double lostSize;
    private long servedInVain;

    ReplayCounts(Service service, Request request) {
        trace = service.trace();
        servers = service.servers();
        delays = new ReplayDelays(request);
        timeline = new Timeline(trace);
        lostBySlice = new double[timeline.slices()];
        peakBySlice = new double[timeline.slices()];
        followsBlocks = request.wantsAny(ReplayMeasures.OF_BLOCKS);
        followsTime = request.wantsAny(ReplayMeasures.OVER_TIME) || request.wantsAny(Measures.OF_A_QUEUE);
    }

    /** Says whether anything is wanted that needs {@link #hold}, {@link #spend} and {@link #reach}. */
    boolean followsTime() {
        return followsTime;
    }

    /** Counts the loss, for whatever reason, of the item that has this place among the arrivals of its class. */
    void lose(int trafficClass, int inClass, double size) {
        lost[trafficClass]++;
        lostSize += size;
        lostBySlice[slice]++;
        if (followsBlocks) {
            whichLost[trafficClass].set(inClass);
        }
    }

    /** Counts the end of a service that began after the item's patience had run out. */
    void departInVain() {
        servedInVain++;
    }

    void drop(Reason reason) {
        dropped[reason.ordinal()]++;
    }

    void mark(Reason reason) {
        marked[reason.ordinal()]++;
    }

    /** Notes the space that the buffer holds now. */
    void hold(int space) {
        if (space > peakBySlice[slice]) {
            peakBySlice[slice] = space;
        }
    }

    /** Counts a stretch of time in which nothing changes. */
    void spend(double nanos, int present) {
        if (present >= timeAtLevel.length) {
            timeAtLevel = Arrays.copyOf(timeAtLevel, 2 * present);
        }
        timeAtLevel[present] += nanos;
        mostPresent = Math.max(mostPresent, present);
    }

    /** Moves on to a later time in the trace, with the buffer unchanged on the way. */
    void reach(double nanos, Occupancy held) {
        for (int reached = timeline.slice(nanos); slice < reached; ) {
            slice++;
            hold(held.total());
        }
    }

    /** Returns the share of the arrivals that were lost. */
    double loss() {
        return (double) (lost[0] + lost[1]) / (double) trace.count();
    }

    /** Returns how many items the scheme dropped. */
    long rejected() {
        return Arrays.stream(dropped).sum();
    }

    void report(Solution solution, int blockSize, int tolerated) {
        double arrivals = (double) trace.count();
        double losses = (double) (lost[0] + lost[1]);
        solution.set(FitMeasures.ARRIVALS, arrivals)
                .set(ReplayMeasures.LOST, losses)
                .set(Measures.LOSS, loss());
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
        reportOutcomes(solution);
        delays.report(solution, trace.count());
        if (followsTime) {
            reportTime(solution);
        }
    }

    private void reportOutcomes(Solution solution) {
        double arrivals = (double) trace.count();
        solution.set(PoolMeasures.REJECTED, (double) rejected() / arrivals)
                .set(PoolMeasures.ABANDONED, (double) (lost[0] + lost[1] - rejected()) / arrivals)
                .set(DropMeasures.MARKED, (double) Arrays.stream(marked).sum() / arrivals)
                .set(DropMeasures.MARKED_EARLY, (double) marked[Reason.EARLY.ordinal()] / arrivals)
                .set(DropMeasures.MARKED_DELAY, (double) marked[Reason.DELAY.ordinal()] / arrivals);
        for (Reason reason : Reason.values()) {
            solution.set(DropMeasures.dropped(reason), (double) dropped[reason.ordinal()] / arrivals);
        }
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

    private void reportTime(Solution solution) {
        solution.set(ReplayMeasures.PEAK, Arrays.stream(peakBySlice).max().orElseThrow())
                .set(ReplayMeasures.PEAK_OVER_TIME, timeline.series(peakBySlice))
                .set(ReplayMeasures.LOST_OVER_TIME, timeline.series(lostBySlice));
        double[] time = Arrays.copyOf(timeAtLevel, mostPresent + 1);
        // No server idles while an item waits.
        double busy = IntStream.range(1, time.length)
                .mapToDouble(present -> time[present] * Math.min(present, servers) / servers)
                .sum();
        if (busy + time[0] == 0) {
            Measures.OF_A_QUEUE.forEach(measure -> solution.undefined(measure, "the replay takes no time"));
            solution.undefined(PoolMeasures.GOODPUT, "the replay takes no time");
            return;
        }
        double elapsed = Measures.setOccupancy(solution, time);
        solution.set(Measures.UTILISATION, busy / elapsed)
                .set(Measures.THROUGHPUT, (double) (delays.departed() + servedInVain) * NANOS / elapsed)
                .set(PoolMeasures.GOODPUT, (double) delays.departed() * NANOS / elapsed);
    }

    static void setRatio(Solution solution, Measure measure, double part, double whole, String otherwise) {
        if (whole > 0) {
            solution.set(measure, part / whole);
        } else {
            solution.undefined(measure, otherwise);
        }
    }
}
