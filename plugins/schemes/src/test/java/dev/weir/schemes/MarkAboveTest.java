package dev.weir.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Reason;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkAboveTest extends StatefulSchemeContract {
    MarkAboveTest() {
        super("mark-above");
    }

    @Test
    void letsInWhatItCannotMark() {
        ScriptedBuffer buffer = new ScriptedBuffer("mark-above(threshold=1,capacity=4)", 1)
                .arrive(0, 0, 0, 0, 0)
                .drain();
        assertThat(buffer.started()).containsExactly(0, 1, 2, 3);
        assertThat(buffer.dropped(Reason.FULL)).containsExactly(4);
    }

    /** Item 0 is in service, so item n finds n - 1 waiting, of 100 bytes each. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            threshold=3                  | false | 4
            threshold=250B               | false | 4
            threshold=3,capacity=2kB     | true  | 4
            threshold=500B,capacity=2kB  | true  | 6
            threshold=500,capacity=2000  | true  | 6
            """)
    void countsWhatWaitsInTheThresholdsOwnUnit(String sizes, boolean bufferCountsBytes, int firstMarked) {
        ScriptedBuffer buffer =
                new ScriptedBuffer("mark-above(" + sizes + ")", 1, layout -> layout.countingBytes(bufferCountsBytes));
        for (int i = 0; i < 8; i++) {
            buffer.arrive(0, 0, item -> item.setBytes(100).setEcn(true));
        }
        assertThat(buffer.marked(Reason.EARLY))
                .isEqualTo(IntStream.range(firstMarked, 8).boxed().toList());
    }
}
