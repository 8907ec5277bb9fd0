package dev.weir.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Reason;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class OrderSchemesTest {
    @Nested
    class DropOldestTest extends StatefulSchemeContract {
        DropOldestTest() {
            super("drop-oldest");
        }

        @Test
        void theOldestWaitingItemMakesWay() {
            ScriptedBuffer buffer = new ScriptedBuffer("drop-oldest(capacity=3)", 1)
                    .arrive(0, 0.1, 0.2, 0.3, 0.4)
                    .drain();
            assertThat(buffer.dropped(Reason.EVICTED)).containsExactly(1, 2);
            assertThat(buffer.started()).containsExactly(0, 3, 4);
        }

        @Test
        void anItemInServiceNeverMakesWay() {
            ScriptedBuffer buffer = new ScriptedBuffer("drop-oldest(capacity=2)", 1, layout -> layout.withServers(2));
            assertThat(buffer.arrive(0, 0, 0).dropped(Reason.FULL)).containsExactly(2);
        }

        @Test
        void severalMakeWayForALargeItemButNoneInVain() {
            ScriptedBuffer buffer =
                    new ScriptedBuffer("drop-oldest(capacity=10)", 1, layout -> layout.countingBytes(true));
            IntStream.of(4, 2, 2, 2, 7, 3).forEach(bytes -> buffer.arrive(0, 0, item -> item.setBytes(bytes)));
            assertThat(buffer.dropped(Reason.FULL)).containsExactly(4);
            assertThat(buffer.dropped(Reason.EVICTED)).containsExactly(1, 2);
        }
    }

    @Nested
    class LifoTest extends StatefulSchemeContract {
        LifoTest() {
            super("lifo");
        }

        @Test
        void servesTheNewestAndEvictsTheOldest() {
            ScriptedBuffer buffer = new ScriptedBuffer("lifo(capacity=3)", 1)
                    .arrive(0, 0.1, 0.2, 0.3, 1.5)
                    .drain();
            assertThat(buffer.dropped(Reason.EVICTED)).containsExactly(1);
            assertThat(buffer.started()).containsExactly(0, 3, 4, 2);
        }
    }
}
