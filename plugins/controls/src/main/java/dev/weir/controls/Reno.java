package dev.weir.controls;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.CongestionControl;
import dev.weir.api.WindowRule;

/** The classic TCP of RFC 5681, whose window draws a sawtooth. */
public final class Reno implements CongestionControl {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "reno", "Reno", "Adds a packet to the window each round trip, and halves it at a loss (RFC 5681).");
    }

    @Override
    public WindowRule create(Arguments arguments) {
        return RenoController::new;
    }
}
