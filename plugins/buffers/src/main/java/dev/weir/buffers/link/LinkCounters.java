package dev.weir.buffers.link;

import dev.weir.api.Measure;
import dev.weir.api.Reason;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitHistogram;
import dev.weir.toolkit.buffer.BufferCounters;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.toolkit.buffer.Item;
import dev.weir.toolkit.buffer.Recorder;
import dev.weir.toolkit.buffer.SimulationListener;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** What a link counts beside any buffer's counters, and the measures that follow. */
final class LinkCounters {
    private static final double BEYOND_P99 = 0.01;

    // By class.
    private static final List<Measure> LOSSES = List.of(Measures.LOSS_LOW, Measures.LOSS_HIGH);
    private static final List<Measure> MEAN_WAITS = List.of(LinkMeasures.MEAN_WAIT_LOW, LinkMeasures.MEAN_WAIT_HIGH);
    private static final List<Measure> P99_WAITS = List.of(LinkMeasures.WAIT_P99_LOW, LinkMeasures.WAIT_P99_HIGH);

    private final Simulation.Builder simulation;
    private final LinkSetup link;
    private final BufferCounters buffer;
    private final int bytesSent;
    private final int bytesSentInVain;
    private final int fairnessSum;
    private final int fairnessStretches;
    private final int marked;

    /** By class; empty unless there are two classes and their percentiles are wanted. */
    private final List<WaitHistogram> waitsOfClass;

    /**
     * Adds the counters and their measures. A run goes on until its throughput and mean wait are precise, and those
     * losses and marks that can be expected: waiting for others would only use up its time.
     *
     * @param loses whether a class can be expected to lose packets
     */
    LinkCounters(
            Simulation.Builder simulation, LinkSetup link, Request request, IntPredicate loses, boolean expectsMarks) {
        this.simulation = simulation;
        this.link = link;
        double packetTime = link.meanPacketTime();
        double horizon = Math.min(link.places(), 1000) * Math.max(packetTime, link.tcpPacketTime());
        buffer = new BufferCounters(simulation, link.layout(), request, horizon);
        bytesSent = simulation.counter();
        bytesSentInVain = simulation.counter();
        fairnessSum = simulation.counter();
        fairnessStretches = simulation.counter();
        marked = simulation.counter();
        waitsOfClass = link.carriesBothClasses() && request.wantsAny(P99_WAITS)
                ? List.of(
                        WaitHistogram.withoutMeasures(simulation, packetTime, horizon),
                        WaitHistogram.withoutMeasures(simulation, packetTime, horizon))
                : List.of();

        // Declaring a measure as a loss makes the run go on until it is precise.
        simulation
                .loss(Measures.MEAN_WAIT, totals -> buffer.meanWait(totals, 0, 2))
                .loss(LinkMeasures.THROUGHPUT, this::throughput)
                .scalar(
                        LinkMeasures.GOODPUT,
                        totals -> throughput(totals) * Math.max(0, 1 - totals[bytesSentInVain] / totals[bytesSent]));
        add(Measures.LOSS, loses.test(LinkSetup.LOW) || loses.test(LinkSetup.HIGH), buffer::loss);
        add(DropMeasures.MARKED, expectsMarks, totals -> Math.min(1, totals[marked] / buffer.arrived(totals, 0, 2)));
        addClass(LinkSetup.LOW, "no packet has low priority", loses);
        addClass(LinkSetup.HIGH, "no packet has high priority", loses);
        if (link.flows() > 0) {
            simulation.ratio(LinkMeasures.FAIRNESS, fairnessSum, fairnessStretches);
        }
    }

    private void addClass(int which, String ifAbsent, IntPredicate loses) {
        if (!link.carries(which)) {
            for (List<Measure> measures : List.of(LOSSES, MEAN_WAITS, P99_WAITS)) {
                simulation.known(measures.get(which), () -> new Value.Undefined(ifAbsent));
            }
            return;
        }
        add(LOSSES.get(which), loses.test(which), totals -> buffer.loss(totals, which, which + 1));
        simulation.scalar(MEAN_WAITS.get(which), totals -> buffer.meanWait(totals, which, which + 1));
        WaitHistogram waits = waitsOfClass.isEmpty() ? buffer.waits() : waitsOfClass.get(which);
        simulation.percentile(P99_WAITS.get(which), BEYOND_P99, waits::tail);
    }

    private void add(Measure measure, boolean mustBePrecise, ToDoubleFunction<double[]> formula) {
        if (mustBePrecise) {
            simulation.loss(measure, formula);
        } else {
            simulation.scalar(measure, formula);
        }
    }

    /** A run may count the whole of a packet that was begun before it. */
    private double throughput(double[] totals) {
        return Math.min(link.rate(), totals[bytesSent] / buffer.elapsed(totals));
    }

    void addNeedlessCopies(Tally tally, long packets) {
        tally.add(bytesSentInVain, (double) packets * LinkSetup.TCP_BYTES);
    }

    void addFairness(Tally tally, double index) {
        tally.add(fairnessSum, index);
        tally.count(fairnessStretches);
    }

    /** Returns a new listener that counts into these counters. */
    SimulationListener recorder() {
        return new Recorder(buffer) {
            private final boolean byClass = !waitsOfClass.isEmpty();

            @Override
            public void started(Item item, double wait) {
                super.started(item, wait);
                if (byClass) {
                    waitsOfClass.get(item.trafficClass()).add(tally(), wait);
                }
            }

            @Override
            public void departed(Item item, double sojourn) {
                super.departed(item, sojourn);
                tally().add(bytesSent, item.bytes());
            }

            @Override
            public void marked(Item item, Reason reason) {
                super.marked(item, reason);
                tally().count(marked);
            }
        };
    }
}
