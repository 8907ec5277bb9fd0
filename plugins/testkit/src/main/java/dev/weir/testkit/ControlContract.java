package dev.weir.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.CongestionControl;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.WindowRule;
import dev.weir.engine.Loaded;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    private final ChoiceInfo control;

    /** Tests the control with this id, which {@code META-INF/services} must lead to. */
    protected ControlContract(String id) {
        control = Studies.engine().catalog().choices(ChoiceKind.CONTROL).stream()
                .map(Loaded::info)
                .filter(info -> info.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no congestion control has the id " + id
                        + "; is its class named in META-INF/services/" + CongestionControl.class.getName() + "?"));
    }

    @Test
    void growsOnAnIdleLink() {
        assertThat(new ScriptedFlow(control.id(), 2, RTT).pass(8).window())
                .as("a window of 2 after eight round trips without a queue")
                .isGreaterThan(2);
        assertThat(new ScriptedFlow(control.id(), 20, RTT).timeOut().pass(8).window())
                .as("the window eight round trips after a timeout")
                .isGreaterThan(1);
    }

    @Test
    void everyWindowIsLegal() {
        for (String setting : settings()) {
            for (double window : new double[] {1, 2.5, 1000}) {
                for (double rtt : new double[] {1e-5, RTT, 2}) {
                    windowsOfAScript(new ScriptedFlow(setting, window, rtt), rtt);
                }
            }
        }
    }

    @Test
    void flowsShareNoState() {
        WindowRule rule = ScriptedFlow.rule(control.id());
        ScriptedFlow second = new ScriptedFlow(control.id(), rule, 10, RTT);
        List<Double> ofTheFirst = windowsOfAScript(new ScriptedFlow(control.id(), rule, 10, RTT), RTT);
        assertThat(windowsOfAScript(second, RTT))
                .as("the windows of a second flow that meets the same events; keep state in the controller")
                .isEqualTo(ofTheFirst);
    }

    @TestFactory
    Stream<DynamicTest> nonsenseIsRefusedByName() {
        return control.parameters().stream()
                .filter(parameter -> parameter.type() != Parameter.Type.TEXT)
                .map(Parameter::name)
                .map(name -> dynamicTest(
                        name,
                        () -> assertThatThrownBy(() -> ScriptedFlow.rule(text(Map.of(name, "NaN"))))
                                .isInstanceOf(InputException.class)
                                .hasMessageContaining("control." + name)));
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

    private List<String> settings() {
        Random random = new Random(1);
        List<String> settings = new ArrayList<>(List.of(control.id()));
        for (int draw = 0; draw < RANDOM_SETTINGS; draw++) {
            String setting = text(RandomValues.draw(control.parameters(), random));
            try {
                ScriptedFlow.rule(setting);
                settings.add(setting);
            } catch (InputException refused) {
                // A refusal is a fair answer to a random setting.
            }
        }
        return settings.stream().distinct().toList();
    }

    private String text(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining(",", control.id() + "(", ")"));
    }
}
