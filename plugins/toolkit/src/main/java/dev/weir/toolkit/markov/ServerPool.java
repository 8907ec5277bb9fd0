package dev.weir.toolkit.markov;

import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.toolkit.fifo.Durations;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Servers that share one buffer, with arrivals of low and high priority that may give up waiting.
 *
 * @param arrivals of both classes together
 * @param highShare the chance that an arrival has high priority
 * @param service the time for which an item holds a server
 * @param servers how many items are served at once
 * @param rule the very object that the arguments gave; its capacity counts those in service, and may be unbounded
 * @param patience how long an item will wait for its service to start; empty if for ever
 * @param expiry what becomes of an item whose patience runs out
 * @param waitTarget the wait that the service level is about, if there is one
 */
public record ServerPool(
        Arrivals arrivals,
        double highShare,
        RandomTime service,
        int servers,
        DiscardRule rule,
        Optional<RandomTime> patience,
        Expiry expiry,
        OptionalDouble waitTarget) {
    static final int LOW = DiscardRule.REALTIME;
    static final int HIGH = DiscardRule.NON_REALTIME;
    static final int CLASSES = 2;

    /** Returns the work that is offered over the work that the servers can do. */
    public double load() {
        return Phases.meanRate(arrivals) * service.mean() / servers;
    }

    /** Says whether there is no limit to the number present. */
    public boolean isUnbounded() {
        return rule.capacity() == Parameter.UNBOUNDED;
    }

    /** Returns the share of the arrivals that are of a class. */
    double share(int trafficClass) {
        return trafficClass == HIGH ? highShare : 1 - highShare;
    }

    boolean hasBothClasses() {
        return highShare > 0 && highShare < 1;
    }

    /** Returns the rate at which the servers finish items while all are busy. */
    double speed() {
        return servers / service.mean();
    }

    boolean expiredLeave() {
        return patience.isPresent() && expiry == Expiry.LEAVE;
    }

    /** Says whether a waiting item's chance of leaving does not depend on how long it has waited. It may be 0. */
    boolean leavesWithoutMemory() {
        return !expiredLeave() || Durations.isExponential(patience.orElseThrow());
    }

    /** Returns the rate at which each waiting item leaves, if it does so {@linkplain #leavesWithoutMemory without memory}. */
    double leavingRate() {
        return expiredLeave() ? 1 / patience.orElseThrow().mean() : 0;
    }
}
