package dev.weir.schemes;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Reason;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedTest extends StatefulSchemeContract {
    private static final String STEP_AT_TWO = "red(min=2,max=2,weight=0.5)";

    RedTest() {
        super("red");
    }

    /** Arrivals find 0, 0, 1, 2 and 3 waiting, which makes the average 0, 0, 0.5, 1.25 and 2.125. */
    @Test
    void dropsByTheAverageOfThoseWaiting() {
        assertThat(new ScriptedBuffer(STEP_AT_TWO, 1).arrive(0, 0, 0, 0, 0).dropped(Reason.EARLY))
                .containsExactly(4);
    }

    /** The server falls idle at 4 with an average of 2.125, which halves in each service time: it is 2 at 4.0875. */
    @Test
    void anIdleServerDecaysTheAverageByTheUnroundedTime() {
        ScriptedBuffer buffer = new ScriptedBuffer(STEP_AT_TWO, 1).arrive(0, 0, 0, 0, 0, 4.04, 4.08, 4.09);
        assertThat(buffer.dropped(Reason.EARLY)).containsExactly(4, 5, 6);
    }

    /**
     * Eight items take three servers and leave an average of 3.0625. One server falls idle at 2 and the others at 3, so
     * at 3 the average is still 1.53. Three arrivals then find an idle server and leave it so; the fourth halves it.
     */
    @Test
    void anyIdleServerCounts() {
        ScriptedBuffer buffer = new ScriptedBuffer("red(min=1,max=1,weight=0.5)", 1, layout -> layout.withServers(3));
        DoubleStream.of(0, 0, 0, 0, 0, 0, 0, 0, 3, 3, 3, 3)
                .forEach(time -> buffer.arrive(time, 0, item -> item.setEcn(true)));
        assertThat(buffer.marked(Reason.EARLY)).containsExactly(5, 6, 7, 8, 9, 10);
    }

    /** With the count, the gap between picks at a probability p is equally likely to be any of 1 to 1/p - 1. */
    @ParameterizedTest
    @CsvSource({"10,no,19", "15,no,1", "15,yes,9", "16,yes,5.25", "30,yes,1"})
    void spacesItsPicksEvenly(int queue, String gentle, double longestGap) {
        ScriptedBuffer buffer = new ScriptedBuffer("red(weight=1,gentle=" + gentle + ")", 1);
        // Marks leave the queue as it is, and from time 1 on one item leaves just before each arrives.
        for (int i = -queue - 1; i < 50_000; i++) {
            buffer.arrive(Math.max(0, i), 0, item -> item.setEcn(true));
        }
        List<Integer> picks =
                buffer.marked(Reason.EARLY).stream().filter(item -> item > 100).toList();
        var gaps = IntStream.range(1, picks.size())
                .map(i -> picks.get(i) - picks.get(i - 1))
                .summaryStatistics();
        double meanGap = 0;
        for (int shorter = 0; shorter < longestGap; shorter++) {
            meanGap += 1 - shorter / longestGap;
        }
        assertThat(gaps.getMax()).isEqualTo((int) Math.ceil(longestGap));
        assertClose("the mean gap", gaps.getAverage(), meanGap, 0.03);
    }

    @Test
    void refusesThresholdsThatDisagree() {
        assertThatThrownBy(() -> Studies.rule("red(min=16)")).hasMessageContainingAll("scheme.min", "at most max");
        assertThatThrownBy(() -> Studies.rule("red(min=30kB)"))
                .hasMessageContainingAll("scheme.max", "both count bytes");
        assertThatThrownBy(() -> Studies.rule("red(max=90kB)"))
                .hasMessageContainingAll("scheme.min", "both count bytes");
    }
}
