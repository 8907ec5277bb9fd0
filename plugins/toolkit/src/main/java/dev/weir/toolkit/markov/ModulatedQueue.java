package dev.weir.toolkit.markov;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.Phases;

/**
 * One server with a finite buffer, whose upper places may be kept for high priority.
 *
 * @param arrivals of both priorities together; Poisson, at a rate that depends on a phase
 * @param service the time that one item takes
 * @param capacity the most that can be present, counting the one in service
 * @param threshold low priority enters while fewer are present
 * @param highShare the chance that an arrival has high priority
 */
public record ModulatedQueue(Arrivals arrivals, RandomTime service, int capacity, int threshold, double highShare) {
    /** Returns the mean arrival rate times the mean service time. */
    public double load() {
        return Phases.meanRate(arrivals) * service.mean();
    }

    /** Returns the most that are ever present. */
    int top() {
        return highShare == 0 ? threshold : capacity;
    }

    /** Returns the share of arrivals that enter when so many are present. */
    double admitted(int present) {
        return present >= top() ? 0 : present >= thinnedFrom() ? highShare : 1;
    }

    /** Returns the level from which arrivals are thinned; the top if they never are. */
    int thinnedFrom() {
        return highShare == 1 ? capacity : threshold;
    }
}
