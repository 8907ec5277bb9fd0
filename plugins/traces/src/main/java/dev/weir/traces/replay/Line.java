package dev.weir.traces.replay;

import java.util.Arrays;

/** The items of one class in the buffer, oldest first. */
final class Line {
    private long[] times = new long[16];
    private double[] sizes = new double[16];

    /** Each item's place in the trace, and among the arrivals of its class, in one number. */
    private long[] places = new long[16];

    private int head;
    private int count;

    int count() {
        return count;
    }

    void add(long nanos, double size, int inTrace, int inClass) {
        if (count == times.length) {
            grow();
        }
        int slot = slot(count++);
        times[slot] = nanos;
        sizes[slot] = size;
        places[slot] = (long) inTrace << Integer.SIZE | inClass;
    }

    /** Doubles the ring. The items that had wrapped round move to the new half. */
    private void grow() {
        times = Arrays.copyOf(times, 2 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
        places = Arrays.copyOf(places, 2 * count);
        System.arraycopy(times, 0, times, count, head);
        System.arraycopy(sizes, 0, sizes, count, head);
        System.arraycopy(places, 0, places, count, head);
    }

    long oldestTime() {
        return times[head];
    }

    double oldestSize() {
        return sizes[head];
    }

    /** Returns a number that rises with the order of arrival; the largest of all if the line is empty. */
    long oldestPlace() {
        return count == 0 ? Long.MAX_VALUE : places[head];
    }

    double newestSize() {
        return sizes[slot(count - 1)];
    }

    int newestInClass() {
        return (int) places[slot(count - 1)];
    }

    void removeOldest() {
        head = slot(1);
        count--;
    }

    void removeNewest() {
        count--;
    }

    private int slot(int index) {
        return (head + index) & (times.length - 1);
    }
}
