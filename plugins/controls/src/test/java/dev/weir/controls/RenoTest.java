package dev.weir.controls;

import static dev.weir.testkit.Closeness.assertClose;

import dev.weir.testkit.ControlContract;
import dev.weir.testkit.ScriptedFlow;
import org.junit.jupiter.api.Test;

class RenoTest extends ControlContract {
    RenoTest() {
        super("reno");
    }

    @Test
    void addsAPacketEachRoundTrip() {
        assertClose("the gain", new ScriptedFlow("reno", 500, 0.1).pass(40).window() - 500, 40);
    }

    @Test
    void halvesAtALossOrAMarkButKeepsTwoPackets() {
        assertClose("after a loss", new ScriptedFlow("reno", 100, 0.1).lose().window(), 50);
        assertClose("after a mark", new ScriptedFlow("reno", 100, 0.1).mark().window(), 50);
        assertClose("from three", new ScriptedFlow("reno", 3, 0.1).lose().window(), 2);
    }

    @Test
    void doublesAfterATimeoutUpToHalfTheOldWindow() {
        ScriptedFlow flow = new ScriptedFlow("reno", 64, 0.1).timeOut();
        assertClose("after five round trips", flow.pass(5).window(), 32);
        assertClose("after one more", flow.pass(1).window(), 33);
    }
}
