package dev.weir.schemes;

import dev.weir.api.Buffer;
import dev.weir.api.Reason;
import dev.weir.api.SplittableDiscipline;

/** One queue whose oldest items are evicted for an arrival that finds it full. Either end may be served. */
record OldestMakesWay(Buffer buffer, boolean servesNewest) implements SplittableDiscipline<OldestMakesWay> {
    @Override
    public void enqueue(int item) {
        if (!buffer.hasRoomFor(item) && !Queues.canMakeRoomFor(buffer, item)) {
            buffer.drop(item, Reason.FULL);
            return;
        }
        while (!buffer.hasRoomFor(item)) {
            buffer.drop(buffer.removeOldest(Queues.ONLY), Reason.EVICTED);
        }
        buffer.add(Queues.ONLY, item);
    }

    @Override
    public int dequeue(int port) {
        Queues.requireOneOutput(port);
        return servesNewest ? buffer.removeNewest(Queues.ONLY) : buffer.removeOldest(Queues.ONLY);
    }

    @Override
    public void copyFrom(OldestMakesWay other) {
        // The order of the items is all the state, and the host copies that.
    }
}
