package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Simulation;
import dev.weir.buffers.sharedmemory.LossForecast.Outlook;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.Traffic;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Describes a switch to the event loop, in which each port is a class with a server of its own. */
final class SwitchSimulation {
    /** A run that reports everything does not go on for the sake of a loss that looks rarer than this. */
    private static final double RAREST_BY_DEFAULT = 1e-12;

    /** Nor does any run for one that looks rarer than this, which splitting would not reach in its time. */
    private static final double RAREST_ON_REQUEST = 1e-60;

    private final Switch system;
    private final Predicate<Measure> isWanted;
    private final double rarest;
    private final Simulation.Builder simulation;
    private final LevelClock levels;
    private final List<GroupCounters> counters;

    /** Adds to a description that already has the measures which follow from the input. */
    SwitchSimulation(Switch system, Predicate<Measure> isWanted, Simulation.Builder simulation) {
        this.system = system;
        this.isWanted = isWanted;
        this.simulation = simulation;
        rarest = SharedMemory.MEASURES.stream().allMatch(isWanted) ? RAREST_BY_DEFAULT : RAREST_ON_REQUEST;
        int capacity = system.rule().capacity();
        levels = new LevelClock(simulation, capacity);
        counters = List.of(new GroupCounters(simulation, capacity), new GroupCounters(simulation, capacity));
    }

    Simulation describe() {
        LossForecast forecast = new LossForecast(system);
        WarmStart start = new WarmStart(system);
        List<Outlook> outlooks = system.groups().stream()
                .map(group -> group.hasTraffic() ? forecast.outlook(group) : new Outlook(Double.NEGATIVE_INFINITY, 0))
                .toList();
        addTotals();
        int likelier = outlooks.get(0).logLoss() >= outlooks.get(1).logLoss() ? 0 : 1;
        simulation.gauge(likelier);
        addLoss(
                Measures.LOSS,
                totals -> sum(counted -> totals[counted.lost]) / sum(counted -> counted.arrived(totals)),
                outlooks.get(likelier));
        for (int number = 0; number < Switch.GROUPS; number++) {
            if (system.group(number).hasTraffic()) {
                addGroup(number, outlooks.get(number));
            }
        }
        List<Arrivals> sources = IntStream.range(0, system.ports())
                .mapToObj(port -> system.groupOf(port).arrivals().orElse(Arrivals.poisson(0)))
                .toList();
        return BufferSimulator.build(
                simulation.warmUpAtLeast(start.warmUp()),
                BufferLayout.of(system.rule(), system.service().mean()).withPorts(system.ports()),
                Traffic.toPorts(sources, system.service()).startingWith(start.cells()),
                () -> new SwitchRecorder(system, levels, counters, outlooks));
    }

    private void addTotals() {
        simulation
                .scalar(
                        SharedMemory.MEAN_WAIT,
                        totals -> sum(counted -> counted.waitedByServed(totals))
                                / sum(counted -> totals[counted.started]))
                .scalar(Measures.THROUGHPUT, totals -> sum(counted -> totals[counted.served]) / levels.elapsed(totals))
                .scalar(
                        Measures.UTILISATION,
                        totals -> Math.min(
                                1, sum(counted -> totals[counted.busyTime]) / system.ports() / levels.elapsed(totals)));
    }

    private void addGroup(int number, Outlook outlook) {
        PortGroup group = system.group(number);
        GroupMeasures measures = group.measures();
        GroupCounters counted = counters.get(number);
        simulation
                .gauge(number)
                .scalar(measures.meanWait(), totals -> counted.waitedByServed(totals) / totals[counted.started])
                .scalar(
                        measures.meanHeld(),
                        totals -> (totals[counted.waited] + totals[counted.busyTime])
                                / group.ports()
                                / levels.elapsed(totals))
                .value(measures.occupancy(), counted::occupancy);
        addLoss(measures.loss(), totals -> totals[counted.lost] / counted.arrived(totals), outlook);
    }

    /** A loss that is out of reach is still counted, but the run does not wait for it. */
    private void addLoss(Measure loss, ToDoubleFunction<double[]> formula, Outlook outlook) {
        if (outlook.logLoss() >= Math.log(rarest)) {
            simulation.loss(loss, formula);
            return;
        }
        simulation.scalar(loss, formula);
        if (isWanted.test(loss)) {
            boolean withinReach = outlook.logLoss() >= Math.log(RAREST_ON_REQUEST);
            simulation.note("By a rough estimate " + loss + " is below "
                    + Numbers.exact(withinReach ? rarest : RAREST_ON_REQUEST)
                    + ", so the run did not wait for it; its upper bound only shows how short the run was."
                    + (withinReach ? " List it in 'measures' to have it followed." : ""));
        }
    }

    private double sum(ToDoubleFunction<GroupCounters> ofGroup) {
        return counters.stream().mapToDouble(ofGroup).sum();
    }
}
