package dev.weir.schemes;

import dev.weir.api.Buffer;
import dev.weir.api.Reason;

/**
 * CoDel's control of one queue, from RFC 8289. A queue whose items have all waited at least {@code target} for a whole
 * {@code interval} is a standing queue, not a burst. CoDel then drops or marks the item at its head, and goes on at gaps
 * of interval / sqrt(count), counting up, until an item comes through in less than the target.
 */
final class CodelQueue {
    /** A backlog of one full packet is never too long, however slow the link. */
    private static final int SPARED_BYTES = 1500;

    /** For so many intervals after a spell of drops, the next spell starts at the pace that this one reached. */
    private static final int REMEMBERED_INTERVALS = 16;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Buffer buffer;
    private final int queue;
    private final double target;
    private final double interval;

    /** When the waits will have been above the target for an interval. */
    private double standingAt = NEVER;

    private boolean dropping;
    private double nextDropAt;
    private long count;
    private long countAtEntry;

    CodelQueue(Buffer buffer, int queue, double target, double interval) {
        this.buffer = buffer;
        this.queue = queue;
        this.target = target;
        this.interval = interval;
    }

    /** Removes and returns the next item to serve, or {@link Buffer#NONE}, after any drops that are due. */
    int next() {
        double now = buffer.now();
        int item = takeHead(now);
        if (now < standingAt) {
            dropping = false;
            return item;
        }
        return dropping ? keepDropping(item, now) : startDropping(item, now);
    }

    private int startDropping(int head, double now) {
        long dropsLastTime = count - countAtEntry;
        boolean recent = now - nextDropAt < REMEMBERED_INTERVALS * interval;
        count = dropsLastTime > 1 && recent ? dropsLastTime : 1;
        countAtEntry = count;
        nextDropAt = now + gap();
        dropping = true;
        if (buffer.mark(head, Reason.DELAY)) {
            return head;
        }
        buffer.drop(head, Reason.DELAY);
        return takeHead(now);
    }

    private int keepDropping(int head, double now) {
        int item = head;
        while (now >= nextDropAt) {
            count++;
            if (buffer.mark(item, Reason.DELAY)) {
                nextDropAt += gap();
                break;
            }
            buffer.drop(item, Reason.DELAY);
            item = takeHead(now);
            if (now < standingAt) {
                dropping = false;
                break;
            }
            nextDropAt += gap();
        }
        return item;
    }

    private double gap() {
        return interval / Math.sqrt((double) count);
    }

    /** Removes the oldest item, and notes whether it waited too long. */
    private int takeHead(double now) {
        int item = buffer.removeOldest(queue);
        if (item == Buffer.NONE || now - buffer.arrivedAt(item) < target || backlogIsSpared()) {
            standingAt = NEVER;
        } else if (standingAt == NEVER) {
            // Strictly later, even where the interval is lost in the rounding of a large time.
            standingAt = Math.max(now + interval, Math.nextUp(now));
        }
        return item;
    }

    /** Looks at all queues, since it is the link that must not run dry. */
    private boolean backlogIsSpared() {
        long bytes = buffer.waitingBytes();
        return bytes > 0 ? bytes <= SPARED_BYTES : buffer.waitingItems() <= 1;
    }

    void copyFrom(CodelQueue other) {
        standingAt = other.standingAt;
        dropping = other.dropping;
        nextDropAt = other.nextDropAt;
        count = other.count;
        countAtEntry = other.countAtEntry;
    }
}
