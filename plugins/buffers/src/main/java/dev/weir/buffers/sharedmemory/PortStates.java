package dev.weir.buffers.sharedmemory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state of every port: the cells that it holds, and the phase of its arrivals. It is not changed once it is a key. */
final class PortStates {
    private final Switch system;

    /** For each port, its cells times its group's phases, plus its phase. */
    private final int[] codes;

    private final int[] phasesByGroup;

    /** Starts with all ports empty and in phase 0. */
    PortStates(Switch system) {
        this(system, new int[system.ports()], new int[] {
            system.hot().phases(), system.others().phases()
        });
    }

    private PortStates(Switch system, int[] codes, int[] phasesByGroup) {
        this.system = system;
        this.codes = codes;
        this.phasesByGroup = phasesByGroup;
    }

    PortStates copy() {
        return new PortStates(system, codes.clone(), phasesByGroup);
    }

    int cells(int port) {
        int phases = phases(port);
        return phases == 1 ? codes[port] : codes[port] / phases;
    }

    int phase(int port) {
        return codes[port] % phases(port);
    }

    PortStates addCells(int port, int cells) {
        codes[port] += cells * phases(port);
        return this;
    }

    PortStates setPhase(int port, int phase) {
        codes[port] += phase - phase(port);
        return this;
    }

    void copyCellsTo(PortCounts counts) {
        for (int port = 0; port < codes.length; port++) {
            counts.set(port, cells(port));
        }
    }

    /** Puts the ports of each group in rising order, so that states that differ only in their order become equal. */
    PortStates sort() {
        Arrays.sort(codes, 0, system.hot().end());
        Arrays.sort(codes, system.hot().end(), codes.length);
        return this;
    }

    /** Returns how many ports of its group, from this one on and without a gap, are in the state of this one. */
    int alikeFrom(int port) {
        int end = system.groupOf(port).end();
        int last = port;
        while (last + 1 < end && codes[last + 1] == codes[port]) {
            last++;
        }
        return last - port + 1;
    }

    /** Returns the number of orders that sort to this sorted state. */
    double orders() {
        double orders = 1;
        for (int port = 0; port < codes.length; port++) {
            orders *= (system.groupOf(port).end() - port) / (double) alikeFrom(port);
        }
        return orders;
    }

    /** Returns for each port of a sorted state the first port of its group that is in the same state. */
    int[] firstAlike() {
        int[] first = new int[codes.length];
        for (int port = 0; port < codes.length; port += alikeFrom(port)) {
            Arrays.fill(first, port, port + alikeFrom(port), port);
        }
        return first;
    }

    private int phases(int port) {
        return phasesByGroup[system.groupNumber(port)];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PortStates states && Arrays.equals(codes, states.codes);
    }

    @Override
    public int hashCode() {
        // The usual factor of 31 makes (1, 0) collide with (0, 31).
        int hash = 0;
        for (int code : codes) {
            hash = (hash + code) * 0x9E3779B1;
        }
        return hash;
    }
}
