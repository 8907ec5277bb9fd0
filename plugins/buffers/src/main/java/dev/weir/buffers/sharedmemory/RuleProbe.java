package dev.weir.buffers.sharedmemory;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.buffer.EventLoop;
import java.util.List;

/** Learns how much a plain rule lets ports hold, by offering it cells until it refuses. */
final class RuleProbe {
    /** The loop refuses a memory that holds more, so there is no need to look further. */
    static final int MOST_CELLS = EventLoop.MOST_PRESENT;

    private final int ports;
    private final DiscardRule rule;

    RuleProbe(Switch system) {
        ports = system.ports();
        rule = new CheckedRule(system.rule());
    }

    PortCounts empty() {
        return new PortCounts(ports);
    }

    boolean drops(PortCounts counts, int port) {
        return counts.ask(rule, port).probability() == 0;
    }

    /**
     * Offers these groups' ports a cell each in turn, and returns the counts.
     *
     * @param settling whether to stop once the rule lets in less than a port sends, rather than only when it lets in nothing
     */
    PortCounts fill(PortCounts counts, List<PortGroup> groups, boolean settling) {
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
    int addUntilRefused(PortCounts counts, int port, int limit) {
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
}
