package dev.weir.schemes;

import dev.weir.api.Buffer;
import dev.weir.api.InputException;
import dev.weir.api.Reason;

/** The steps that the schemes with a memory have in common. */
final class Queues {
    /** The queue of a scheme that needs only one. */
    static final int ONLY = 0;

    private Queues() {}

    /**
     * Adds an arrival to the only queue if there is room. One that the scheme has picked to signal congestion is marked,
     * or dropped if its sender would not understand a mark.
     */
    static void offer(Buffer buffer, int item, boolean picked) {
        if (!buffer.hasRoomFor(item)) {
            buffer.drop(item, Reason.FULL);
        } else if (picked && !buffer.mark(item, Reason.EARLY)) {
            buffer.drop(item, Reason.EARLY);
        } else {
            buffer.add(ONLY, item);
        }
    }

    /** Says whether an arrival would fit if all that wait made way. If not, nobody should be evicted for it. */
    static boolean canMakeRoomFor(Buffer buffer, int item) {
        long waiting = buffer.countsBytes() ? buffer.waitingBytes() : buffer.waitingItems();
        return buffer.space(item) <= buffer.capacity() - buffer.total() + waiting;
    }

    /** Refuses a switch, whose ports would each need a scheme of their own. */
    static void requireOneOutput(int port) {
        if (port != 0) {
            throw new InputException(
                    "scheme",
                    "manages the queue of one output; for a switch choose tail-drop, partition, dynamic-threshold or"
                            + " longest-queue");
        }
    }
}
