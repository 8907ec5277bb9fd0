package dev.weir.traces.read;

import dev.weir.api.Cancellation;
import java.util.Arrays;

/** Arrivals held in memory. */
final class Items implements Sink {
    private long[] times = new long[1024];
    private double[] sizes = new double[1024];
    private byte[] classes = new byte[1024];
    private int count;

    int count() {
        return count;
    }

    @Override
    public void accept(long nanos, double size, int trafficClass) {
        if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
            sizes = Arrays.copyOf(sizes, 2 * count);
            classes = Arrays.copyOf(classes, 2 * count);
        }
        times[count] = nanos;
        sizes[count] = size;
        classes[count++] = (byte) trafficClass;
    }

    /** Sorts by time. Arrivals at the same instant keep their order. */
    void sort() {
        long[] sorted = times.clone();
        Arrays.sort(sorted, 0, count);
        double[] movedSizes = new double[sizes.length];
        byte[] movedClasses = new byte[classes.length];
        int[] placed = new int[count];
        for (int i = 0; i < count; i++) {
            int first = firstAt(sorted, times[i]);
            int place = first + placed[first]++;
            movedSizes[place] = sizes[i];
            movedClasses[place] = classes[i];
        }
        times = sorted;
        sizes = movedSizes;
        classes = movedClasses;
    }

    private int firstAt(long[] sorted, long time) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Passes on the first so many. */
    void send(int first, Sink sink) {
        for (int i = 0; i < first; i++) {
            if ((i & 0xffff) == 0) {
                Cancellation.check();
            }
            sink.accept(times[i], sizes[i], classes[i]);
        }
    }

    void removeFirst(int first) {
        count -= first;
        System.arraycopy(times, first, times, 0, count);
        System.arraycopy(sizes, first, sizes, 0, count);
        System.arraycopy(classes, first, classes, 0, count);
    }
}
