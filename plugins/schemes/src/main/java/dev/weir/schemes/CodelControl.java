package dev.weir.schemes;

import dev.weir.api.Buffer;
import dev.weir.api.Reason;

/**
 * CoDel's control of a queue, from RFC 8289. A queue whose items have all waited at least {@code target} for a whole
 * {@code interval} is a standing queue, not a burst. CoDel then drops or marks the item at its head, and goes on at gaps
 * of interval / sqrt(count), counting up, until an item comes through in less than the target.
 */
final class CodelControl {
    /** A backlog of one full packet is never too long, however slow the link. */
    private static final int SPARED_BYTES = 1500;

    /** For so many intervals after a spell of drops, the next spell starts at the pace that this one reached. */
    private static final int REMEMBERED_INTERVALS = 16;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Buffer buffer;
    private final double target;
    private final double interval;

    /** What CoDel remembers of one of the buffer's queues. */
    static class Queue {
        final int number;

        /** When the waits will have been above the target for an interval. */
        private double standingAt = NEVER;

        private boolean dropping;
        private double nextDropAt;
        private long count;
        private long countAtEntry;

        Queue(int number) {
            this.number = number;
        }

        final void copyMemoryFrom(Queue other) {
            standingAt = other.standingAt;
            dropping = other.dropping;
            nextDropAt = other.nextDropAt;
            count = other.count;
            countAtEntry = other.countAtEntry;
        }
    }

    CodelControl(Buffer buffer, double target, double interval) {
        this.buffer = buffer;
        this.target = target;
        this.interval = interval;
    }

    /** Removes and returns the next item to serve, or {@link Buffer#NONE}, after any drops that are due. */
    int next(Queue queue) {
        double now = buffer.now();
        int item = takeHead(queue, now);
        if (now < queue.standingAt) {
            queue.dropping = false;
            return item;
        }
        return queue.dropping ? keepDropping(queue, item, now) : startDropping(queue, item, now);
    }

    private int startDropping(Queue queue, int head, double now) {
        long dropsLastTime = queue.count - queue.countAtEntry;
        boolean recent = now - queue.nextDropAt < REMEMBERED_INTERVALS * interval;
        queue.count = dropsLastTime > 1 && recent ? dropsLastTime : 1;
        queue.countAtEntry = queue.count;
        queue.nextDropAt = now + gap(queue);
        queue.dropping = true;
        if (buffer.mark(head, Reason.DELAY)) {
            return head;
        }
        buffer.drop(head, Reason.DELAY);
        return takeHead(queue, now);
    }

    private int keepDropping(Queue queue, int head, double now) {
        int item = head;
        while (now >= queue.nextDropAt) {
            queue.count++;
            if (buffer.mark(item, Reason.DELAY)) {
                queue.nextDropAt += gap(queue);
                break;
            }
            buffer.drop(item, Reason.DELAY);
            item = takeHead(queue, now);
            if (now < queue.standingAt) {
                queue.dropping = false;
                break;
            }
            queue.nextDropAt += gap(queue);
        }
        return item;
    }

    private double gap(Queue queue) {
        return interval / Math.sqrt((double) queue.count);
    }

    /** Removes the oldest item, and notes whether it waited too long. */
    private int takeHead(Queue queue, double now) {
        int item = buffer.removeOldest(queue.number);
        if (item == Buffer.NONE || now - buffer.arrivedAt(item) < target || backlogIsSpared()) {
            queue.standingAt = NEVER;
        } else if (queue.standingAt == NEVER) {
            // Strictly later, even where the interval is lost in the rounding of a large time.
            queue.standingAt = Math.max(now + interval, Math.nextUp(now));
        }
        return item;
    }

    /** Looks at all queues, since it is the link that must not run dry. */
    private boolean backlogIsSpared() {
        long bytes = buffer.waitingBytes();
        return bytes > 0 ? bytes <= SPARED_BYTES : buffer.waitingItems() <= 1;
    }
}
