package dev.weir.schemes;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Reason;
import dev.weir.testkit.ScriptedBuffer;
import dev.weir.testkit.StatefulSchemeContract;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PieTest extends StatefulSchemeContract {
    PieTest() {
        super("pie");
    }

    /** Offers one item a millisecond behind a backlog. Marks leave the queue as it is, so the wait becomes constant. */
    private static void standingQueue(ScriptedBuffer buffer, double start, int backlog, int milliseconds) {
        for (int i = -backlog; i < milliseconds; i++) {
            buffer.arrive(start + Math.max(0, i) * 1e-3, 0, item -> item.setEcn(true));
        }
    }

    /**
     * Without beta, a wait of 25 ms adds 0.125 * 0.01 to the probability in each 15 ms, once that is above 0.1. So the
     * share of marks in one second is greater than in the last by 1/12.
     */
    @Test
    void theProbabilityClimbsInProportionToTheExcessWait() {
        ScriptedBuffer buffer = new ScriptedBuffer("pie(beta=0)", 1e-3);
        standingQueue(buffer, 0, 25, 20_000);
        int[] marksInSecond = new int[21];
        buffer.marked(Reason.EARLY).forEach(item -> marksInSecond[item / 1000]++);
        int early = Arrays.stream(marksInSecond, 5, 9).sum();
        int late = Arrays.stream(marksInSecond, 10, 14).sum();
        assertClose("the climb in five seconds", (late - early) / 4000.0, 5 / 12.0, 0.08);
        assertThat(marksInSecond[19]).isEqualTo(1000);
    }

    /** The gain takes the probability to 1 as soon as the wait is above the target. The tenth update is at 150 ms. */
    @Test
    void aBurstPassesFor150MsAfterEachCalm() {
        ScriptedBuffer buffer = new ScriptedBuffer("pie(alpha=1e9/s)", 1e-3);
        standingQueue(buffer, 0.0005, 50, 200);
        assertThat(buffer.marked(Reason.EARLY))
                .isEqualTo(IntStream.range(50 + 150, 250).boxed().toList());

        // An item that does not wait tells the scheme of the calm. Updates fall on multiples of 15 ms, such as 3 s.
        buffer.arrive(1, 0, item -> item.setEcn(true));
        standingQueue(buffer, 3.0005, 50, 200);
        assertThat(buffer.marked(Reason.EARLY).subList(50, 52)).containsExactly(251 + 50 + 150, 251 + 50 + 151);
    }

    /** The last wait stays on record through the silence, as in the RFC, so the probability is still 1 after it. */
    @Test
    void sparesTwoWaitingItemsAndPassesOverALongSilenceAtOnce() {
        ScriptedBuffer buffer = new ScriptedBuffer("pie(update=1us)", 1e-3);
        standingQueue(buffer, 0, 50, 200);
        buffer.arrive(1e7, 1e7, 1e7, 1e7, 1e7);
        assertThat(buffer.dropped(Reason.EARLY)).containsExactly(254);
    }

    /** Whatever the controller does on the way, it rests only where the mean wait is the target and the excess is lost. */
    @Test
    void holdsTheWaitAtTheTargetUnderOverload() {
        double[] waitAndCount = new double[2];
        BufferListener counting = new BufferListener() {
            @Override
            public void started(Item item, double wait) {
                waitAndCount[0] += wait;
                waitAndCount[1]++;
            }
        };
        Random random = new Random(1);
        EventLoop loop = new EventLoop(BufferLayout.of(Studies.rule("pie(target=40ms)"), 1e-3), counting, random);
        int arrivals = 400_000;
        for (int i = 0; i < arrivals; i++) {
            loop.advanceTo(loop.now() + random.nextExponential() / 2000);
            loop.offer(loop.newItem(0, 1e-3));
        }
        assertClose("the mean wait", waitAndCount[0] / waitAndCount[1], 0.04, 0.05);
        assertClose("the share served", waitAndCount[1] / arrivals, 0.5, 0.01);
    }
}
