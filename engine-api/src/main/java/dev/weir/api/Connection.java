package dev.weir.api;

/** What a {@link WindowController} can read about its flow. Times are in seconds, and amounts in full-sized packets. */
public interface Connection {
    /** Returns the time, which never runs backwards. */
    double now();

    /** Returns the window as it stands, before the change that is being asked for. It is at least 1. */
    double window();

    /** Returns how many packets have been acknowledged, each counted once. Its growth over time is the delivery rate. */
    long delivered();

    /** Returns how many round trips have ended. One ends when a packet that was sent during it is acknowledged. */
    long rounds();

    /** Returns the round trip of the packet that was acknowledged last. */
    double latestRtt();

    /** Returns the moving average of the round trip, as in RFC 6298. */
    double smoothedRtt();

    /** Returns the shortest round trip so far. The connection was opened on an idle link, so this includes no queue. */
    double minRtt();
}
