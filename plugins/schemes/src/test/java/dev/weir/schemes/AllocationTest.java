package dev.weir.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
    private static final int ITEMS = 100_000;

    @ParameterizedTest
    @ValueSource(strings = {"drop-oldest", "lifo", "red", "codel", "fq-codel", "pie", "mark-above"})
    void nothingIsAllocatedForAnItem(String scheme) {
        SplittableRandom random = new SplittableRandom(1);
        EventLoop loop = new EventLoop(BufferLayout.of(Studies.rule(scheme), 1e-3), new BufferListener() {}, random);
        overload(loop, random);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        overload(loop, random);
        // An object has at least 16 bytes.
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(ITEMS / 10);
    }

    private static void overload(EventLoop loop, SplittableRandom random) {
        for (int i = 0; i < ITEMS; i++) {
            loop.advanceTo(loop.now() + random.nextExponential() / 1500);
            loop.offer(loop.newItem(0, 1e-3)
                    .setFlow(random.nextInt(10_000))
                    .setBytes(1000)
                    .setEcn(i % 2 == 0));
        }
    }
}
