package dev.weir.toolkit.buffer;

import static dev.weir.toolkit.buffer.BufferLoop.isAfter;

import dev.weir.api.Cancellation;
import dev.weir.api.Reason;

/**
 * The short cut for one server under {@link Thresholds}, where the caller makes the arrivals. An item's departure is fixed
 * when it enters, so the listener hears its whole fate then, and nothing is left to happen as the clock moves.
 */
final class ForetellingLoop implements BufferLoop {
    private final Thresholds rule;
    private final BufferListener listener;
    private final Item arriving = new Item(0);

    /** A ring of the latest departure times, some of which have passed. Its length is a power of two above the capacity. */
    private final double[] departures;

    private int admitted;
    private long arrivals;
    private double now;
    private double busyUntil;

    /** What rounding took from {@link #busyUntil}. It is carried into the next service, so that errors do not add up. */
    private double roundedAway;

    ForetellingLoop(Thresholds rule, BufferListener listener) {
        this.rule = rule;
        this.listener = listener;
        departures = new double[2 * Integer.highestOneBit(rule.capacity())];
    }

    @Override
    public int present() {
        int present = 0;
        while (holdsAtLeast(present + 1)) {
            present++;
        }
        return present;
    }

    @Override
    public int busy() {
        return holdsAtLeast(1) ? 1 : 0;
    }

    @Override
    public double nextEvent() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void advanceTo(double time) {
        EventLoop.checkMove(now, time);
        now = time;
    }

    @Override
    public Item newItem(int trafficClass, double serviceTime) {
        if (++arrivals % EventLoop.ITEMS_BETWEEN_CHECKS == 0) {
            Cancellation.check();
        }
        arriving.reset(trafficClass, serviceTime, now, arrivals);
        return arriving;
    }

    @Override
    public void offer(Item item) {
        if (item.deadline < Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException("an item with a patience needs an EventLoop");
        }
        listener.arrived(item);
        int limit = rule.limit(item.trafficClass);
        if (limit == 0 || holdsAtLeast(limit)) {
            listener.dropped(item, holdsAtLeast(rule.capacity()) ? Reason.FULL : Reason.EARLY, 0);
            return;
        }
        // The next service follows one that ends this instant without a gap, or a long run of ties would drift apart.
        if (isAfter(now, busyUntil)) {
            endIdleTime();
        }
        double start = busyUntil;
        busyUntil = item.endOfService(start, item.serviceTime + roundedAway);
        roundedAway = item.roundedAway;
        departures[admitted++ & (departures.length - 1)] = busyUntil;

        listener.started(item, isAfter(start, now) ? start - now : 0);
        listener.elapsed(item.serviceTime, 1, 1);
        listener.departed(item, busyUntil - now);
    }

    private void endIdleTime() {
        listener.elapsed(now - busyUntil, 0, 0);
        busyUntil = now;
        roundedAway = 0;
    }

    /** Items leave in order, so it is enough to look at the one that entered so many places ago. */
    private boolean holdsAtLeast(int count) {
        return isAfter(departures[(admitted - count) & (departures.length - 1)], now);
    }
}
