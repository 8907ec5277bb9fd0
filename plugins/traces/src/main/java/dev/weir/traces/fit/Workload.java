package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.traces.read.Trace;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Arrivals and their service times, recorded or drawn from a fit, which can be played any number of times.
 *
 * <p>Times are whole ticks, as fine as a {@code long} allows, so sums are exact. Service times are rounded down, so a
 * departure that ties with an arrival still comes first.
 */
record Workload(long count, Consumer<Receiver> player) {
    /** The last departure is before two to this power. */
    private static final int TICK_BITS = 61;

    private static final double ROUNDING_OF_A_QUOTIENT = 1e-15;
    private static final double ROUNDING_OF_A_LONG_SUM = 1e-9;

    @FunctionalInterface
    interface Receiver {
        void arrive(long tick, long serviceTicks);
    }

    /** Returns a trace that is served at so many size units a second. */
    static Workload recorded(Trace trace, double serviceRate) {
        double nanosPerUnit = 1e9 / serviceRate;
        int shift = TICK_BITS
                - Math.getExponent(
                        1 + (double) trace.nanos() + (double) trace.count() * trace.meanSize() * nanosPerUnit);
        double ticksPerUnit = Math.scalb(nanosPerUnit, shift) * (1 - ROUNDING_OF_A_QUOTIENT);
        int up = Math.max(0, shift);
        int down = Math.min(Long.SIZE - 1, Math.max(0, -shift));
        return new Workload(
                trace.count(),
                receiver -> trace.forEach(
                        (nanos, size, trafficClass) ->
                                receiver.arrive(nanos << up >> down, (long) (size * ticksPerUnit)),
                        done -> Cancellation.check()));
    }

    /** Draws an arrival for each of these service times. */
    static Workload drawn(Arrivals arrivals, double[] services, RandomGenerator random) {
        ArrivalClock clock = new ArrivalClock(arrivals, random);
        int count = services.length;
        double[] gaps = new double[count];
        double span = 0;
        for (int i = 0; i < count; i++) {
            gaps[i] = clock.nextGap(random);
            span += gaps[i] + services[i];
        }
        double ticksPerSecond = Math.scalb(1 / span, TICK_BITS);
        long[] ticks = new long[count];
        long[] serviceTicks = new long[count];
        long now = 0;
        for (int i = 0; i < count; i++) {
            now += (long) (gaps[i] * ticksPerSecond);
            ticks[i] = now;
            serviceTicks[i] = (long) (services[i] * ticksPerSecond * (1 - ROUNDING_OF_A_LONG_SUM));
        }
        return new Workload(count, receiver -> {
            for (int i = 0; i < count; i++) {
                receiver.arrive(ticks[i], serviceTicks[i]);
            }
        });
    }
}
