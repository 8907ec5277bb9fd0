package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.WindowRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * What every congestion control must do. Extend it and name the control:
 *
 * <pre>{@code
 * class MyControlTest extends ControlContract {
 *     MyControlTest() {
 *         super("my-control");
 *     }
 * }
 * }</pre>
 *
 * <p>The tests put {@linkplain ScriptedFlow flows} through random losses, marks, timeouts and delays, at the control's
 * defaults and at settings drawn from its sliders.
 */
public abstract class ControlContract {
    private static final int RANDOM_SETTINGS = 10;
    private static final int EVENTS = 200;
    private static final double RTT = 0.04;

    /** A script loses a packet above this window, as a full buffer would. */
    private static final double FULL_WINDOW = 5000;

    private final ChoiceSettings control;

    /** Tests the control with this id, which {@code META-INF/services} must lead to. */
    protected ControlContract(String id) {
        control = ChoiceSettings.ofControl(id, RANDOM_SETTINGS);
    }

    @Test
    void growsOnAnIdleLink() {
        assertThat(new ScriptedFlow(control.defaults(), 2, RTT).pass(8).window())
                .as("a window of 2 after eight round trips without a queue")
                .isGreaterThan(2);
        assertThat(new ScriptedFlow(control.defaults(), 20, RTT)
                        .timeOut()
                        .pass(8)
                        .window())
                .as("the window eight round trips after a timeout")
                .isGreaterThan(1);
    }

    /** The flow itself fails at the first window that is out of range. */
    @Test
    void everyWindowIsLegal() {
        for (String setting : control.all()) {
            for (double window : new double[] {1, 2.5, 1000}) {
                for (double rtt : new double[] {1e-5, RTT, 2}) {
                    windowsOfAScript(new ScriptedFlow(setting, window, rtt), rtt);
                }
            }
        }
    }

    @Test
    void flowsShareNoState() {
        WindowRule rule = Studies.control(control.defaults());
        ScriptedFlow second = new ScriptedFlow(control.defaults(), rule, 10, RTT);
        List<Double> ofTheFirst = windowsOfAScript(new ScriptedFlow(control.defaults(), rule, 10, RTT), RTT);
        assertThat(windowsOfAScript(second, RTT))
                .as("the windows of a second flow that meets the same events; keep state in the controller")
                .isEqualTo(ofTheFirst);
    }

    @TestFactory
    Stream<DynamicTest> nonsenseIsRefusedByName() {
        return control.refusalsOfNonsense();
    }

    /** Each script opens with a loss, since a flow may meet one before it has measured anything. */
    private static List<Double> windowsOfAScript(ScriptedFlow flow, double rtt) {
        Random random = new Random(1);
        List<Double> windows = new ArrayList<>(List.of(flow.lose().window()));
        while (windows.size() < EVENTS) {
            switch (flow.window() > FULL_WINDOW ? 0 : random.nextInt(12)) {
                case 0 -> flow.lose();
                case 1 ->
                    flow.passMarked(1 + random.nextInt((int) flow.window())).mark();
                case 2 -> flow.timeOut();
                case 3 -> flow.delay(rtt * (1 + 4 * random.nextDouble()));
                default -> flow.pass(1);
            }
            windows.add(flow.window());
        }
        return windows;
    }
}
