package dev.weir.traces.read;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.internal.Bisection;
import java.util.Arrays;

/** Arrivals held in memory. Their details take room only if they are wanted. */
final class StoredArrivals implements DetailedSink {
    private static final int FIRST_ROOM = 1024;
    private static final int HIGH = 1;
    private static final int ECN = 2;

    private final boolean detailed;
    private long[] times = new long[FIRST_ROOM];
    private double[] sizes = new double[FIRST_ROOM];
    private byte[] flags = new byte[FIRST_ROOM];
    private int[] flows;
    private double[] durations;
    private int count;

    StoredArrivals(boolean detailed) {
        this.detailed = detailed;
        flows = new int[detailed ? FIRST_ROOM : 0];
        durations = new double[flows.length];
    }

    int count() {
        return count;
    }

    @Override
    public void accept(long nanos, double size, int trafficClass, int flow, boolean ecn, double duration) {
        if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
            sizes = Arrays.copyOf(sizes, 2 * count);
            flags = Arrays.copyOf(flags, 2 * count);
            flows = Arrays.copyOf(flows, 2 * flows.length);
            durations = Arrays.copyOf(durations, 2 * durations.length);
        }
        if (detailed) {
            flows[count] = flow;
            durations[count] = duration;
        }
        times[count] = nanos;
        sizes[count] = size;
        flags[count++] = (byte) (trafficClass | (ecn ? ECN : 0));
    }

    /** Sorts by time. Arrivals at the same instant keep their order. */
    void sort() {
        long[] sorted = times.clone();
        Arrays.sort(sorted, 0, count);
        double[] oldSizes = sizes.clone();
        byte[] oldFlags = flags.clone();
        int[] oldFlows = flows.clone();
        double[] oldDurations = durations.clone();
        int[] placed = new int[count];
        for (int i = 0; i < count; i++) {
            long time = times[i];
            int first = Bisection.firstPassing(0, count - 1, at -> sorted[at] >= time);
            int place = first + placed[first]++;
            sizes[place] = oldSizes[i];
            flags[place] = oldFlags[i];
            if (detailed) {
                flows[place] = oldFlows[i];
                durations[place] = oldDurations[i];
            }
        }
        times = sorted;
    }

    /** Passes on the first so many. */
    void send(int first, DetailedSink sink) {
        for (int i = 0; i < first; i++) {
            if ((i & 0xffff) == 0) {
                Cancellation.check();
            }
            sink.accept(
                    times[i],
                    sizes[i],
                    flags[i] & HIGH,
                    detailed ? flows[i] : 0,
                    (flags[i] & ECN) != 0,
                    detailed ? durations[i] : Double.NaN);
        }
    }

    void removeFirst(int first) {
        count -= first;
        System.arraycopy(times, first, times, 0, count);
        System.arraycopy(sizes, first, sizes, 0, count);
        System.arraycopy(flags, first, flags, 0, count);
        if (detailed) {
            System.arraycopy(flows, first, flows, 0, count);
            System.arraycopy(durations, first, durations, 0, count);
        }
    }
}
