package dev.weir.buffers.bursty;

import dev.weir.api.Measure;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.fifo.SimulatedServer;
import dev.weir.toolkit.markov.ModulatedQueue;

/** The queue's rules, arrival by arrival. */
final class QueueSimulator implements SplittableSimulator<QueueSimulator> {
    private static final int LOW = 0;
    private static final int HIGH = 1;

    private final ModulatedQueue queue;
    private final Counters counters;
    private final ArrivalClock source;
    private final SimulatedServer server;

    /** {@code arrived} and {@code lost} are pairs, indexed by class. */
    private record Counters(LevelClock clock, int arrived, int lost, int admitted, int waited, int stayed) {}

    private QueueSimulator(ModulatedQueue queue, Counters counters, RandomStreams random) {
        this.queue = queue;
        this.counters = counters;
        source = new ArrivalClock(queue.arrivals(), random.arrivals());
        server = new SimulatedServer(queue.arrivals(), queue.service(), queue.capacity(), counters.clock, random);
    }

    static Simulation describe(ModulatedQueue queue) {
        Simulation.Builder builder =
                Simulation.builder().warmUpAtLeast(Loads.arrivalsToSettle(queue.load(), queue.capacity()));
        LevelClock clock = new LevelClock(builder, queue.capacity());
        Counters c = new Counters(
                clock,
                builder.counters(2),
                builder.counters(2),
                builder.counter(),
                builder.counter(),
                builder.counter());
        builder.loss(
                Measures.LOSS,
                totals -> (totals[c.lost + LOW] + totals[c.lost + HIGH])
                        / (totals[c.arrived + LOW] + totals[c.arrived + HIGH]));
        addLoss(builder, Measures.LOSS_LOW, c, LOW, queue.highShare() < 1);
        addLoss(builder, Measures.LOSS_HIGH, c, HIGH, queue.highShare() > 0);
        return builder.ratio(Measures.MEAN_WAIT, c.waited, c.admitted)
                .ratio(Measures.MEAN_SOJOURN, c.stayed, c.admitted)
                .scalar(Measures.THROUGHPUT, totals -> totals[c.admitted] / clock.elapsed(totals))
                .scalar(Measures.UTILISATION, clock::busyShare)
                .scalar(
                        BurstyBuffer.LOAD,
                        totals -> (totals[c.arrived + LOW] + totals[c.arrived + HIGH])
                                * queue.service().mean()
                                / clock.elapsed(totals))
                .build(random -> new QueueSimulator(queue, c, random));
    }

    private static void addLoss(Simulation.Builder builder, Measure loss, Counters c, int priority, boolean arrives) {
        if (arrives) {
            builder.loss(loss, c.lost + priority, c.arrived + priority);
        } else {
            builder.value(loss, totals -> new Value.Undefined("nothing of this priority arrives"));
        }
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        server.advance(source.nextGap(random.arrivals()), tally);
        int priority = random.arrivals().nextDouble() < queue.highShare() ? HIGH : LOW;
        tally.count(counters.arrived + priority);
        if (server.holdsAtLeast(priority == HIGH ? queue.capacity() : queue.threshold())) {
            tally.count(counters.lost + priority);
            return;
        }
        tally.count(counters.admitted);
        tally.add(counters.waited, server.backlog());
        server.admit(random);
        tally.add(counters.stayed, server.backlog());
    }

    @Override
    public void copyFrom(QueueSimulator other, RandomStreams random) {
        source.copyFrom(other.source);
        server.copyFrom(other.server, random);
    }

    @Override
    public int closeness(int gauge) {
        return server.present();
    }
}
