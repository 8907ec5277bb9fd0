package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each run of a simulation starts, and how long it must warm up from there. Filling 100,000 cells by chance would
 * take millions of arrivals, so overloaded ports start where the rule stops them. The other ports start at their mean:
 * room that they took later would have to drain from the overloaded ones, a cell for each service time.
 */
final class WarmStart {
    private final Switch system;
    private final RuleProbe probe;
    private final PortGroup heaviest;

    /** Whether the heaviest group fills the memory and leaves the other to lose as much as it does. */
    private final boolean shutsOut;

    WarmStart(Switch system) {
        this.system = system;
        probe = new RuleProbe(system);
        heaviest = system.withTraffic().stream()
                .max(Comparator.comparingDouble(PortGroup::load))
                .orElseThrow();
        if (startsFull()) {
            PortCounts alone = probe.fill(probe.empty(), List.of(heaviest), true);
            shutsOut = alone.total() == system.rule().capacity()
                    && system.withTraffic().stream().allMatch(group -> probe.drops(alone, group.first()));
        } else {
            shutsOut = false;
        }
    }

    /** Returns the cells with which each port starts. */
    List<Integer> cells() {
        PortCounts counts = probe.empty();
        if (startsFull()) {
            for (PortGroup group : system.withTraffic()) {
                double mean = meanCells(group);
                for (int i = 0; i < group.ports(); i++) {
                    probe.addUntilRefused(counts, group.first() + i, (int) ((i + 1) * mean) - (int) (i * mean));
                }
            }
            probe.fill(counts, overloaded(), true);
        }
        return IntStream.range(0, system.ports()).mapToObj(counts::of).toList();
    }

    /** Returns the arrivals after which a run has forgotten its start. */
    long warmUp() {
        double time = 0;
        for (PortGroup group : system.withTraffic()) {
            int room = system.hasMemory()
                    ? system.rule().capacity()
                    : probe.addUntilRefused(probe.empty(), group.first(), RuleProbe.MOST_CELLS);
            double variance = RoughQueue.of(group, system.service()).variance();
            RoughQueue queue =
                    shutsOut ? new RoughQueue(loadLetIn(group), variance, 0) : RoughQueue.of(group, system.service());
            double filling = 0;
            if (queue.load() > 1) {
                double missing = startsFull() ? Math.min(room, cellsInDoubt() / group.ports()) : 2.0 * room;
                filling = Math.min(missing / Math.min(1, queue.load() - 1), (double) room * room);
            }
            time = Math.max(time, queue.timeToSettle(room) + filling);
        }
        return (long) (time * system.offered());
    }

    private boolean startsFull() {
        return heaviest.load() > 1 && !system.hasMemory();
    }

    private List<PortGroup> overloaded() {
        return system.withTraffic().stream()
                .filter(group -> loadLetIn(group) > 1)
                .toList();
    }

    /** Leaves the heaviest group's load as it is, since that says how fast it refills the memory. */
    private double loadLetIn(PortGroup group) {
        return shutsOut && group.load() < heaviest.load() ? group.load() / heaviest.load() : group.load();
    }

    /** Returns 0 for a port that has no mean of its own, and no more than an equal share of the memory. */
    private double meanCells(PortGroup group) {
        double load = loadLetIn(group);
        double share = Math.min(system.rule().capacity(), RuleProbe.MOST_CELLS) / (double) system.ports();
        return load < 1 ? Math.min(share, RoughQueue.meanCells(group, load, system.service())) : 0;
    }

    /** Returns the cells that start at ports whose mean is only a guess. */
    private double cellsInDoubt() {
        return system.withTraffic().stream()
                .filter(group -> {
                    Arrivals arrivals = group.arrivals().orElseThrow();
                    return arrivals.shape() != Arrivals.Shape.MODULATED
                            || arrivals.phases() > 1
                            || (shutsOut && !system.hasExponentialService());
                })
                .mapToDouble(group -> group.ports() * meanCells(group))
                .sum();
    }
}
