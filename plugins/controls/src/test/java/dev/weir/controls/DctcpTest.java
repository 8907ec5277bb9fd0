package dev.weir.controls;

import static dev.weir.testkit.Closeness.assertClose;

import dev.weir.testkit.ControlContract;
import dev.weir.testkit.ScriptedFlow;
import org.junit.jupiter.api.Test;

/** Holds DCTCP to section 3.3 of RFC 8257. */
class DctcpTest extends ControlContract {
    DctcpTest() {
        super("dctcp");
    }

    @Test
    void theCutFollowsTheMovingAverageOfTheShareMarked() {
        for (int rounds : new int[] {0, 1, 10, 400}) {
            ScriptedFlow flow = new ScriptedFlow("dctcp", 100, 1e-4);
            for (int round = 0; round < rounds; round++) {
                flow.passMarked(20);
            }
            double alpha = 0.2 + 0.8 * Math.pow(15.0 / 16, rounds);
            assertClose("the window after " + rounds, flow.mark().window(), 100 * (1 - alpha / 2));
        }
    }

    @Test
    void roundTripsWithoutMarksSoftenTheCut() {
        ScriptedFlow flow = new ScriptedFlow("dctcp(gain=0.5)", 100, 1e-4).pass(3);
        double before = flow.window();
        assertClose("the window", flow.mark().window(), before * (1 - 0.125 / 2));
    }

    @Test
    void aLossStillHalvesTheWindow() {
        ScriptedFlow flow = new ScriptedFlow("dctcp", 100, 1e-4).pass(50);
        double before = flow.window();
        assertClose("the window", flow.lose().window(), before / 2);
    }
}
