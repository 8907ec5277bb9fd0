package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.Parameter;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.Loads;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Simulates {@link Traffic} through a buffer. A step is one arrival, with all that happens before it. */
public final class BufferSimulator implements SplittableSimulator<BufferSimulator> {
    private static final int ROUNDS_TO_SETTLE = 3;

    private final SimulationListener listener;
    private final EventLoop loop;
    private final Sources sources;
    // Null if there is nothing to draw again in a copy.
    private final @Nullable RandomTime randomService;
    private final @Nullable RandomTime randomPatience;
    private final Traffic traffic;
    private boolean begun;

    private BufferSimulator(BufferLayout layout, Traffic traffic, SimulationListener listener, RandomStreams random) {
        this.listener = listener;
        loop = new EventLoop(layout, listener, random.decisions());
        sources = new Sources(traffic, loop, random.arrivals());
        // What is left of several attempts does not follow from their total so far.
        randomService = Traffic.isRandom(traffic.service) && traffic.retryChance == 0 ? traffic.service : null;
        randomPatience = Traffic.isRandom(traffic.patience) ? traffic.patience : null;
        this.traffic = traffic;
    }

    /**
     * Finishes the description of a simulation. It asks for the warm-up that the traffic needs, and it reaches rare losses
     * by splitting if the scheme can be copied. Tail drop and thresholds take short cuts that are several times as fast as
     * the {@link EventLoop}, if the listener is a plain {@link Recorder}.
     *
     * @param listeners makes a new listener for each run, as {@link BufferCounters#recorder} does
     */
    public static Simulation build(
            Simulation.Builder simulation,
            BufferLayout layout,
            Traffic traffic,
            Supplier<? extends SimulationListener> listeners) {
        SimulationListener listener = listeners.get();
        Optional<Thresholds> thresholds = listener.getClass() == Recorder.class && hasShortCut(layout, traffic)
                ? Thresholds.of(layout.rule)
                : Optional.empty();
        if (thresholds.isPresent()) {
            return byShortCut(simulation, layout, thresholds.get(), traffic, ((Recorder) listener).counters);
        }
        return simulation.warmUpAtLeast(arrivalsToSettle(layout, traffic)).build(random -> {
            BufferSimulator simulator = new BufferSimulator(layout, traffic, listeners.get(), random);
            return simulator.loop.canBeCopied() ? simulator : new NeverSplit(simulator);
        });
    }

    /** Hides from the engine that a simulator could be copied, where its scheme cannot be. */
    private record NeverSplit(Simulator simulator) implements Simulator {
        @Override
        public void step(RandomStreams random, Tally tally) {
            simulator.step(random, tally);
        }
    }

    /** The short cuts take no care over ties, so they are for modulated arrivals, which have none. */
    private static boolean hasShortCut(BufferLayout layout, Traffic traffic) {
        return layout.ports == 1
                && !layout.countsBytes
                && traffic.sources.size() == 1
                && traffic.sources.get(0).shape() == Arrivals.Shape.MODULATED
                && traffic.patience == null
                && traffic.atStart.isEmpty();
    }

    private static Simulation byShortCut(
            Simulation.Builder simulation,
            BufferLayout layout,
            Thresholds rule,
            Traffic traffic,
            BufferCounters counters) {
        boolean skips = InOrderSimulator.skipsArrivals(layout, rule, traffic);
        // A step that skips the lost arrivals admits an item, and one round of those fills the buffer.
        simulation.warmUpAtLeast(skips ? (1L + ROUNDS_TO_SETTLE) * rule.capacity() : arrivalsToSettle(layout, traffic));
        return layout.servers() == 1 && traffic.retryChance == 0 && !skips
                ? simulation.build(random -> new OneServerSimulator(rule, traffic, counters, random))
                : simulation.build(random -> new InOrderSimulator(layout, rule, traffic, counters, random));
    }

    /** The servers must have turned over a few times, a few periods passed, and an overloaded buffer been renewed. */
    private static long arrivalsToSettle(BufferLayout layout, Traffic traffic) {
        double inOneService = traffic.busyServers();
        int capacity = layout.rule.capacity();
        double places = capacity == Parameter.UNBOUNDED
                ? Double.POSITIVE_INFINITY
                : capacity / (layout.countsBytes ? Math.max(1.0, traffic.bytes) : 1);
        if (traffic.patience != null && layout.expiry == Expiry.LEAVE) {
            places = Math.min(places, layout.servers() + traffic.meanRate() * traffic.patience.mean());
        }
        long toRenew = Double.isFinite(places) && traffic.atStart.isEmpty()
                ? Loads.arrivalsToSettle(inOneService / layout.servers(), (int) places)
                : 0;
        return Math.max(
                toRenew, (long) (ROUNDS_TO_SETTLE * Math.max(inOneService, (double) arrivalsInPeriod(traffic))));
    }

    private static long arrivalsInPeriod(Traffic traffic) {
        return traffic.period() == 0 ? 0 : Math.round(traffic.period() * traffic.meanRate());
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        listener.countInto(tally);
        if (!begun) {
            begin(random);
        }
        sources.offerNext(random);
    }

    private void begin(RandomStreams random) {
        begun = true;
        for (int trafficClass = 0; trafficClass < traffic.atStart.size(); trafficClass++) {
            for (int i = 0; i < traffic.atStart.get(trafficClass); i++) {
                sources.offer(trafficClass, random);
            }
        }
        // Without a random head start, all runs of one length would see the same part of a period.
        long inPeriod = arrivalsInPeriod(traffic);
        for (long ahead = inPeriod > 1 ? random.arrivals().nextLong(inPeriod) : 0; ahead > 0; ahead--) {
            sources.offerNext(random);
        }
    }

    @Override
    public void copyFrom(BufferSimulator other, RandomStreams random) {
        loop.copyFrom(other.loop);
        sources.copyFrom(other.sources);
        listener.copyFrom(other.listener);
        begun = other.begun;
        if (randomService != null) {
            loop.redrawService(randomService, random.service());
        }
        if (randomPatience != null) {
            loop.redrawPatience(randomPatience, random.service());
        }
    }

    @Override
    public int closeness(int gauge) {
        return listener.closeness(loop, gauge);
    }
}
