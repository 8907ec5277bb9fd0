package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Density;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.Densities;
import dev.weir.toolkit.Phases;
import java.util.stream.IntStream;

/**
 * Guesses how long one port's queue gets in a memory without limit, and how soon it forgets its start. It only plans a
 * simulation; no result rests on it.
 *
 * <p>The queue is taken as a Brownian motion that drifts by load - 1 in a mean service time. Below a load of 1, the chance
 * of more than n cells then falls like exp(-2 n (1 - load) / variance).
 *
 * @param variance that of the queue's change in one mean service time, erring high. A Brownian motion understates the
 *     tail of a lightly loaded or nearly regular queue, so it is worked out for a load of at least 1, and is itself at least 1.
 * @param peak the most that the queue ever holds if nothing about it is random, and otherwise 0
 */
record RoughQueue(double load, double variance, int peak) {
    private static final int TIME_CONSTANTS = 3;

    /** Takes a group that has traffic. */
    static RoughQueue of(PortGroup group, RandomTime service) {
        Arrivals arrivals = group.arrivals().orElseThrow();
        int peak = 0;
        if (arrivals.shape() == Arrivals.Shape.PERIODIC && squaredVariation(service) == 0 && group.load() <= 1) {
            Arrivals.Cycle cycle = arrivals.cycle();
            peak = Math.max(1, cycle.burst() - (int) ((cycle.burst() - 1) * cycle.spacing() / service.mean()));
        }
        double variance = Math.max(1, group.load()) * burstiness(arrivals) + squaredVariation(service);
        return new RoughQueue(group.load(), Math.max(1, variance), peak);
    }

    /** Returns the variance of a count of arrivals over its mean, or more. */
    private static double burstiness(Arrivals arrivals) {
        return switch (arrivals.shape()) {
            case PERIODIC -> arrivals.cycle().burst();
            case RENEWAL -> squaredVariation(arrivals.gap());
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
    private static double squaredVariation(RandomTime time) {
        return Math.max(0, time.secondMoment() / (time.mean() * time.mean()) - 1);
    }

    /** Returns the mean cells at a port of a group whose load, or what it gets in of it, is below 1. It is exact for Poisson arrivals. */
    static double meanCells(PortGroup group, double load, RandomTime service) {
        double variability = burstiness(group.arrivals().orElseThrow()) + squaredVariation(service);
        return load + load * load * variability / (2 * (1 - load));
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
        // The first term is for the cell in service.
        double decay = 2 * (1 - load) / variance;
        return s < decay ? Math.log1p(load * Math.expm1(s)) - Math.log1p(-s / decay) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the share of time that goes to services long enough for the queue to gain so many cells. Where services have
     * a heavy tail, one of them is the usual way to a loss, which a Brownian motion misses.
     */
    double stalledUntil(double cells, RandomTime service) {
        double time = cells / load * service.mean();
        return peak > 0
                ? 0
                : service.pieces().stream()
                                .mapToDouble(piece -> piece.weight() * meanAbove(piece, time))
                                .sum()
                        / service.mean();
    }

    private static double meanAbove(TimePiece piece, double time) {
        if (piece instanceof TimePiece.Atom atom) {
            return atom.time() > time ? atom.time() : 0;
        }
        Density density = Densities.of(piece);
        return time >= density.upper() ? 0 : density.meanAbove(Math.max(time, density.lower()));
    }

    /** Returns the service times in which the queue forgets its start, if it can hold at most so many cells. */
    double timeToSettle(int room) {
        if (peak > 0) {
            return 0;
        }
        double unlimited = 2 * variance / ((1 - load) * (1 - load));
        double limited = 2.0 * room * room / (Math.PI * Math.PI * variance) + room;
        return TIME_CONSTANTS * Math.min(unlimited, limited);
    }
}
