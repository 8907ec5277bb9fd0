package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.CLASSES;
import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.api.Occupancy;
import org.jspecify.annotations.Nullable;

/**
 * How many of each class are in service and waiting. A waiting item is named by its class and its <i>rank</i>: how many of
 * that class are newer.
 *
 * @param order the classes of the waiting items as bits, the newest lowest; or {@link #NO_ORDER} if that is not followed
 */
record PoolContent(int servingLow, int servingHigh, int waitingLow, int waitingHigh, long order) implements Occupancy {
    static final long NO_ORDER = -1;

    /** The most waiting items whose order fits. */
    static final int LONGEST_ORDER = Long.SIZE - 2;

    int serving(int trafficClass) {
        return trafficClass == HIGH ? servingHigh : servingLow;
    }

    int waiting(int trafficClass) {
        return trafficClass == HIGH ? waitingHigh : waitingLow;
    }

    int busy() {
        return servingLow + servingHigh;
    }

    int waiting() {
        return waitingLow + waitingHigh;
    }

    @Override
    public int classes() {
        return CLASSES;
    }

    @Override
    public int of(int trafficClass) {
        if (trafficClass != LOW && trafficClass != HIGH) {
            throw new IndexOutOfBoundsException("there is no class " + trafficClass + " among two");
        }
        return serving(trafficClass) + waiting(trafficClass);
    }

    @Override
    public int total() {
        return busy() + waiting();
    }

    /** Returns the class of the oldest waiting item, if the order is followed. */
    int oldest() {
        return classAt(waiting() - 1);
    }

    private int classAt(int place) {
        return (int) (order >>> place) & 1;
    }

    /** Returns this content with more of a class in service, or fewer. */
    PoolContent withServing(int trafficClass, int more) {
        return new PoolContent(
                servingLow + (trafficClass == LOW ? more : 0),
                servingHigh + (trafficClass == HIGH ? more : 0),
                waitingLow,
                waitingHigh,
                order);
    }

    PoolContent withArrival(int trafficClass) {
        return withWaiting(trafficClass, 1, order == NO_ORDER ? NO_ORDER : order << 1 | trafficClass);
    }

    PoolContent withoutWaiting(int trafficClass, int rank) {
        if (order == NO_ORDER) {
            return withWaiting(trafficClass, -1, NO_ORDER);
        }
        int place = -1;
        for (int met = 0; met <= rank; met += classAt(place) == trafficClass ? 1 : 0) {
            place++;
        }
        long newer = order & ((1L << place) - 1);
        return withWaiting(trafficClass, -1, order >>> (place + 1) << place | newer);
    }

    private PoolContent withWaiting(int trafficClass, int more, long newOrder) {
        return new PoolContent(
                servingLow,
                servingHigh,
                waitingLow + (trafficClass == LOW ? more : 0),
                waitingHigh + (trafficClass == HIGH ? more : 0),
                newOrder);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PoolContent that
                && servingLow == that.servingLow
                && servingHigh == that.servingHigh
                && waitingLow == that.waitingLow
                && waitingHigh == that.waitingHigh
                && order == that.order;
    }

    /** A record's own hash would give whole diagonals of a large buffer the same few values. */
    @Override
    public int hashCode() {
        int spread = 0x9E3779B1;
        return (((servingLow * spread + servingHigh) * spread + waitingLow) * spread + waitingHigh) * spread
                + Long.hashCode(order);
    }
}
