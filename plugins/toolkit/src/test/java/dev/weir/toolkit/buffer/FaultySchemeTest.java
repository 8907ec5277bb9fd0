package dev.weir.toolkit.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weir.api.Buffer;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Discipline;
import dev.weir.api.InputException;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.PluginFault;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A scheme that breaks its contract is stopped, and named as the culprit. */
@SuppressWarnings("UnnecessaryLambda") // The halves of a scheme read best as values in the table of faults.
class FaultySchemeTest {
    private static final ObjIntConsumer<Buffer> TAIL_DROP = (buffer, item) -> {
        if (buffer.hasRoomFor(item)) {
            buffer.add(0, item);
        } else {
            buffer.drop(item, Reason.FULL);
        }
    };
    private static final ToIntFunction<Buffer> OLDEST = buffer -> buffer.removeOldest(0);

    private static StatefulRule scheme(ObjIntConsumer<Buffer> enqueue, ToIntFunction<Buffer> dequeue) {
        return StatefulRule.of(4, buffer -> new Discipline() {
            @Override
            public void enqueue(int item) {
                enqueue.accept(buffer, item);
            }

            @Override
            public int dequeue(int port) {
                return dequeue.applyAsInt(buffer);
            }
        });
    }

    private static DiscardRule plain(Function<Occupancy, Decision> admit) {
        return new Fixtures.Deciding(4, (held, arriving) -> admit.apply(held));
    }

    private static void offer(BufferLayout layout, int items) {
        EventLoop loop = new EventLoop(layout, new BufferListener() {}, new SplittableRandom(1));
        for (int i = 0; i < items; i++) {
            loop.offer(loop.newItem(i % 2, 1));
        }
        loop.drain();
    }

    static Stream<Arguments> faults() {
        int[] first = {Buffer.NONE};
        ToIntFunction<Buffer> firstAgain =
                buffer -> first[0] = first[0] == Buffer.NONE ? buffer.removeOldest(0) : first[0];
        ToIntFunction<Buffer> takesTwo = buffer -> {
            int item = buffer.removeOldest(0);
            buffer.removeOldest(0);
            return item;
        };
        ToIntFunction<Buffer> servesWhatItDropped = buffer -> {
            int item = buffer.removeOldest(0);
            buffer.drop(item, Reason.DELAY);
            return item;
        };
        ToIntFunction<Buffer> searchesForEver = buffer -> {
            int queue = 1;
            while (buffer.itemsIn(queue) == 0) {
                queue = queue % 3 + 1;
            }
            return buffer.removeOldest(queue);
        };
        return Stream.of(
                arguments(scheme((buffer, item) -> {}, OLDEST), "loses an item: after enqueue"),
                arguments(scheme(TAIL_DROP, takesTwo), "loses an item: after dequeue"),
                arguments(scheme(TAIL_DROP, firstAgain), "not in the buffer"),
                arguments(scheme(TAIL_DROP, buffer -> buffer.oldest(0)), "serves an item that is still in a queue"),
                arguments(scheme(TAIL_DROP, servesWhatItDropped), "serves an item that it has dropped"),
                arguments(scheme((buffer, item) -> buffer.add(0, item), OLDEST), "overfills its capacity of 4"),
                arguments(scheme((buffer, item) -> buffer.add(-1, item), OLDEST), "uses queue -1"),
                arguments(scheme((buffer, item) -> buffer.bytes(buffer.oldest(0)), OLDEST), "Buffer.NONE"),
                arguments(scheme(TAIL_DROP, buffer -> Buffer.NONE), "leaves a server idle"),
                arguments(scheme(TAIL_DROP, buffer -> 1 / buffer.inService()), "failed: java.lang.ArithmeticException"),
                arguments(scheme(TAIL_DROP, searchesForEver), "does not return"),
                arguments(plain(held -> Decision.ADMIT), "overfills its capacity of 4"),
                arguments(plain(held -> Decision.pushOut(1)), "evicts from class 1, which is empty"),
                arguments(plain(held -> Decision.admitWithProbability(2)), "failed: java.lang.IllegalArgument"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void aBreachNamesTheScheme(DiscardRule rule, String message) {
        assertThatThrownBy(() -> offer(BufferLayout.of(rule, 1), 10))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        PluginFault.class, fault -> assertThat(fault.culprit()).isSameAs(rule));
    }

    @Test
    @EnabledForJreRange(max = JRE.JAVA_19, disabledReason = "later versions cannot stop a thread")
    void aCallThatNeverTouchesTheBufferAgainIsStoppedToo() {
        DiscardRule rule = plain(held -> {
            while (true) {
                LockSupport.parkNanos(1_000_000);
            }
        });
        assertThatThrownBy(() -> offer(BufferLayout.of(rule, 1), 1))
                .hasMessageContaining("does not return")
                .isInstanceOfSatisfying(
                        PluginFault.class, fault -> assertThat(fault.culprit()).isSameAs(rule));
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aSchemeThatMixesPortsIsRefused() {
        assertThatThrownBy(() -> offer(
                        BufferLayout.of(scheme(TAIL_DROP, buffer -> buffer.removeNewest(0)), 1)
                                .withPorts(2),
                        4))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not keep the ports of a switch apart");
    }

    @Test
    void anEndlessQueueIsRefusedBeforeItExhaustsTheMemory() {
        BufferLayout layout = BufferLayout.of(new Fixtures.TailDrop(Parameter.UNBOUNDED), 1);
        assertThatThrownBy(() -> offer(layout, 2 * EventLoop.MOST_PRESENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower its capacity");
    }
}
