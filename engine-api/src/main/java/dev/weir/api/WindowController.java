package dev.weir.api;

/**
 * Steers the window of one {@link Connection}: the number of packets that it may have in the network. It is used by one
 * thread at a time, and should allocate nothing for a packet.
 *
 * <p>Each method but {@link #acknowledged} returns a number of packets, which may have a fraction. It must be above 0
 * and at most {@link #LARGEST_WINDOW}; the host checks this. A sender can always have one packet out, so a window below
 * 1 acts as 1.
 */
public interface WindowController {
    /** The largest window, in packets. */
    double LARGEST_WINDOW = 1e7;

    /**
     * Returns the window after one more packet was acknowledged in order, past slow start. It may be smaller than before.
     * It is not called for a marked packet, nor after a cut until all that was then on its way has arrived. An
     * acknowledgement that covers several packets calls it for each, up to a window's worth.
     */
    double grow();

    /** Returns the window after a loss. Losses and marks among the packets then on their way cause no further cut. */
    double afterLoss();

    /** Returns the window after a packet came back with an ECN mark. By default a mark counts as a loss. */
    default double afterMark() {
        return afterLoss();
    }

    /**
     * Returns the window at which slow start will end, after a timeout. The window itself starts again from 1. Further
     * timeouts for the same packet keep this answer.
     */
    default double afterTimeout() {
        return afterLoss();
    }

    /**
     * Stands in for {@link #grow} during slow start. By default it adds a packet, which doubles the window each round
     * trip. Returning less than the current window ends slow start early.
     */
    default double growInSlowStart(double window) {
        return window + 1;
    }

    /**
     * Sees every acknowledgement, before any other method is called for it. This is the place to measure delay, rate or
     * the share of marks.
     *
     * @param marked whether the packet met congestion and was marked
     */
    default void acknowledged(boolean marked) {}
}
