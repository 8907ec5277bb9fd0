package dev.weir.controls;

import dev.weir.api.Connection;
import dev.weir.api.WindowController;

/**
 * Adds a packet each time that a whole window has been acknowledged, which is the counting that RFC 5681 recommends in
 * section 3.1, and halves what is in flight at a loss.
 */
class RenoController implements WindowController {
    /** No cut goes below this many packets. */
    static final double SMALLEST_CUT_WINDOW = 2;

    final Connection connection;
    private int acknowledgedSinceChange;

    RenoController(Connection connection) {
        this.connection = connection;
    }

    @Override
    public double grow() {
        if (++acknowledgedSinceChange < packetsInFlight()) {
            return connection.window();
        }
        acknowledgedSinceChange = 0;
        return connection.window() + 1;
    }

    @Override
    public double afterLoss() {
        return cutTo(packetsInFlight() / 2.0);
    }

    final double cutTo(double window) {
        acknowledgedSinceChange = 0;
        return Math.max(SMALLEST_CUT_WINDOW, window);
    }

    private int packetsInFlight() {
        return (int) connection.window();
    }
}
