package dev.weir.buffers.link;

import dev.weir.toolkit.Loads;
import dev.weir.toolkit.buffer.BufferListener;

/**
 * One run before the engine's, to learn what no formula gives for every scheme and control: between which sizes the
 * windows swing, how many packets one swing takes, and whether packets are lost or marked at all.
 *
 * <p>It starts with the path just full, and slow start then fills the buffer until the scheme objects. It goes on in
 * stretches that double, until two in a row agree on the length of a swing.
 */
final class TrialRun {
    private static final int FIRST_STRETCH = 1 << 13;
    private static final int LONGEST_STRETCH = 1 << 21;
    private static final int SWINGS_TO_SEE = 6;
    private static final int ROUND_TRIPS_TO_SEE = 32;
    private static final double AGREEING_RATIO = 1.5;

    /** A mean window that gains less than this in a stretch without cuts has come to rest, as Vegas's does. */
    private static final double RESTING_GROWTH = 0.5;

    private final LinkSetup link;
    private final Network network;
    private final boolean[] losesOfClass = new boolean[2];
    private boolean marks;
    private Network.Start start;
    private boolean hasCut;
    private double packetRate;
    private double packetsInSwing;
    private boolean resting;
    private boolean swingTooLong;

    TrialRun(LinkSetup link, long seed) {
        this.link = link;
        int flows = Math.max(1, link.flows());
        double fillsThePath = Math.max(1, link.rtt() / link.tcpPace() / flows);
        start = new Network.Start(fillsThePath, fillsThePath, link.mostInFlight() / flows);
        network = new Network(link, start, SeededStreams.of(seed), new BufferListener() {});
        int packets = FIRST_STRETCH;
        watch(packets);
        double swingBefore;
        do {
            swingBefore = packetsInSwing;
            packets *= 2;
            watch(packets);
        } while (packets < LONGEST_STRETCH && !hasSeenEnough(packets, swingBefore));
        swingTooLong = !resting && packetsInSwing > packets;
    }

    private void watch(int packets) {
        Network.Totals totals = network.totals();
        double began = network.now();
        double windowAtFirst = network.meanWindow();
        totals.reset();
        while (totals.sent < packets) {
            network.sendNext();
        }
        // A stretch may lie within one burst of the other traffic, and take no time.
        double tcpRate = (double) totals.sentByTcp / Math.max(link.rtt(), network.now() - began);
        packetRate = tcpRate + link.otherRate();
        losesOfClass[LinkSetup.LOW] = totals.droppedOfClass[LinkSetup.LOW] > 0;
        losesOfClass[LinkSetup.HIGH] = totals.droppedOfClass[LinkSetup.HIGH] > 0;
        marks = totals.marked > 0;
        double cuts = (double) totals.cuts;
        resting = cuts == 0 && network.meanWindow() - windowAtFirst < RESTING_GROWTH;
        packetsInSwing = resting ? 0 : (double) packets * link.flows() / cuts;
        hasCut |= cuts > 0;
        if (cuts > 0) {
            start = new Network.Start(totals.windowsAfterCuts / cuts, totals.windowsBeforeCuts / cuts, 0);
        } else if (resting || !hasCut) {
            start = new Network.Start(network.meanWindow(), network.meanWindow(), 0);
        }
    }

    private boolean hasSeenEnough(int packets, double swingBefore) {
        double needed = Math.max(
                Math.max(SWINGS_TO_SEE * packetsInSwing, ROUND_TRIPS_TO_SEE * packetsInRoundTrip()),
                Math.max(2 * packetsInOtherPeriod(), packetsToFill()));
        return packets >= needed
                && packetsInSwing <= AGREEING_RATIO * swingBefore
                && swingBefore <= AGREEING_RATIO * packetsInSwing;
    }

    /** Returns windows like those of the steady state. */
    Network.Start start() {
        return start;
    }

    /** Returns the packets in the slowest rhythm: a window's rise and fall, or a period of the other traffic. */
    double packetsInCycle() {
        return Math.min(2.0 * LONGEST_STRETCH, Math.max(packetsInSwing, packetsInOtherPeriod()));
    }

    double packetsInRoundTrip() {
        return network.meanRtt() * packetRate;
    }

    /** Returns the packets after which a buffer that the other traffic overloads has forgotten that it was empty. */
    double packetsToFill() {
        double bytesEach = link.countsBytes() ? link.packetSize() : 1;
        return (double) Loads.arrivalsToSettle(link.otherLoad(), (int)
                Math.min(LinkSetup.MOST_PACKETS, link.scheme().capacity() / bytesEach));
    }

    /** Returns the packets that are offered to the buffer in a second. */
    double packetRate() {
        return packetRate;
    }

    /** Says whether the windows did not rise and fall even once in the longest stretch. */
    boolean isSwingTooLong() {
        return swingTooLong;
    }

    boolean loses(int trafficClass) {
        return losesOfClass[trafficClass];
    }

    boolean marks() {
        return marks;
    }

    private double packetsInOtherPeriod() {
        return link.otherPeriod() * packetRate;
    }
}
