package dev.weir.toolkit.buffer;

import static dev.weir.api.Buffer.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbered queues of a scheme with a memory: linked lists, so that an item can leave from anywhere in one. */
final class Queues {
    private final Items items;

    /** Null for those that were never used. */
    private @Nullable Queue[] byNumber = {};

    private int allItems;
    private long allBytes;

    /** The ends and the size of one queue, which lie together so that many queues cost few cache misses. */
    static final class Queue {
        final int number;
        int oldest = NONE;
        int newest = NONE;
        int length;
        long bytes;

        private Queue(int number) {
            this.number = number;
        }

        private void copyFrom(Queue other) {
            oldest = other.oldest;
            newest = other.newest;
            length = other.length;
            bytes = other.bytes;
        }
    }

    Queues(Items items) {
        this.items = items;
    }

    /** Returns the queue of a number that is not negative. */
    Queue get(int number) {
        Queue queue = number < byNumber.length ? byNumber[number] : null;
        return queue != null ? queue : open(number);
    }

    private Queue open(int number) {
        if (number >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, Integer.highestOneBit(2 * number + 1));
        }
        Queue queue = new Queue(number);
        byNumber[number] = queue;
        return queue;
    }

    int allItems() {
        return allItems;
    }

    long allBytes() {
        return allBytes;
    }

    void add(Queue queue, Item item) {
        item.position = queue.number;
        item.older = queue.newest;
        item.newer = NONE;
        if (item.older == NONE) {
            queue.oldest = item.number;
        } else {
            items.get(item.older).newer = item.number;
        }
        queue.newest = item.number;
        count(queue, item, 1);
    }

    void remove(Queue queue, Item item) {
        if (item.older == NONE) {
            queue.oldest = item.newer;
        } else {
            items.get(item.older).newer = item.newer;
        }
        if (item.newer == NONE) {
            queue.newest = item.older;
        } else {
            items.get(item.newer).older = item.older;
        }
        count(queue, item, -1);
    }

    private void count(Queue queue, Item item, int change) {
        queue.length += change;
        queue.bytes += (long) change * item.bytes;
        allItems += change;
        allBytes += (long) change * item.bytes;
    }

    void copyFrom(Queues other) {
        for (int number = 0; number < Math.max(byNumber.length, other.byNumber.length); number++) {
            if (isOpen(number) || other.isOpen(number)) {
                get(number).copyFrom(other.get(number));
            }
        }
        allItems = other.allItems;
        allBytes = other.allBytes;
    }

    private boolean isOpen(int number) {
        return number < byNumber.length && byNumber[number] != null;
    }
}
