package dev.weir.buffers.sharedmemory;

import dev.weir.api.DiscardRule;
import dev.weir.api.Numbers;
import dev.weir.api.RandomTime;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.fifo.Durations;
import java.util.List;

/** The system that is solved or simulated. The hot ports are group 0, and the others group 1. */
record Switch(PortGroup hot, PortGroup others, RandomTime service, DiscardRule rule) {
    static final int GROUPS = 2;

    int ports() {
        return others.end();
    }

    List<PortGroup> groups() {
        return List.of(hot, others);
    }

    List<PortGroup> withTraffic() {
        return groups().stream().filter(PortGroup::hasTraffic).toList();
    }

    /** Says whether the scheme keeps a state of its own, so that it cannot be asked about imagined occupancies. */
    boolean hasMemory() {
        return rule instanceof StatefulRule;
    }

    boolean hasExponentialService() {
        return Durations.isExponential(service);
    }

    int groupNumber(int port) {
        return port < hot.ports() ? 0 : 1;
    }

    PortGroup group(int number) {
        return number == 0 ? hot : others;
    }

    PortGroup groupOf(int port) {
        return group(groupNumber(port));
    }

    /** Returns the arrivals to all ports in one mean service time. */
    double offered() {
        return hot.ports() * hot.load() + others.ports() * others.load();
    }

    /** The engine speaks of overload only for the switch as a whole, which hides that of single ports. */
    List<String> overloadNotes() {
        return groups().stream()
                .filter(group -> group.load() > 1 && offered() <= ports())
                .map(group -> "Each " + group.measures().kind() + " port is offered " + percent(group.load())
                        + " of what it can send, so it loses at least " + percent(1 - 1 / group.load())
                        + " under any scheme.")
                .toList();
    }

    private static String percent(double share) {
        return Numbers.rounded(100 * share, 3) + "%";
    }
}
