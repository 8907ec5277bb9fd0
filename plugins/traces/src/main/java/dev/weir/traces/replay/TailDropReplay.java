package dev.weir.traces.replay;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.CheckedRule;
import dev.weir.traces.fit.TailDropQueue;
import dev.weir.traces.fit.TickScale;
import dev.weir.traces.read.Trace;
import java.util.function.DoubleConsumer;

/**
 * The short cut for a long trace under tail drop, when only losses and waits are wanted, as in a search or a sweep. It
 * uses the {@link TailDropQueue} that sizes buffers for a fit, which takes a third of the event loop's time.
 */
final class TailDropReplay {
    /** A shorter trace takes the event loop a few milliseconds. */
    static final int FEWEST_ARRIVALS = 50_000;

    /** Finding out that a scheme is tail drop must cost much less than the replay. */
    private static final int ARRIVALS_FOR_EACH_QUESTION = 10;

    /** Rounding to ticks then leaves ten digits of the waits. */
    private static final long FEWEST_TICKS_IN_A_SERVICE = 10_000_000_000L;

    private TailDropReplay() {}

    /** Says whether this gives the losses and waits that the event loop would. */
    static boolean suits(ReplaySetup setup) {
        Trace trace = setup.trace();
        if (trace.count() < FEWEST_ARRIVALS
                || setup.rule() instanceof StatefulRule
                || setup.countsSize()
                || setup.patience() != null
                || new TickScale(setup.service()).toServe(trace.meanSize()) < FEWEST_TICKS_IN_A_SERVICE) {
            return false;
        }
        int capacity = setup.rule().capacity();
        int mostLow = trace.count(0) > 0 ? capacity : 0;
        int mostHigh = trace.count(1) > 0 ? capacity : 0;
        return capacity >= setup.service().servers()
                && (mostLow + 1.0) * (mostHigh + 1.0) * ARRIVALS_FOR_EACH_QUESTION <= (double) trace.count()
                && actsAsTailDrop(new CheckedRule(setup.rule()), mostLow, mostHigh);
    }

    /** Asks about every occupancy that the trace's classes can reach. */
    private static boolean actsAsTailDrop(CheckedRule rule, int mostLow, int mostHigh) {
        for (int low = 0; low <= mostLow; low++) {
            Cancellation.check();
            for (int high = 0; high <= Math.min(mostHigh, rule.capacity() - low); high++) {
                ClassCounts held = new ClassCounts(low, high);
                Decision expected = Decision.admitIf(held.total() < rule.capacity());
                if ((mostLow > 0 && !rule.admit(held, 0, 1).equals(expected))
                        || (mostHigh > 0 && !rule.admit(held, 1, 1).equals(expected))
                        || (held.total() > 0 && rule.serve(held) != DiscardRule.IN_ORDER_OF_ARRIVAL)) {
                    return false;
                }
            }
        }
        return true;
    }

    static void run(ReplaySetup setup, ReplayCounts counts, DoubleConsumer progress) {
        int servers = setup.service().servers();
        TailDropQueue queue = new TailDropQueue(servers, setup.rule().capacity() - servers);
        TickScale ticks = new TickScale(setup.service());
        int[] arrived = new int[2];
        setup.trace()
                .forEach(
                        (nanos, size, trafficClass) -> {
                            int inClass = arrived[trafficClass]++;
                            long service = ticks.toServe(size);
                            long wait = queue.arrive(ticks.at(nanos), service);
                            if (wait == TailDropQueue.LOST) {
                                counts.drop(Reason.FULL);
                                counts.lose(trafficClass, inClass, size);
                            } else {
                                counts.delays.begin(ticks.nanos(wait));
                                counts.delays.depart(ticks.nanos(wait + service));
                            }
                        },
                        progress);
    }
}
