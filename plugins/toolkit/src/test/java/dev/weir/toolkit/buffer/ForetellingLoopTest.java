package dev.weir.toolkit.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Reason;
import dev.weir.toolkit.buffer.Fixtures.FirstComeFirstServed;
import dev.weir.toolkit.buffer.Fixtures.PushOut;
import dev.weir.toolkit.buffer.Fixtures.TailDrop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The short cut against the event loop, on times in tenths, so that many events coincide but for rounding. */
class ForetellingLoopTest {
    private static final double TENTH = 0.1;
    private static final int BYTES = 40;

    private static final class History implements BufferListener {
        final Map<Long, String> fates = new TreeMap<>();
        final List<String> occupancies = new ArrayList<>();
        final Map<Integer, Long> tenthsByBusyServers = new TreeMap<>();

        private void note(Item item, String what, double after) {
            fates.merge(item.tag(), what + " after " + Math.round(after / TENTH) + ";", String::concat);
        }

        @Override
        public void elapsed(double duration, int present, int busy) {
            tenthsByBusyServers.merge(busy, Math.round(duration / TENTH), Long::sum);
        }

        @Override
        public void started(Item item, double wait) {
            note(item, wait == 0 ? "started at once" : "started", wait);
        }

        @Override
        public void departed(Item item, double sojourn) {
            note(item, "departed", sojourn);
        }

        @Override
        public void dropped(Item item, Reason reason, double stay) {
            note(item, reason.name(), stay);
        }
    }

    @Test
    void everyItemMeetsTheSameFateAsInTheEventLoop() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean inBytes = random.nextBoolean();
            int capacity = inBytes ? random.nextInt(BYTES, 18 * BYTES) : random.nextInt(1, 18);
            BufferLayout layout = BufferLayout.inOrder(capacity, random.nextInt(capacity + 2), 1)
                    .countingBytes(inBytes);
            History foretold = new History();
            History followed = new History();
            feed(shortCut(layout, foretold), foretold, seed);
            feed(new EventLoop(layout, followed, random), followed, seed);
            assertThat(foretold).as("seed %d", seed).usingRecursiveComparison().isEqualTo(followed);
        }
    }

    private static void feed(BufferLoop loop, History history, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int longestGap = random.nextInt(2, 12);
        long tenths = 0;
        for (int id = 0; id < 500; id++) {
            tenths += random.nextInt(longestGap);
            loop.advanceTo(tenths * TENTH);
            loop.offer(loop.newItem(random.nextInt(2), random.nextInt(1, 6) * TENTH)
                    .setBytes(BYTES)
                    .setTag(id));
            history.occupancies.add(loop.busy() + " of " + loop.present());
        }
        // The short cut tells of idle time when it ends, so a last item ends it.
        loop.advanceTo((tenths + 1000) * TENTH);
        loop.offer(loop.newItem(1, TENTH).setBytes(BYTES).setTag(-1));
        loop.advanceTo((tenths + 1001) * TENTH);
    }

    @Test
    void onlyOneServerWithEqualItemsUnderThresholdsTakesIt() {
        BufferLayout tailDrop = BufferLayout.of(new TailDrop(5), 1);
        assertThat(shortCut(tailDrop, new History())).isInstanceOf(ForetellingLoop.class);
        assertThat(List.of(
                        tailDrop.withServers(2),
                        tailDrop.withPorts(2),
                        BufferLayout.of(new PushOut(5, false), 1),
                        BufferLayout.of(FirstComeFirstServed.holding(5), 1)))
                .allMatch(layout -> shortCut(layout, new History()) instanceof EventLoop);
        BufferLayout inBytes = BufferLayout.of(new TailDrop(5 * BYTES), 1).countingBytes(true);
        assertThat(shortCut(inBytes, new History())).isInstanceOf(ForetellingLoop.class);
        assertThat(BufferLoop.withShortCut(inBytes, OptionalInt.empty(), new History(), new SplittableRandom(1)))
                .isInstanceOf(EventLoop.class);
    }

    @Test
    void anItemThatMayGiveUpIsRefused() {
        BufferLoop loop = shortCut(BufferLayout.of(new TailDrop(5), 1), new History());
        assertThatThrownBy(() -> loop.offer(loop.newItem(0, 1).setPatience(2))).hasMessageContaining("patience");
    }

    private static BufferLoop shortCut(BufferLayout layout, History history) {
        return BufferLoop.withShortCut(layout, OptionalInt.of(BYTES), history, new SplittableRandom(1));
    }
}
