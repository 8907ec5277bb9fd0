package dev.weir.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Discipline;
import dev.weir.api.Parameter;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FqCodelTest extends StatefulSchemeContract {
    FqCodelTest() {
        super("fq-codel");
    }

    /** No wait in these tests reaches the target. */
    private static ScriptedBuffer buffer(String settings) {
        return new ScriptedBuffer("fq-codel(target=1h," + settings + ")", 1);
    }

    private static void send(ScriptedBuffer buffer, double time, int flow, int items, int bytes) {
        for (int i = 0; i < items; i++) {
            buffer.arrive(time, 0, item -> item.setFlow(flow).setBytes(bytes));
        }
    }

    /** A credit of exactly 0 ends the turn. */
    @Test
    void flowsShareBytesRatherThanPackets() {
        ScriptedBuffer buffer = buffer("quantum=1000");
        send(buffer, 0, 0, 3, 1000);
        send(buffer, 0, 1, 5, 500);
        assertThat(buffer.drain().started()).containsExactly(0, 3, 4, 1, 5, 6, 2, 7);
    }

    @Test
    void withoutBytesATurnIsOneItem() {
        ScriptedBuffer buffer = buffer("quantum=1000");
        send(buffer, 0, 0, 3, 0);
        send(buffer, 0, 1, 3, 0);
        assertThat(buffer.drain().started()).containsExactly(0, 3, 1, 4, 2, 5);
    }

    /** Item 8 is of a new flow and goes first. That flow is among the old ones when item 9 comes, which waits its turn. */
    @Test
    void aNewFlowGoesFirstButOnlyOnce() {
        ScriptedBuffer buffer = buffer("quantum=1000");
        send(buffer, 0, 0, 4, 1000);
        send(buffer, 0, 1, 4, 1000);
        send(buffer, 2.5, 2, 1, 100);
        send(buffer, 4.5, 2, 1, 100);
        assertThat(buffer.drain().started()).containsExactly(0, 4, 1, 8, 5, 9, 2, 6, 3, 7);
    }

    @Test
    void theFlowWithMostBytesLosesItsOlderHalf() {
        ScriptedBuffer buffer = buffer("capacity=11");
        send(buffer, 0, 0, 7, 100);
        send(buffer, 0, 1, 4, 1000);
        send(buffer, 0, 2, 1, 100);
        assertThat(buffer.dropped(Reason.EVICTED)).containsExactly(7, 8);
    }

    @Test
    void atMost64AreEvictedAtOnce() {
        ScriptedBuffer buffer = buffer("capacity=200");
        send(buffer, 0, 0, 201, 100);
        assertThat(buffer.dropped(Reason.EVICTED))
                .isEqualTo(IntStream.rangeClosed(1, 64).boxed().toList());
    }

    @Test
    void oneFlowThatFitsIsUnderPlainCodel() {
        List<List<Integer>> drops = Stream.of("codel", "fq-codel")
                .map(scheme -> {
                    ScriptedBuffer buffer = new ScriptedBuffer(scheme + "(capacity=inf)", 1e-3);
                    Random random = new Random(1);
                    double time = 0;
                    for (int i = 0; i < 20_000; i++) {
                        time += random.nextExponential() * (i / 1000 % 2 == 0 ? 0.8e-3 : 1.5e-3);
                        buffer.arrive(time, 0, item -> item.setBytes(1000));
                    }
                    return buffer.drain().dropped(Reason.DELAY);
                })
                .toList();
        assertThat(drops.get(1)).hasSizeGreaterThan(100).isEqualTo(drops.get(0));
    }

    /** Items are served and give up without the tree being told. */
    @Test
    void findsTheFattestQueueAsAScanWould() {
        Random random = new Random(1);
        StatefulRule comparing = StatefulRule.of(Parameter.UNBOUNDED, buffer -> new Discipline() {
            private final FattestQueue fattest = new FattestQueue(buffer);
            private int queues = 1;

            @Override
            public void enqueue(int item) {
                queues = Math.max(queues, buffer.flow(item) + 1);
                fattest.growTo(queues);
                buffer.add(buffer.flow(item), item);
                fattest.grew(buffer.flow(item));
                if (random.nextInt(5) == 0) {
                    assertThat(fattest.find()).isEqualTo(scan());
                }
            }

            @Override
            public int dequeue(int port) {
                return buffer.removeOldest(scan());
            }

            private int scan() {
                return IntStream.range(0, queues)
                        .reduce((best, next) -> buffer.bytesIn(next) > buffer.bytesIn(best) ? next : best)
                        .orElseThrow();
            }
        });
        EventLoop loop = new EventLoop(BufferLayout.of(comparing, 1), new BufferListener() {}, random);
        for (int i = 0; i < 10_000; i++) {
            loop.advanceTo(0.5 * i);
            loop.offer(loop.newItem(0, 1)
                    .setFlow(random.nextInt(1 + i / 100))
                    .setBytes(100 + 100 * random.nextInt(3))
                    .setPatience(100 * random.nextDouble()));
        }
        assertThat(loop.present()).isGreaterThan(20);
    }
}
