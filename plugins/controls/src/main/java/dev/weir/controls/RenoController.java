package dev.weir.controls;

import dev.weir.api.Connection;
import dev.weir.api.WindowController;

/** Additive increase and multiplicative decrease, by equations 3 and 4 of RFC 5681. */
class RenoController implements WindowController {
    /** No cut goes below this many packets. */
    static final double SMALLEST_CUT_WINDOW = 2;

    final Connection connection;

    RenoController(Connection connection) {
        this.connection = connection;
    }

    /** A window's worth of acknowledgements comes each round trip, so this adds a packet in that time. */
    @Override
    public double grow() {
        return connection.window() + 1 / connection.window();
    }

    @Override
    public double afterLoss() {
        return Math.max(SMALLEST_CUT_WINDOW, connection.window() / 2);
    }
}
