package dev.weir.traces.fit;

import dev.weir.traces.read.Trace;

/**
 * Turns a trace's times and sizes into whole ticks, as fine as a {@code long} allows, so that sums are exact. Service
 * times are rounded down, so a departure that ties with an arrival still comes first.
 */
public final class TickScale {
    /** The last departure is before twice two to this power. */
    static final int BITS = 61;

    private static final double ROUNDING_OF_A_QUOTIENT = 1e-15;

    private final int up;
    private final int down;
    private final double ticksPerUnit;
    private final double nanosPerTick;

    /** Picks the tick for a trace and the speed at which it is served. */
    public TickScale(Service service) {
        Trace trace = service.trace();
        double nanosPerUnit = 1e9 / service.rate();
        double work = (double) trace.count() * trace.meanSize() * nanosPerUnit;
        int shift = BITS - Math.getExponent(1 + (double) trace.nanos() + work);
        up = Math.max(0, shift);
        down = Math.min(Long.SIZE - 1, Math.max(0, -shift));
        ticksPerUnit = Math.scalb(nanosPerUnit, shift) * (1 - ROUNDING_OF_A_QUOTIENT);
        nanosPerTick = Math.scalb(1.0, -shift);
    }

    /** Returns the tick of an instant. */
    public long at(long nanos) {
        return nanos << up >> down;
    }

    /** Returns the ticks that it takes to serve a size. */
    public long toServe(double size) {
        return (long) (size * ticksPerUnit);
    }

    /** Returns so many ticks in nanoseconds. */
    public double nanos(long ticks) {
        return (double) ticks * nanosPerTick;
    }
}
