package dev.weir.classic;

import dev.weir.api.Arguments;
import dev.weir.api.Parameter;

/** The parameters of M/M/c/K. */
record MmckParameters(double arrivalRate, double serviceMean, int servers, int capacity) {
    static MmckParameters of(Arguments arguments) {
        return new MmckParameters(
                arguments.get(Mmck.ARRIVAL_RATE),
                arguments.get(Mmck.SERVICE_MEAN),
                arguments.get(Mmck.SERVERS),
                arguments.get(Mmck.CAPACITY));
    }

    /** Returns the offered traffic in erlangs: the servers that it would keep busy. */
    double traffic() {
        return arrivalRate * serviceMean;
    }

    /** Returns the offered load on each server. */
    double load() {
        return traffic() / servers;
    }

    /** Returns the mean time between departures while all servers are busy. */
    double departureGap() {
        return serviceMean / servers;
    }

    boolean isUnbounded() {
        return capacity == Parameter.UNBOUNDED;
    }
}
