package dev.weir.schemes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Reason;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import dev.weir.toolkit.buffer.Item;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * In these bursts a service takes 1 s, the target is 0.5 s and the interval 10 s. The item that starts at 1 is the first to
 * be late, so drops are due at 11, 21, 28.07, 33.84, 38.84 and 43.32, each at the next whole second.
 */
class CodelTest extends StatefulSchemeContract {
    private final ScriptedBuffer buffer = new ScriptedBuffer("codel(target=0.5s,interval=10s)", 1);

    CodelTest() {
        super("codel");
    }

    private void burst(double time, int items, Consumer<Item> details) {
        for (int i = 0; i < items; i++) {
            buffer.arrive(time, 0, details);
        }
    }

    /** Each earlier drop moves the item at the head on by one. */
    @Test
    void dropsAtGapsThatShrinkWithTheRootOfTheCount() {
        burst(0, 52, item -> {});
        assertThat(buffer.drain().dropped(Reason.DELAY)).containsExactly(11, 21 + 1, 29 + 2, 34 + 3, 39 + 4, 44 + 5);
    }

    @Test
    void marksAtTheSameTimes() {
        burst(0, 47, item -> item.setEcn(true));
        assertThat(buffer.drain().marked(Reason.DELAY)).containsExactly(11, 21, 29, 34, 39, 44);
        assertThat(buffer.started()).hasSize(47);
    }

    /**
     * The first spell counted from 1 to 5, so the next starts at 4: gaps of 5, 4.47 and 4.08. Its sixth drop was due at
     * 43.32, and is forgotten 160 s later.
     */
    @ParameterizedTest
    @CsvSource({"192,11 16 21 25", "193,11 21"})
    void resumesARecentPace(int start, String secondsIntoTheBurst) {
        burst(0, 43, item -> item.setEcn(true));
        burst(start, 28, item -> item.setEcn(true));
        assertThat(buffer.drain().marked(Reason.DELAY).stream()
                        .skip(5)
                        .map(item -> String.valueOf(item - 43))
                        .collect(joining(" ")))
                .isEqualTo(secondsIntoTheBurst);
    }

    /** Item 11 is the first that may be dropped, and this is about what stands behind it. */
    @ParameterizedTest
    @CsvSource({"1,0,false", "2,0,true", "1,1500,false", "1,1501,true", "15,100,false", "16,100,true"})
    void sparesABacklogOfOnePacket(int behind, int bytes, boolean dropped) {
        burst(0, 12 + behind, item -> item.setBytes(bytes));
        assertThat(buffer.drain().dropped(Reason.DELAY).contains(11)).isEqualTo(dropped);
    }

    @Test
    void refusesASwitch() {
        ScriptedBuffer ports = new ScriptedBuffer("codel", 1, layout -> layout.withPorts(2));
        assertThatThrownBy(() -> ports.arrive(0, 1, item -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one output");
    }
}
