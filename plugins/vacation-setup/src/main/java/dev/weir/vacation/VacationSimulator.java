package dev.weir.vacation;

import dev.weir.api.Measure;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ItemQueue;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitHistogram;
import dev.weir.toolkit.fifo.Durations;
import dev.weir.toolkit.fifo.SimulatedQueue;
import dev.weir.toolkit.fifo.SingleServerQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The server's rules, event by event. A step is one arrival with the periods that end before it. */
final class VacationSimulator implements SplittableSimulator<VacationSimulator> {
    private enum Phase {
        BUSY(VacationSetup.BUSY_SHARE),
        CLOSE_DOWN(VacationSetup.CLOSE_DOWN_SHARE),
        VACATION(VacationSetup.VACATION_SHARE),
        IDLE(VacationSetup.IDLE_SHARE),
        SETUP(VacationSetup.SETUP_SHARE);

        @SuppressWarnings("ImmutableEnumChecker") // Measures are immutable.
        private final Measure share;

        Phase(Measure share) {
            this.share = share;
        }
    }

    private final VacationParameters server;
    private final Counters counters;
    private final ItemQueue queue = new ItemQueue();
    private Phase phase = Phase.IDLE;
    private double now;
    private double phaseStart;
    private double phaseEnd = Double.POSITIVE_INFINITY;

    private record Counters(
            LevelClock clock,
            WaitHistogram waits,
            int phases,
            int arrived,
            int lost,
            int setups,
            int departed,
            int stayed) {
        @SuppressWarnings("EnumOrdinal") // The counters are numbered as the phases are.
        int timeIn(Phase phase) {
            return phases + phase.ordinal();
        }

        double share(double[] totals, Phase... some) {
            return time(totals, some) / time(totals, Phase.values());
        }

        private double time(double[] totals, Phase[] some) {
            return Arrays.stream(some)
                    .mapToDouble(phase -> totals[timeIn(phase)])
                    .sum();
        }
    }

    private VacationSimulator(VacationParameters server, Counters counters) {
        this.server = server;
        this.counters = counters;
    }

    static Simulation describe(VacationParameters server, Request request) {
        SingleServerQueue queue = server.queue();
        Simulation.Builder simulation =
                Simulation.builder().warmUpAtLeast(Loads.arrivalsToSettle(queue.load(), queue.capacity()));
        Counters c = new Counters(
                new LevelClock(simulation, queue.capacity()),
                histogram(server, simulation, request),
                simulation.counters(Phase.values().length),
                simulation.counter(),
                simulation.counter(),
                simulation.counter(),
                simulation.counter(),
                simulation.counter());
        SimulatedQueue.addLoss(
                simulation,
                queue.capacity(),
                totals -> totals[c.lost] / totals[c.arrived],
                c.waits,
                queue.service(),
                server.vacation(),
                server.setup());
        for (Phase phase : Phase.values()) {
            simulation.scalar(phase.share, totals -> c.share(totals, phase));
        }
        return simulation
                .known(Measures.LOAD, queue.load())
                .scalar(VacationSetup.OPEN_SHARE, totals -> c.share(totals, Phase.SETUP, Phase.BUSY, Phase.CLOSE_DOWN))
                .scalar(VacationSetup.SETUP_RATE, totals -> totals[c.setups] / c.clock.elapsed(totals))
                .scalar(Measures.UTILISATION, totals -> c.share(totals, Phase.BUSY))
                .scalar(Measures.THROUGHPUT, totals -> totals[c.departed] / c.clock.elapsed(totals))
                .ratio(Measures.MEAN_SOJOURN, c.stayed, c.departed)
                .build(random -> new VacationSimulator(server, c));
    }

    private static WaitHistogram histogram(VacationParameters server, Simulation.Builder simulation, Request request) {
        SingleServerQueue queue = server.queue();
        double service = queue.service().mean();
        double away = server.vacation().mean() + server.setup().mean();
        double shortest = away > 0 ? Math.min(service, away) : service;
        double horizon = 2 * away + service * SimulatedQueue.longQueue(queue.load(), queue.capacity());
        return new WaitHistogram(simulation, request, shortest, horizon, Durations.atoms(server.setup()));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        double arrival =
                now + random.arrivals().nextExponential() / server.queue().arrivalRate();
        while (phaseEnd <= arrival) {
            advanceTo(phaseEnd, tally);
            endPhase(random, tally);
        }
        advanceTo(arrival, tally);
        tally.count(counters.arrived);
        if (queue.size() == server.queue().capacity()) {
            tally.count(counters.lost);
        } else if (phase == Phase.IDLE || phase == Phase.CLOSE_DOWN) {
            // The clock restarts here, so that short periods are not rounded away and a constant set-up stays exact.
            now = 0;
            queue.add(now, 0);
            begin(phase == Phase.IDLE ? Phase.SETUP : Phase.BUSY, random, tally);
        } else {
            queue.add(now, 0);
        }
    }

    private void advanceTo(double time, Tally tally) {
        counters.clock.add(tally, queue.size(), time - now);
        tally.add(counters.timeIn(phase), time - now);
        now = time;
    }

    private void endPhase(RandomStreams random, Tally tally) {
        if (phase == Phase.BUSY) {
            tally.count(counters.departed);
            tally.add(counters.stayed, now - queue.time(0));
            queue.removeOldest();
        }
        Phase next = switch (phase) {
            case BUSY, SETUP -> queue.size() > 0 ? Phase.BUSY : Phase.CLOSE_DOWN;
            case CLOSE_DOWN -> Phase.VACATION;
            case VACATION, IDLE -> queue.size() > 0 ? Phase.SETUP : Phase.IDLE;
        };
        begin(next, random, tally);
    }

    private void begin(Phase next, RandomStreams random, Tally tally) {
        if (next == Phase.SETUP) {
            tally.count(counters.setups);
        } else if (next == Phase.BUSY && phase == Phase.SETUP) {
            counters.waits.addPerhapsConstant(tally, now - queue.time(0));
        } else if (next == Phase.BUSY) {
            counters.waits.add(tally, now - queue.time(0));
        }
        phase = next;
        phaseStart = now;
        RandomTime duration = duration();
        phaseEnd = duration == null ? Double.POSITIVE_INFINITY : now + duration.sample(random.service());
    }

    /** Returns how long the current phase lasts, or null if only an arrival ends it. */
    private @Nullable RandomTime duration() {
        return switch (phase) {
            case BUSY -> server.queue().service();
            case CLOSE_DOWN -> server.closeDown();
            case VACATION -> server.vacation();
            case SETUP -> server.setup();
            case IDLE -> null;
        };
    }

    @Override
    public void copyFrom(VacationSimulator other, RandomStreams random) {
        queue.copyFrom(other.queue);
        phase = other.phase;
        now = other.now;
        phaseStart = other.phaseStart;
        RandomTime duration = duration();
        phaseEnd =
                duration == null ? other.phaseEnd : now + duration.sampleRemaining(now - phaseStart, random.service());
    }

    @Override
    public int closeness(int gauge) {
        return queue.size();
    }
}
