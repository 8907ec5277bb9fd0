package dev.weir.buffers.link;

import dev.weir.api.Connection;
import dev.weir.api.WindowController;
import dev.weir.api.WindowRule;

/**
 * One TCP flow that always has more to send. It keeps as many packets in the network as its window allows, recovers from
 * losses by its {@link Scoreboard} or by a timeout, and leaves the size of the window to a congestion control.
 */
final class Sender implements Connection {
    /** What a sender needs of its surroundings. */
    interface Host {
        double now();

        void transmit(Sender sender, long packet);

        /** Says that {@link Sender#timesOutAt} has changed. */
        void timerSet(Sender sender);

        /** Reports a cut, or a timeout. */
        void windowCut(double from, double to);
    }

    private final Host host;
    private final int flow;
    private final Scoreboard scoreboard = new Scoreboard();
    private final RoundTrips roundTrips;
    private final WindowController controller;

    private double window;
    /** Slow start lasts while the window is below this; 0 once it is over. */
    private double endOfSlowStart;

    /** The part of the first window that has not been {@linkplain #release released} yet. */
    private int heldBack;

    /** Losses and marks of packets below this number have had their cut. */
    private long firstAfterCut;

    /** The window holds still until all packets below this number have arrived. */
    private long recoveredAt;

    private long lastTimedOut = Scoreboard.NONE;
    private double timesOutAt = Double.POSITIVE_INFINITY;
    private long delivered;

    Sender(Host host, int flow, WindowRule control, RoundTrips roundTrips, double window, double endOfSlowStart) {
        this.host = host;
        this.flow = flow;
        this.roundTrips = roundTrips;
        this.window = window;
        this.endOfSlowStart = endOfSlowStart;
        heldBack = (int) window;
        controller = new CheckedController(control, this);
    }

    /**
     * Lets out one more packet of the first window, which would swamp the buffer if it were sent at once. Returns whether
     * any are left.
     */
    boolean release() {
        if (scoreboard.nextNew() == 0) {
            restartTimer();
        }
        if (heldBack > 0) {
            heldBack--;
            fillWindow();
        }
        return heldBack > 0;
    }

    /** Takes the acknowledgement of a packet. Returns false if the receiver had that packet already. */
    boolean acknowledge(long packet, double sentAt, boolean marked) {
        long oldestMissing = scoreboard.oldestMissing();
        boolean isNew = scoreboard.acknowledge(packet);
        delivered += isNew ? 1 : 0;
        roundTrips.measure(sentAt, host.now());
        controller.acknowledged(marked);

        if (scoreboard.findLosses() >= firstAfterCut) {
            cutTo(controller.afterLoss());
            // Fast retransmit: this one packet does not wait until the network has drained to the new window.
            host.transmit(this, scoreboard.takeNext());
            restartTimer();
        } else if (marked && packet >= firstAfterCut) {
            cutTo(controller.afterMark());
        }
        if (packet == oldestMissing) {
            restartTimer();
            if (!marked && scoreboard.oldestMissing() >= recoveredAt) {
                growFor(scoreboard.oldestMissing() - oldestMissing);
            }
        }
        fillWindow();
        return isNew;
    }

    /** Gives up on all that is out, and starts again from one packet (RFC 5681, section 3.1). */
    void timeOut() {
        if (scoreboard.oldestMissing() != lastTimedOut) {
            lastTimedOut = scoreboard.oldestMissing();
            endOfSlowStart = controller.afterTimeout();
        }
        host.windowCut(window, 1);
        window = 1;
        heldBack = 0;
        firstAfterCut = scoreboard.nextNew();
        recoveredAt = 0;
        scoreboard.loseAll();
        roundTrips.backOff();
        restartTimer();
        fillWindow();
    }

    /**
     * A packet that fills a gap acknowledges those behind it too. They count for up to one round trip's growth, but in slow
     * start for one packet only (RFC 5681, section 3.1).
     */
    private void growFor(long packets) {
        boolean slowStart = window < endOfSlowStart;
        for (long left = slowStart ? 1 : Math.min(packets, (long) window); left > 0; left--) {
            grow(slowStart);
        }
    }

    private void grow(boolean slowStart) {
        double grown = slowStart ? controller.growInSlowStart(window) : controller.grow();
        if (!slowStart || grown < window) {
            endOfSlowStart = 0;
        }
        window = grown < 1 ? 1 : grown;
    }

    private void cutTo(double smaller) {
        double before = window;
        window = Math.max(1, smaller);
        host.windowCut(before, window);
        endOfSlowStart = 0;
        heldBack = 0;
        firstAfterCut = scoreboard.nextNew();
        recoveredAt = firstAfterCut;
    }

    private void fillWindow() {
        while (scoreboard.inNetwork() + heldBack + 1 <= window) {
            host.transmit(this, scoreboard.takeNext());
        }
    }

    private void restartTimer() {
        timesOutAt = host.now() + roundTrips.timeout();
        host.timerSet(this);
    }

    int flow() {
        return flow;
    }

    double timesOutAt() {
        return timesOutAt;
    }

    @Override
    public double now() {
        return host.now();
    }

    @Override
    public double window() {
        return window;
    }

    @Override
    public long delivered() {
        return delivered;
    }

    @Override
    public long rounds() {
        return roundTrips.rounds();
    }

    @Override
    public double latestRtt() {
        return roundTrips.latest();
    }

    @Override
    public double smoothedRtt() {
        return roundTrips.smoothed();
    }

    @Override
    public double minRtt() {
        return roundTrips.shortest();
    }
}
