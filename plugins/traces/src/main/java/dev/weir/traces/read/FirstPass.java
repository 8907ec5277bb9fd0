package dev.weir.traces.read;

import dev.weir.api.InputException;
import org.jspecify.annotations.Nullable;

/** The first pass over a file: it counts, and keeps the arrivals while they are few. */
final class FirstPass implements DetailedSink {
    private static final long MOST_ARRIVALS = 500_000_000;

    /** So many arrivals show how the clock ticks; looking at all would slow every reading. */
    static final int TICKS_JUDGED = 100_000;

    final ClockTicks ticks = new ClockTicks();
    long count;
    long high;
    long outOfOrder;
    long earliest = Long.MAX_VALUE;
    long latest = Long.MIN_VALUE;
    double totalSize;
    double largest;
    boolean wholeSizes = true;

    @Nullable
    StoredArrivals kept;

    private final int mostKept;
    private long previous = Long.MIN_VALUE;

    FirstPass(int mostKept, boolean detailed) {
        kept = new StoredArrivals(detailed);
        this.mostKept = mostKept;
    }

    @Override
    public void accept(long nanos, double size, int trafficClass, int flow, boolean ecn, double duration) {
        if (++count > MOST_ARRIVALS) {
            throw new InputException(ReadOptions.TRACE, "may have at most " + MOST_ARRIVALS + " arrivals");
        }
        if (count <= TICKS_JUDGED) {
            ticks.accept(nanos, size, trafficClass);
        }
        high += trafficClass;
        outOfOrder += nanos < previous ? 1 : 0;
        previous = nanos;
        earliest = Math.min(earliest, nanos);
        latest = Math.max(latest, nanos);
        totalSize += size;
        largest = size > largest ? size : largest;
        wholeSizes &= size == Math.rint(size);
        if (count > mostKept) {
            kept = null;
        } else if (kept != null) {
            kept.accept(nanos, size, trafficClass, flow, ecn, duration);
        }
    }
}
