package dev.weir.pbs;

import dev.weir.api.Arguments;
import dev.weir.api.RandomTime;

/** The model's parameters. */
record SharedBufferParameters(
        double arrivalRate, double highShare, RandomTime service, double feedback, int waitingRoom, int threshold) {
    static SharedBufferParameters of(Arguments arguments) {
        return new SharedBufferParameters(
                arguments.get(PartialBufferSharing.ARRIVAL_RATE),
                arguments.get(PartialBufferSharing.HIGH_SHARE),
                arguments.get(PartialBufferSharing.SERVICE),
                arguments.get(PartialBufferSharing.FEEDBACK),
                arguments.get(PartialBufferSharing.WAITING_ROOM),
                arguments.get(PartialBufferSharing.THRESHOLD));
    }

    /** Returns the mean number of retries that follow an attempt. */
    double retryOdds() {
        return feedback / (1 - feedback);
    }

    /** Returns the mean time of all of an item's attempts. */
    double totalService() {
        return service.mean() / (1 - feedback);
    }

    double load() {
        return arrivalRate * totalService();
    }
}
