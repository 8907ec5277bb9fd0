package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.Phases;
import java.util.stream.IntStream;

/**
 * One port's queue in a memory without limit, taken as a Brownian motion. It only plans a simulation; no result rests on it.
 *
 * @param variance that of the queue's change in one mean service time, erring high
 * @param peak the most that the queue ever holds if nothing about it is random, and otherwise 0
 */
record RoughQueue(double load, double variance, int peak) {
    private static final int TIME_CONSTANTS = 3;

    /** Takes a group that has traffic. */
    static RoughQueue of(PortGroup group, RandomTime service) {
        Arrivals arrivals = group.arrivals().orElseThrow();
        int peak = 0;
        if (arrivals.shape() == Arrivals.Shape.PERIODIC && spread(service) == 0 && group.load() <= 1) {
            Arrivals.Cycle cycle = arrivals.cycle();
            peak = Math.max(1, cycle.burst() - (int) ((cycle.burst() - 1) * cycle.spacing() / service.mean()));
        }
        return new RoughQueue(group.load(), group.load() * burstiness(arrivals) + spread(service), peak);
    }

    /** Returns the variance of a count of arrivals over its mean, or more. */
    private static double burstiness(Arrivals arrivals) {
        return switch (arrivals.shape()) {
            case PERIODIC -> arrivals.cycle().burst();
            case RENEWAL -> spread(arrivals.gap());
            case MODULATED -> arrivals.phases() == 1 ? 1 : 1 + 2 * mostArrivalsInAPhase(arrivals);
        };
    }

    private static double mostArrivalsInAPhase(Arrivals arrivals) {
        return IntStream.range(0, arrivals.phases())
                .mapToDouble(phase -> arrivals.rate(phase) / Phases.leavingRate(arrivals, phase))
                .max()
                .orElseThrow();
    }

    /** Returns the variance over the square of the mean. */
    private static double spread(RandomTime time) {
        return Math.max(0, time.secondMoment() / (time.mean() * time.mean()) - 1);
    }

    /** Says whether the queue grows until the scheme stops it. */
    boolean fills() {
        return load >= 1 && peak == 0;
    }

    /** Returns the logarithm of the mean of e^(s * cells), which may be infinite. The queue's tail is exponential. */
    double logMoment(double s) {
        if (s == 0 || peak > 0) {
            return s * peak;
        }
        // The cell in service is added, since a queue with little variance holds next to nothing else.
        double decay = 2 * (1 - load) / variance;
        return s < decay ? Math.log1p(load * Math.expm1(s)) - Math.log1p(-s / decay) : Double.POSITIVE_INFINITY;
    }

    /** Returns the service times in which the queue forgets its start, if it can hold at most so many cells. */
    double timeToSettle(int room) {
        if (peak > 0 || variance == 0) {
            return 0;
        }
        double unlimited = 2 * variance / ((1 - load) * (1 - load));
        double limited = 2.0 * room * room / (Math.PI * Math.PI * variance) + room;
        return TIME_CONSTANTS * Math.min(unlimited, limited);
    }
}
