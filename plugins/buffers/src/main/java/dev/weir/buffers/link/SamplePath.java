package dev.weir.buffers.link;

import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.toolkit.buffer.BufferListener;
import java.util.List;

/** The queue and the first flows' windows over a few cycles of one settled run. It is run when first asked for. */
final class SamplePath {
    private static final int POINTS = 601;
    private static final int CYCLES = 4;
    private static final int LEAST_ROUND_TRIPS = 50;
    private static final int LEAST_PACKETS = 300;
    private static final double MOST_PACKETS = 4e6;

    private final LinkSetup link;
    private final TrialRun trial;
    private final long seed;
    private final double[] times = new double[POINTS];
    private final double[] queue = new double[POINTS];
    private final double[][] windows;
    private boolean recorded;

    SamplePath(LinkSetup link, TrialRun trial, long seed) {
        this.link = link;
        this.trial = trial;
        this.seed = seed;
        windows = new double[Math.min(link.flows(), LinkMeasures.WINDOWS_OVER_TIME.size())][POINTS];
    }

    Value queue() {
        recordOnce();
        return Series.of(times, queue);
    }

    /** Returns the window of a flow, numbered from 0. */
    Value window(int flow) {
        if (flow >= windows.length) {
            return new Value.Undefined("the link has no such flow");
        }
        recordOnce();
        return Series.of(times, windows[flow]);
    }

    private synchronized void recordOnce() {
        if (recorded) {
            return;
        }
        double packets = Math.max(
                Math.max(LEAST_PACKETS, CYCLES * trial.packetsInCycle()),
                LEAST_ROUND_TRIPS * trial.packetsInRoundTrip());
        double duration = Math.min(MOST_PACKETS, packets) / trial.packetRate();
        double begin = Math.min(MOST_PACKETS, Math.max(packets, trial.packetsToFill())) / trial.packetRate();
        Network network = new Network(link, trial.start(), SeededStreams.of(seed), new BufferListener() {});
        List<Sender> senders = network.senders();
        for (int point = 0; point < POINTS; point++) {
            times[point] = duration * point / (POINTS - 1);
            network.runUntil(begin + times[point]);
            queue[point] = network.waiting();
            for (int flow = 0; flow < windows.length; flow++) {
                windows[flow][point] = senders.get(flow).window();
            }
        }
        recorded = true;
    }
}
