package dev.weir.controls;

import static dev.weir.testkit.Closeness.assertClose;

import dev.weir.testkit.ControlContract;
import dev.weir.testkit.ScriptedFlow;
import org.junit.jupiter.api.Test;

/** Holds CUBIC to the formulas and tables of RFC 9438. */
class CubicTest extends ControlContract {
    private static final double RTT = 0.1;

    CubicTest() {
        super("cubic");
    }

    @Test
    void followsTheCurveThroughItsPlateau() {
        ScriptedFlow flow = new ScriptedFlow("cubic", 1000, RTT).lose();
        assertClose("the cut window", flow.window(), 700);
        double k = Math.cbrt(300 / 0.4);
        for (int second = 1; second <= 16; second++) {
            assertClose("second " + second, flow.pass(10).window(), 0.4 * Math.pow(second - k, 3) + 1000, 0.005);
        }
    }

    @Test
    void aimsLowerAfterALossBelowThePlateau() {
        int roundsToLowerPlateau = (int) Math.round(Math.cbrt((595 - 490) / 0.4) / RTT);
        ScriptedFlow yielding = new ScriptedFlow("cubic", 1000, RTT).lose().lose();
        assertClose("the plateau", yielding.pass(roundsToLowerPlateau).window(), 700 * 1.7 / 2, 0.001);

        int roundsToPlateau = (int) Math.round(Math.cbrt((700 - 490) / 0.4) / RTT);
        ScriptedFlow holding =
                new ScriptedFlow("cubic(fastConvergence=no)", 1000, RTT).lose().lose();
        assertClose("the plateau", holding.pass(roundsToPlateau).window(), 700, 0.001);
    }

    @Test
    void keepsUpWithRenoWhereRoundTripsAreShort() {
        ScriptedFlow flow = new ScriptedFlow("cubic", 1000, 1e-4).lose();
        assertClose("the gain below the old window", flow.pass(100).window() - 700, 100 * 3 * 0.3 / 1.7, 0.005);
        double pastOldWindow = flow.pass(500).window();
        assertClose("the gain above it", flow.pass(100).window() - pastOldWindow, 100, 0.005);
    }

    @Test
    void startsOnThePlateauAfterATimeout() {
        ScriptedFlow flow = new ScriptedFlow("cubic(beta=0.5)", 1024, RTT).timeOut();
        assertClose("the end of slow start", flow.pass(9).window(), 512);
        assertClose("ten seconds later", flow.pass(100).window(), 512 + 0.4 * 1000, 0.005);
    }

    /** Section 5.1: with one loss in 1/p packets, the mean window is 1.054 * (RTT / p)^(3/4). */
    @Test
    void meetsItsResponseFunction() {
        double lossRate = 1e-5;
        ScriptedFlow flow = new ScriptedFlow("cubic(fastConvergence=no)", 1140, RTT);
        int cycles = 30;
        for (int cycle = 1; cycle <= cycles; cycle++) {
            flow.lose();
            while ((double) flow.delivered() < cycle / lossRate) {
                flow.pass(1);
            }
        }
        double meanWindow = (double) flow.delivered() / (double) flow.rounds();
        assertClose("the mean window", meanWindow, 1.054 * Math.pow(RTT / lossRate, 0.75), 0.02);
    }
}
