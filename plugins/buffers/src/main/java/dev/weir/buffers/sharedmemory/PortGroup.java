package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Parameter;
import java.util.Optional;

/**
 * Consecutive ports, each with its own arrivals of one pattern. There may be none.
 *
 * @param field the parameter that gives the pattern
 * @param arrivals empty if there are no ports, or nothing arrives at them
 * @param load of each port
 */
record PortGroup(
        int first,
        int ports,
        Parameter<Arrivals> field,
        Optional<Arrivals> arrivals,
        double load,
        GroupMeasures measures) {
    /** Returns the number after that of the last port. */
    int end() {
        return first + ports;
    }

    boolean hasTraffic() {
        return arrivals.isPresent();
    }

    /** Returns the phases of modulated arrivals; a silent port has one. */
    int phases() {
        return arrivals.map(Arrivals::phases).orElse(1);
    }

    /** Says why the group has no loss and no wait. */
    String absence() {
        return (ports == 0 ? "there are no " : "nothing arrives at the ") + measures.kind() + " ports";
    }
}
