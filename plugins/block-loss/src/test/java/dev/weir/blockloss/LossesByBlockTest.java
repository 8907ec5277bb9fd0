package dev.weir.blockloss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.toolkit.ItemQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossesByBlockTest {
    /** The last start takes the numbers past the end of an int. */
    @ParameterizedTest
    @CsvSource({"1,0", "3,0", "10,0", "7,2147480000"})
    void countsWhatRememberingEveryBlockWould(int size, long start) {
        Random random = new Random(size);
        LossesByBlock blocks = new LossesByBlock(size, 1);
        ItemQueue queued = new ItemQueue();
        Deque<Long> numbers = new ArrayDeque<>();
        Map<Long, Integer> losses = new HashMap<>();
        long next = start;
        for (int event = 0; event < 100_000; event++) {
            int kind = random.nextInt(10);
            if (kind < 4 || numbers.isEmpty()) {
                numbers.add(next);
                queued.add(0, (int) next++);
            } else if (kind < 5) {
                numbers.removeFirst();
                queued.removeOldest();
            } else {
                boolean evicts = kind < 8;
                long cell = evicts ? numbers.removeLast() : next++;
                if (evicts) {
                    queued.removeNewest();
                }
                assertThat(blocks.lose(cell, queued)).isEqualTo(losses.merge(cell / size, 1, Integer::sum));
            }
        }
    }
}
