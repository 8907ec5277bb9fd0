package dev.weir.buffers.link;

import dev.weir.api.RandomStreams;
import dev.weir.api.Simulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.buffer.SimulationListener;
import java.util.List;

/**
 * One replication of a link. A step is one packet offered to the buffer.
 *
 * <p>TCP's sawtooth is nearly free of chance, so runs of equal length from like starts would all count the same part of
 * it: their mean would be off, and their interval too narrow to show that. So the steps of the warm-up send extra
 * packets, a random number in all, which leaves each run at its own place in the cycle.
 */
final class LinkSimulator implements Simulator {
    /** Fairness is measured over stretches of this many round trips. */
    static final int ROUND_TRIPS_FOR_FAIRNESS = 50;

    private static final int LEAST_WARM_UP = 1000;
    private static final int ROUND_TRIPS_OF_WARM_UP = 8;
    private static final int LEAST_EXTRA_PACKETS_PER_STEP = 7;

    /** Flows that start alike take about this many cycles to drift apart, and lose more until they have. */
    private static final int CYCLES_TO_SETTLE = 16;

    /** The most packets that are spent on that. Where cycles are long, the warm-up still covers about three. */
    private static final int AFFORDABLE_PACKETS = 150_000;

    private final Network network;
    private final LinkCounters counters;
    private final SimulationListener recorder;
    private final long[] deliveredBeforeStretch;
    private double stretchEndsAt;
    private boolean inFirstStretch = true;
    private final int extraPacketsPerStep;
    private long extraPacketsLeft;

    LinkSimulator(LinkSetup link, TrialRun trial, LinkCounters counters, RandomStreams random) {
        this.counters = counters;
        recorder = counters.recorder();
        network = new Network(link, trial.start(), random, recorder);
        deliveredBeforeStretch = new long[link.flows()];
        // A random first stretch, so that runs shorter than a stretch do not all miss the end of one.
        stretchEndsAt = link.flows() == 0
                ? Double.POSITIVE_INFINITY
                : fairnessStretch() * random.service().nextDouble();

        double cycle = trial.packetsInCycle();
        double steps = (double) warmUpSteps(trial);
        double toDriftApart = link.flows() > 1 ? Math.min(CYCLES_TO_SETTLE * cycle, AFFORDABLE_PACKETS) : 0;
        double mostExtra = Math.max(LEAST_EXTRA_PACKETS_PER_STEP * steps, toDriftApart);
        extraPacketsPerStep = (int) Math.ceil(mostExtra / steps);
        // Spread over two cycles, since CUBIC's come in pairs: a high plateau, and a low one.
        extraPacketsLeft = (long) (mostExtra - 2 * cycle * random.service().nextDouble());
    }

    /** Returns the steps of warm-up to ask for, which is about how long a run remembers its past. */
    static long warmUpSteps(TrialRun trial) {
        double forTcp = Math.max(trial.packetsInCycle() / 2, ROUND_TRIPS_OF_WARM_UP * trial.packetsInRoundTrip());
        return (long) Math.max(LEAST_WARM_UP, Math.max(forTcp, trial.packetsToFill()));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        steps(random, tally, 1);
    }

    @Override
    public void steps(RandomStreams random, Tally tally, int count) {
        recorder.countInto(tally);
        Network.Totals totals = network.totals();
        long copiesBefore = totals.needlessCopies;
        for (int step = 0; step < count; step++) {
            network.sendNext();
            for (int extra = 0; extraPacketsLeft > 0 && extra < extraPacketsPerStep; extra++, extraPacketsLeft--) {
                network.sendNext();
            }
            if (network.now() >= stretchEndsAt) {
                countFairness(tally);
            }
        }
        counters.addNeedlessCopies(tally, totals.needlessCopies - copiesBefore);
    }

    /** Jain's index: the square of the mean of the flows' deliveries, over the mean of their squares. */
    private void countFairness(Tally tally) {
        List<Sender> senders = network.senders();
        double sum = 0;
        double squares = 0;
        for (Sender sender : senders) {
            double delivered = (double) (sender.delivered() - deliveredBeforeStretch[sender.flow()]);
            deliveredBeforeStretch[sender.flow()] = sender.delivered();
            sum += delivered;
            squares += delivered * delivered;
        }
        if (sum > 0 && !inFirstStretch) {
            counters.addFairness(tally, Math.min(1, sum * sum / (senders.size() * squares)));
        }
        inFirstStretch = false;
        stretchEndsAt = network.now() + fairnessStretch();
    }

    private double fairnessStretch() {
        return ROUND_TRIPS_FOR_FAIRNESS * network.meanRtt();
    }
}
