package dev.weir.buffers.pool;

import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.Measure;
import dev.weir.api.ObservedTail;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.BufferCounters;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.toolkit.buffer.RepeatingCycle;
import dev.weir.toolkit.buffer.ServiceOrder;
import dev.weir.toolkit.buffer.Traffic;
import dev.weir.toolkit.fifo.Durations;
import dev.weir.toolkit.markov.ServerPool;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Describes a pool to the shared event loop, for a simulation or for counting a cycle in which nothing is random. */
final class PoolSimulation {
    /** The chart of the wait covers this many times the usual queue at the load, or the mean patience. */
    private static final double LONG_QUEUE = 8;

    private final ServerPool pool;
    private final BufferLayout layout;
    private final Traffic traffic;

    PoolSimulation(ServerPool pool) {
        this.pool = pool;
        layout = BufferLayout.of(pool.rule(), pool.service().mean())
                .withServers(pool.servers())
                .withExpiry(pool.expiry());
        Traffic patient = Traffic.of(pool.arrivals(), pool.service()).withHighShare(pool.highShare());
        traffic = pool.patience().map(patient::withPatience).orElse(patient);
    }

    boolean hasNothingRandom() {
        return RepeatingCycle.covers(layout, traffic);
    }

    boolean repeats() {
        return RepeatingCycle.repeats(layout, traffic);
    }

    Simulation describe(Request request) {
        Simulation.Builder simulation = Simulation.builder();
        BufferCounters counters = count(simulation, request);
        ServiceOrder.warning(pool.rule()).ifPresent(simulation::warn);
        return BufferSimulator.build(simulation, layout, traffic, counters::recorder);
    }

    /** Returns the measures over one cycle of a pool that {@link #repeats}. */
    Solution countCycle(Request request) {
        Simulation.Builder simulation = Simulation.builder();
        BufferCounters counters = count(simulation, request);
        return RepeatingCycle.solve(
                        BufferSimulator.build(simulation, layout, traffic, counters::recorder),
                        layout,
                        traffic,
                        counters.recorder())
                .orElseThrow();
    }

    private BufferCounters count(Simulation.Builder simulation, Request request) {
        BufferCounters counters = new BufferCounters(simulation, layout, request, longWait());
        Map<Measure, Value> known = PoolResults.known(pool);
        if (pool.isUnbounded() && !OverloadTrial.dropsAnything(pool)) {
            known.put(PoolMeasures.REJECTED, new Value.Scalar(0));
            DropMeasures.DROPS.forEach(measure -> known.put(measure, new Value.Scalar(0)));
            if (pool.patience().isEmpty()) {
                List.of(Measures.LOSS, Measures.LOSS_LOW, Measures.LOSS_HIGH)
                        .forEach(loss -> known.putIfAbsent(loss, new Value.Scalar(0)));
            }
        }
        known.forEach((measure, value) -> simulation.known(measure, () -> value));

        addLoss(simulation, known, Measures.LOSS, counters::loss);
        addLoss(simulation, known, PoolMeasures.REJECTED, counters::rejected);
        addLoss(simulation, known, PoolMeasures.ABANDONED, counters::abandoned);
        addLoss(simulation, known, Measures.LOSS_LOW, lossOf(counters, DiscardRule.REALTIME));
        addLoss(simulation, known, Measures.LOSS_HIGH, lossOf(counters, DiscardRule.NON_REALTIME));
        simulation.scalar(PoolMeasures.GOODPUT, counters::goodput);
        pool.waitTarget()
                .ifPresent(target -> simulation.scalar(PoolMeasures.SERVICE_LEVEL, counters.serviceLevel(target)));
        if (PoolMeasures.SOJOURN_PERCENTILES.stream().anyMatch(percentile -> request.wants(percentile.measure()))) {
            Function<double[], ObservedTail> sojourns = counters.sojourns(Durations.atoms(pool.service()));
            for (WaitMeasures.Percentile percentile : PoolMeasures.SOJOURN_PERCENTILES) {
                simulation.percentile(percentile.measure(), percentile.beyond(), sojourns);
            }
        }
        return counters;
    }

    /** Leaves out a loss that is known. A run goes on until its losses are precise, and one that cannot happen never is. */
    private static void addLoss(
            Simulation.Builder simulation,
            Map<Measure, Value> known,
            Measure loss,
            ToDoubleFunction<double[]> formula) {
        if (!known.containsKey(loss)) {
            simulation.loss(loss, formula);
        }
    }

    private static ToDoubleFunction<double[]> lossOf(BufferCounters counters, int trafficClass) {
        return totals -> counters.loss(totals, trafficClass, trafficClass + 1);
    }

    /** Returns where the chart of the wait's tail ends. */
    private double longWait() {
        double room = pool.rule().capacity() - pool.servers() + 1.0;
        double load = pool.load();
        double usual = load < 1 ? LONG_QUEUE / (1 - load) : pool.isUnbounded() ? 1000 : Double.POSITIVE_INFINITY;
        double burst = pool.arrivals().shape() == Arrivals.Shape.PERIODIC
                ? pool.arrivals().cycle().burst()
                : 0;
        double toDrain = Math.min(room + 4 * Math.sqrt(room), usual + burst)
                * pool.service().mean()
                / pool.servers();
        return Math.min(
                toDrain, pool.patience().map(time -> LONG_QUEUE * time.mean()).orElse(toDrain));
    }
}
