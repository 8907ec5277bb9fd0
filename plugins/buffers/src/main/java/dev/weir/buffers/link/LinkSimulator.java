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

    private static final int EXTRA_PACKETS_A_STEP = 7;
    private static final int LEAST_WARM_UP = 1000;
    private static final int ROUND_TRIPS_OF_WARM_UP = 8;

    private final Network network;
    private final LinkCounters counters;
    private final SimulationListener recorder;
    private final long[] deliveredBeforeStretch;
    private double stretchEndsAt;
    private long extraPackets;

    LinkSimulator(LinkSetup link, TrialRun trial, LinkCounters counters, RandomStreams random) {
        this.counters = counters;
        recorder = counters.recorder();
        network = new Network(link, trial.start(), random, recorder);
        deliveredBeforeStretch = new long[link.flows()];
        stretchEndsAt = link.flows() == 0 ? Double.POSITIVE_INFINITY : ROUND_TRIPS_FOR_FAIRNESS * network.meanRtt();
        // Two cycles, since CUBIC's come in pairs: a high plateau, and a low one.
        double spread = 2 * trial.packetsInCycle() * random.service().nextDouble();
        extraPackets = EXTRA_PACKETS_A_STEP * warmUpSteps(trial) - (long) spread;
    }

    /** Returns the steps of warm-up to ask for. With the extra packets they cover two to four cycles, or more. */
    static long warmUpSteps(TrialRun trial) {
        double forTcp = Math.max(trial.packetsInCycle() / 2, ROUND_TRIPS_OF_WARM_UP * trial.packetsInRoundTrip());
        return (long) Math.max(LEAST_WARM_UP, Math.max(forTcp, trial.packetsToFill()));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        recorder.countInto(tally);
        Network.Totals totals = network.totals();
        long copiesBefore = totals.needlessCopies;
        network.sendNext();
        for (int extra = 0; extraPackets > 0 && extra < EXTRA_PACKETS_A_STEP; extra++, extraPackets--) {
            network.sendNext();
        }
        if (totals.needlessCopies > copiesBefore) {
            counters.addNeedlessCopies(tally, totals.needlessCopies - copiesBefore);
        }
        if (network.now() >= stretchEndsAt) {
            countFairness(tally);
        }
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
        if (sum > 0) {
            counters.addFairness(tally, Math.min(1, sum * sum / (senders.size() * squares)));
        }
        stretchEndsAt = network.now() + ROUND_TRIPS_FOR_FAIRNESS * network.meanRtt();
    }
}
