package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.fifo.SimulatedServer;
import java.util.function.DoubleConsumer;

/**
 * The short cut for one server under {@link Thresholds}. An item's departure is known as it enters, so there are no
 * events to order. One seed gives it the same items as the {@link EventLoop}.
 */
final class OneServerSimulator implements SplittableSimulator<OneServerSimulator> {
    private final Thresholds rule;
    private final Traffic traffic;
    private final RandomTime service;
    private final BufferCounters counters;
    private final ArrivalClock clock;
    private final SimulatedServer server;

    OneServerSimulator(Thresholds rule, Traffic traffic, BufferCounters counters, RandomStreams random) {
        this.rule = rule;
        this.traffic = traffic;
        this.counters = counters;
        service = traffic.service;
        Arrivals arrivals = traffic.sources.get(0);
        clock = new ArrivalClock(arrivals, random.arrivals());
        server = new SimulatedServer(arrivals, service, rule.capacity(), counters.levels, random);
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        boolean sampled = server.advance(clock.nextGap(random.arrivals()), tally);
        int trafficClass = traffic.drawClass(random.arrivals());
        double work = service.sample(random.service());
        if (server.holdsAtLeast(rule.limit(trafficClass))) {
            counters.countRefused(tally, trafficClass, server.holdsAtLeast(rule.capacity()), 1);
            return;
        }
        if (sampled) {
            counters.countSureToBeServed(tally, trafficClass, server.backlog(), work, server.stride());
        }
        server.admit(work);
    }

    @Override
    public void steps(RandomStreams random, Tally tally, int count) {
        int limit = Math.min(rule.low(), rule.high());
        // Nothing is counted by class here, but the draw keeps the later arrivals the same as under any other scheme.
        DoubleConsumer drawClass = sojourn -> traffic.drawClass(random.arrivals());
        for (int left = count; left > 0; left--) {
            if (server.stride() > 1) {
                left -= server.admitUnsampled(limit, left - 1, random, drawClass);
            }
            step(random, tally);
        }
    }

    @Override
    public void copyFrom(OneServerSimulator other, RandomStreams random) {
        clock.copyFrom(other.clock);
        server.copyFrom(other.server, random);
    }

    @Override
    public int closeness(int gauge) {
        return server.present();
    }
}
