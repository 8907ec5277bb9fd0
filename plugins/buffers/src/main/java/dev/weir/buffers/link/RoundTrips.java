package dev.weir.buffers.link;

/**
 * One flow's measurements of its round trip, and the timeout that follows from them (RFC 6298). Acknowledgements echo
 * the time of sending, as with TCP's timestamps, so a packet that was sent twice is timed rightly too.
 *
 * <p>The timeout is {@code smoothed + max(minTimeout, 4 * variation)}. As in Linux, the minimum is a margin on top of the
 * round trip, since the variation behind a long and steady queue is next to nothing.
 */
final class RoundTrips {
    private static final double SMOOTHING = 1.0 / 8;
    private static final double VARIATION_SMOOTHING = 1.0 / 4;
    private static final int VARIATIONS_OF_MARGIN = 4;

    /** Backing off stops at this many seconds. */
    private static final double LONGEST_BACK_OFF = 60;

    private final double minTimeout;
    private double latest;
    private double shortest;
    private double smoothed;
    private double variation;
    private double timeout;
    private long rounds;
    private double roundBegan;

    /**
     * Starts as if one round trip had been measured.
     *
     * @param idle the round trip of a packet that does not wait
     * @param expected the round trip once the queue has built up
     */
    RoundTrips(double idle, double expected, double minTimeout) {
        this.minTimeout = minTimeout;
        latest = idle;
        shortest = idle;
        smoothed = expected;
        variation = expected / 2;
        timeout = timeoutWithoutBackOff();
    }

    /** Takes in an acknowledgement. The averages move once a round trip, which is what their weights are meant for. */
    void measure(double sentAt, double now) {
        latest = now - sentAt;
        if (latest < shortest) {
            shortest = latest;
        }
        if (sentAt >= roundBegan) {
            rounds++;
            roundBegan = now;
            variation += VARIATION_SMOOTHING * (Math.abs(smoothed - latest) - variation);
            smoothed += SMOOTHING * (latest - smoothed);
            timeout = timeoutWithoutBackOff();
        }
    }

    void backOff() {
        timeout = Math.max(timeout, Math.min(2 * timeout, LONGEST_BACK_OFF));
    }

    double timeout() {
        return timeout;
    }

    double latest() {
        return latest;
    }

    double shortest() {
        return shortest;
    }

    double smoothed() {
        return smoothed;
    }

    long rounds() {
        return rounds;
    }

    private double timeoutWithoutBackOff() {
        return smoothed + Math.max(minTimeout, VARIATIONS_OF_MARGIN * variation);
    }
}
