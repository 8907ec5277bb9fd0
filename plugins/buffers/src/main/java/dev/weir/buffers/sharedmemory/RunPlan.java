package dev.weir.buffers.sharedmemory;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.buffer.EventLoop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a simulation should know beforehand, found by offering a plain rule cells until it refuses: where overloaded ports
 * settle, how long the warm-up must be, and how far each group is from a loss.
 */
final class RunPlan {
    /** The loop refuses a memory that holds more, so there is no need to look further. */
    private static final int MOST_CELLS = EventLoop.MOST_PRESENT;

    private static final int TILTS_TRIED = 40;
    private static final double STEEPEST_TILT = 100;

    private final Switch system;

    /**
     * How far a group is from a loss.
     *
     * @param logLoss the logarithm of a rough upper estimate of its loss
     * @param crowding the room that a port loses for each cell that other ports hold: 1 under complete sharing, and 0
     *     with fixed shares
     */
    record Outlook(double logLoss, double crowding) {
        static final Outlook UNKNOWN = new Outlook(0, 1);
    }

    RunPlan(Switch system) {
        this.system = system;
    }

    /**
     * Returns the cells with which each port starts. Filling 100,000 cells by chance would take each run millions of
     * arrivals, so overloaded ports start where the rule stops them.
     */
    List<Integer> start() {
        if (hasMemory()) {
            return Collections.nCopies(system.ports(), 0);
        }
        List<PortGroup> overloaded = new ArrayList<>(
                withTraffic().stream().filter(group -> group.load() > 1).toList());
        if (overloaded.size() == Switch.GROUPS
                && system.hot().load() != system.others().load()) {
            // Where one group can shut the other out, the one with more traffic does.
            overloaded.sort((a, b) -> Double.compare(b.load(), a.load()));
            PortCounts alone = filled(overloaded.subList(0, 1), true);
            if (alone.total() == system.rule().capacity()
                    && alone.ask(rule(), overloaded.get(1).first()).probability() == 0) {
                overloaded.remove(1);
            }
        }
        PortCounts counts = filled(overloaded, true);
        return IntStream.range(0, system.ports()).mapToObj(counts::of).toList();
    }

    /** Returns the arrivals after which a run has forgotten its {@link #start}. */
    long warmUp() {
        double time = 0;
        for (PortGroup group : withTraffic()) {
            int room = hasMemory() ? system.rule().capacity() : addUntilRefused(empty(), group.first(), MOST_CELLS);
            RoughQueue queue = RoughQueue.of(group, system.service());
            // Ports that compete for a full memory gain on each other only by the ratio of their loads.
            double heaviest = Math.max(system.hot().load(), system.others().load());
            if (group.load() > 1 && group.load() < heaviest && start().get(group.first()) == 0) {
                queue = new RoughQueue(group.load() / heaviest, queue.variance(), 0);
            }
            double filling = hasMemory() && group.load() > 1 ? 2.0 * room / (group.load() - 1) : 0;
            time = Math.max(time, queue.timeToSettle(room) + Math.min(filling, (double) room * room));
        }
        return (long) (time * system.offered());
    }

    /** Takes the better of two estimates: with the other group's queues as chance makes them, and as long as they can be. */
    Outlook outlook(PortGroup group) {
        if (hasMemory()) {
            return Outlook.UNKNOWN;
        }
        List<PortGroup> rest =
                withTraffic().stream().filter(other -> !other.equals(group)).toList();
        Outlook usual = outlook(
                group,
                rest.stream()
                        .filter(other -> RoughQueue.of(other, system.service()).fills())
                        .toList());
        return new Outlook(Math.min(usual.logLoss, outlook(group, rest).logLoss), usual.crowding);
    }

    /** A loss needs {@code own + crowding * others >= room}, and Chernoff's bound gives the chance of that, unless one long service is likelier. */
    private Outlook outlook(PortGroup group, List<PortGroup> full) {
        int port = group.first();
        int room = addUntilRefused(filled(full, false), port, MOST_CELLS);
        PortCounts crowded = filled(full, false);
        int neighbour = group.ports() > 1 ? port + 1 : (port + 1) % system.ports();
        int added = addUntilRefused(crowded, neighbour, (room + 1) / 2);
        double lostRoom = room - addUntilRefused(crowded, port, MOST_CELLS);
        double crowding = added == 0 ? 0 : Math.max(0, Math.min(1, lostRoom / added));

        RoughQueue own = RoughQueue.of(group, system.service());
        double logLoss = 0;
        for (int trial = 0; trial < TILTS_TRIED; trial++) {
            double tilt = STEEPEST_TILT * Math.pow(0.7, trial);
            // A regular port's arrival finds one cell fewer than the peak that it makes.
            double bound = own.logMoment(tilt) - tilt * (own.peak() > 0 ? room + 1 : room);
            for (PortGroup other : withTraffic()) {
                int ports = other.equals(group) ? other.ports() - 1 : other.ports();
                if (ports > 0 && !full.contains(other)) {
                    bound += ports * RoughQueue.of(other, system.service()).logMoment(crowding * tilt);
                }
            }
            logLoss = Math.min(logLoss, bound);
        }
        for (PortGroup stalling : withTraffic()) {
            if (stalling.equals(group) || (crowding > 0 && !full.contains(stalling))) {
                double share = RoughQueue.of(stalling, system.service()).stalledUntil(room / 2.0, system.service());
                logLoss = Math.max(logLoss, Math.log(Math.min(1, stalling.ports() * share)));
            }
        }
        return new Outlook(logLoss, crowding);
    }

    /** Offers these groups' ports a cell each in turn, while the rule takes any or, if {@code settling}, more than they send. */
    private PortCounts filled(List<PortGroup> groups, boolean settling) {
        DiscardRule rule = rule();
        PortCounts counts = empty();
        int before = -1;
        while (counts.total() > before && counts.total() < MOST_CELLS) {
            Cancellation.check();
            before = counts.total();
            for (PortGroup group : groups) {
                for (int port = group.first(); port < group.end(); port++) {
                    Decision decision = counts.ask(rule, port);
                    if (!decision.pushesOut() && decision.probability() > (settling ? 1 / group.load() : 0)) {
                        counts.addOne(port);
                    }
                }
            }
        }
        return counts;
    }

    /** Returns how many cells, up to a limit, a port takes before it may lose one. */
    private int addUntilRefused(PortCounts counts, int port, int limit) {
        DiscardRule rule = rule();
        for (int added = 0; added < limit; added++) {
            Decision decision = counts.ask(rule, port);
            if (decision.probability() < 1 || decision.victim() == port) {
                return added;
            }
            if (decision.pushesOut()) {
                counts.set(decision.victim(), counts.of(decision.victim()) - 1);
            }
            counts.addOne(port);
        }
        return limit;
    }

    private List<PortGroup> withTraffic() {
        return system.groups().stream().filter(PortGroup::hasTraffic).toList();
    }

    private boolean hasMemory() {
        return system.rule() instanceof StatefulRule;
    }

    private DiscardRule rule() {
        return new CheckedRule(system.rule());
    }

    private PortCounts empty() {
        return new PortCounts(system.ports());
    }
}
