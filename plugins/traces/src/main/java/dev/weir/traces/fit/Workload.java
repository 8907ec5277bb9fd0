package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.traces.read.Trace;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Arrivals and their service times, recorded or drawn from a fit, which can be played any number of times. Times are
 * whole ticks; see {@link TickScale}.
 */
record Workload(long count, Consumer<Receiver> player) {
    private static final double ROUNDING_OF_A_LONG_SUM = 1e-9;

    @FunctionalInterface
    interface Receiver {
        void arrive(long tick, long serviceTicks);
    }

    static Workload recorded(Service service) {
        Trace trace = service.trace();
        TickScale ticks = new TickScale(service);
        return new Workload(
                trace.count(),
                receiver -> trace.forEach(
                        (nanos, size, trafficClass) -> receiver.arrive(ticks.at(nanos), ticks.toServe(size)),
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
        double ticksPerSecond = Math.scalb(1 / span, TickScale.BITS);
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
