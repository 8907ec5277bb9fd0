package dev.weir.buffers.sharedmemory;

import java.util.List;

/**
 * Estimates, before a simulation, how rare a loss is at a group of ports, so that the run does not wait for one that it
 * will never see. The estimate is meant to err high.
 *
 * <p>A port loses once {@code own + crowding * others >= room}, where own and others are the cells that it and the other
 * ports hold, and the rule is {@linkplain RuleProbe probed} for crowding and room. With the ports as independent
 * {@link RoughQueue}s, Chernoff's bound on the chance of that is
 *
 * <pre>E[exp(tilt * (own + crowding * others))] * exp(-tilt * room)</pre>
 *
 * <p>for any tilt above 0, and the least over a range of tilts is taken. If one very long service is a likelier way to a
 * loss, its chance is taken instead. A scheme with a memory cannot be probed, so its loss counts as common.
 */
final class LossForecast {
    private static final int TILTS_TRIED = 40;
    private static final double STEEPEST_TILT = 100;

    private final Switch system;
    private final RuleProbe probe;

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

    LossForecast(Switch system) {
        this.system = system;
        probe = new RuleProbe(system);
    }

    /** Takes the better of two estimates: with the other group's queues as chance makes them, and as long as they can be. */
    Outlook outlook(PortGroup group) {
        if (system.hasMemory()) {
            return Outlook.UNKNOWN;
        }
        List<PortGroup> rest = system.withTraffic().stream()
                .filter(other -> !other.equals(group))
                .toList();
        Outlook usual = outlook(
                group,
                rest.stream()
                        .filter(other -> RoughQueue.of(other, system.service()).fills())
                        .toList());
        return new Outlook(Math.min(usual.logLoss, outlook(group, rest).logLoss), usual.crowding);
    }

    /** Returns the estimate for when the groups in {@code full} hold all that the rule lets them. */
    private Outlook outlook(PortGroup group, List<PortGroup> full) {
        int port = group.first();
        int room = probe.addUntilRefused(probe.fill(probe.empty(), full, false), port, RuleProbe.MOST_CELLS);
        PortCounts crowded = probe.fill(probe.empty(), full, false);
        int neighbour = group.ports() > 1 ? port + 1 : (port + 1) % system.ports();
        int added = probe.addUntilRefused(crowded, neighbour, (room + 1) / 2);
        double lostRoom = room - probe.addUntilRefused(crowded, port, RuleProbe.MOST_CELLS);
        double crowding = added == 0 ? 0 : Math.max(0, Math.min(1, lostRoom / added));

        RoughQueue own = RoughQueue.of(group, system.service());
        double logLoss = 0;
        for (int trial = 0; trial < TILTS_TRIED; trial++) {
            double tilt = STEEPEST_TILT * Math.pow(0.7, trial);
            // A regular port's arrival finds one cell fewer than the peak that it makes.
            double bound = own.logMoment(tilt) - tilt * (own.peak() > 0 ? room + 1 : room);
            for (PortGroup other : system.withTraffic()) {
                int ports = other.equals(group) ? other.ports() - 1 : other.ports();
                if (ports > 0 && !full.contains(other)) {
                    bound += ports * RoughQueue.of(other, system.service()).logMoment(crowding * tilt);
                }
            }
            logLoss = Math.min(logLoss, bound);
        }
        for (PortGroup stalling : system.withTraffic()) {
            if (stalling.equals(group) || (crowding > 0 && !full.contains(stalling))) {
                double share = RoughQueue.of(stalling, system.service()).stalledUntil(room / 2.0, system.service());
                logLoss = Math.max(logLoss, Math.log(Math.min(1, stalling.ports() * share)));
            }
        }
        return new Outlook(logLoss, crowding);
    }
}
