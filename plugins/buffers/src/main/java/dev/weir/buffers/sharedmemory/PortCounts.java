package dev.weir.buffers.sharedmemory;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;

/** The cells at each port of an imagined memory, for putting questions to a rule. */
final class PortCounts implements Occupancy {
    private final int[] counts;
    private int total;
    private int arriving;
    private boolean readOtherPort;

    PortCounts(int ports) {
        counts = new int[ports];
    }

    void set(int port, int count) {
        total += count - counts[port];
        counts[port] = count;
    }

    void addOne(int port) {
        set(port, counts[port] + 1);
    }

    /** Returns the rule's decision on one cell for a port. */
    Decision ask(DiscardRule rule, int port) {
        arriving = port;
        readOtherPort = false;
        return rule.admit(this, port, 1);
    }

    /** Says whether the rule, when last asked, looked at any port but the arrival's. */
    boolean readOtherPort() {
        return readOtherPort;
    }

    @Override
    public int classes() {
        return counts.length;
    }

    @Override
    public int of(int port) {
        readOtherPort |= port != arriving;
        return counts[port];
    }

    @Override
    public int total() {
        return total;
    }
}
