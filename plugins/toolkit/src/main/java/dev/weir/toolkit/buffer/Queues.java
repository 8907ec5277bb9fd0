package dev.weir.toolkit.buffer;

import static dev.weir.api.Buffer.NONE;

import java.util.Arrays;

/** The numbered queues of a scheme with a memory: linked lists, so that an item can leave from anywhere in one. */
final class Queues {
    private final Items items;
    private int[] oldest = new int[0];
    private int[] newest = new int[0];
    private int[] lengths = new int[0];
    private long[] bytes = new long[0];
    private int allItems;
    private long allBytes;

    Queues(Items items) {
        this.items = items;
    }

    /** Returns the number of queues so far. The other methods take only those below it. */
    int count() {
        return lengths.length;
    }

    void growTo(int count) {
        int before = count();
        oldest = Arrays.copyOf(oldest, count);
        newest = Arrays.copyOf(newest, count);
        lengths = Arrays.copyOf(lengths, count);
        bytes = Arrays.copyOf(bytes, count);
        Arrays.fill(oldest, before, count, NONE);
        Arrays.fill(newest, before, count, NONE);
    }

    int oldest(int queue) {
        return oldest[queue];
    }

    int newest(int queue) {
        return newest[queue];
    }

    int length(int queue) {
        return lengths[queue];
    }

    long bytes(int queue) {
        return bytes[queue];
    }

    int allItems() {
        return allItems;
    }

    long allBytes() {
        return allBytes;
    }

    void add(int queue, Item item) {
        item.position = queue;
        item.older = newest[queue];
        item.newer = NONE;
        if (item.older == NONE) {
            oldest[queue] = item.number;
        } else {
            items.get(item.older).newer = item.number;
        }
        newest[queue] = item.number;
        count(item, 1);
    }

    void remove(Item item) {
        if (item.older == NONE) {
            oldest[item.position] = item.newer;
        } else {
            items.get(item.older).newer = item.newer;
        }
        if (item.newer == NONE) {
            newest[item.position] = item.older;
        } else {
            items.get(item.newer).older = item.older;
        }
        count(item, -1);
    }

    private void count(Item item, int change) {
        lengths[item.position] += change;
        bytes[item.position] += (long) change * item.bytes;
        allItems += change;
        allBytes += (long) change * item.bytes;
    }

    void copyFrom(Queues other) {
        int count = Math.max(count(), other.count());
        if (count() != other.count()) {
            growTo(count);
            other.growTo(count);
        }
        System.arraycopy(other.oldest, 0, oldest, 0, count);
        System.arraycopy(other.newest, 0, newest, 0, count);
        System.arraycopy(other.lengths, 0, lengths, 0, count);
        System.arraycopy(other.bytes, 0, bytes, 0, count);
        allItems = other.allItems;
        allBytes = other.allBytes;
    }
}
