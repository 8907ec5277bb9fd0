package dev.weir.buffers.sharedmemory;

import dev.weir.buffers.sharedmemory.SwitchChain.Event;
import dev.weir.toolkit.markov.SparseChain;
import java.util.Optional;

/**
 * The waits of the cells that reach service, where others are evicted first. Little's law would count the waits of both.
 *
 * <p>Let age(k, s) be the mean age of the cell in place k of one port while the chain is in state s, times the share of
 * time in s. It grows at the rate of that share, and follows the chain's moves. A departure from the port hands it on to
 * place k - 1, and an eviction from place k discards it. So each place is one linear system, fed by the place behind it,
 * and what place 2 hands on is the waiting done by the cells that start service.
 *
 * <p>Like ports cannot be merged here: a tie-break that leaves all counts the same still picks an older or a younger cell.
 */
final class WaitsUnderEviction {
    private static final int MOST_STATES = 8000;

    /** The states of all the linear systems together; about a second. */
    private static final int MOST_WAITING_CELLS = 400_000;

    private final SwitchChain chain;
    private final double[] shares;

    private WaitsUnderEviction(SwitchChain chain) {
        this.chain = chain;
        shares = chain.rates().stationary();
    }

    /** Returns for each group the mean number of waiting cells that will reach service, unless that takes too long. */
    static Optional<double[]> of(Switch system) {
        SwitchChain chain = new SwitchChain(system, false);
        if (!chain.explore(MOST_STATES, state -> true)) {
            return Optional.empty();
        }
        int[] longest = new int[system.ports()];
        long waitingCells = 0;
        for (int state = 0; state < chain.size(); state++) {
            for (int port = 0; port < longest.length; port++) {
                int cells = chain.state(state).cells(port);
                longest[port] = Math.max(longest[port], cells);
                waitingCells += Math.max(0, cells - 1);
            }
        }
        if (waitingCells > MOST_WAITING_CELLS || !chain.rates().isAffordable()) {
            return Optional.empty();
        }
        WaitsUnderEviction waits = new WaitsUnderEviction(chain);
        double[] waited = new double[Switch.GROUPS];
        for (int port = 0; port < longest.length; port++) {
            double[] handedOn = new double[chain.size()];
            for (int place = longest[port]; place >= 2; place--) {
                handedOn = waits.ageHandedOn(port, place, handedOn);
            }
            for (double age : handedOn) {
                waited[system.groupNumber(port)] += age;
            }
        }
        return Optional.of(waited);
    }

    /** Takes the rate at which age reaches a place in each state, and returns that for the place before it. */
    private double[] ageHandedOn(int port, int place, double[] received) {
        // Age enters from row 0 and leaves to it, so that the long-run shares of the rows are proportional to the ages.
        int[] rows = new int[chain.size()];
        int count = 0;
        double entering = 0;
        for (int state = 0; state < rows.length; state++) {
            if (chain.state(state).cells(port) >= place) {
                rows[state] = ++count;
                entering += shares[state] + received[state];
            }
        }
        double[] handedOn = new double[rows.length];
        if (entering == 0) {
            return handedOn;
        }
        SparseChain flow = new SparseChain();
        for (int state = 0; state < rows.length; state++) {
            int row = rows[state];
            if (row > 0) {
                boolean newest = chain.state(state).cells(port) == place;
                flow.add(0, row, (shares[state] + received[state]) / entering);
                chain.forEachMove(state, (event, where, rate, next) -> {
                    boolean leaves = where == port && (event == Event.DEPARTURE || (event == Event.EVICTION && newest));
                    flow.add(row, leaves ? 0 : rows[chain.numberOf(next)], rate);
                });
            }
        }
        double[] ages = flow.stationary();
        for (int state = 0; state < rows.length; state++) {
            if (rows[state] > 0) {
                int afterDeparture = chain.numberOf(chain.state(state).copy().addCells(port, -1));
                handedOn[afterDeparture] = ages[rows[state]] / ages[0] * entering;
            }
        }
        return handedOn;
    }
}
