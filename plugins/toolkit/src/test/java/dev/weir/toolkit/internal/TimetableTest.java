package dev.weir.toolkit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableTest {
    /** Few distinct times make ties common, and the first is cleared as often as any slot is set. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 700})
    void findsWhatAScanFindsAsItGrows(int slots) {
        SplittableRandom random = new SplittableRandom(1);
        Timetable timetable = new Timetable(1);
        double[] times = new double[slots];
        Arrays.fill(times, Timetable.NEVER);
        for (int change = 0; change < 10_000; change++) {
            boolean clears = random.nextInt(3) == 0;
            int slot = clears ? timetable.firstSlot() : random.nextInt(Math.min(slots, 1 + change));
            times[slot] = clears ? Timetable.NEVER : random.nextInt(50);
            timetable.makeRoomFor(slot + 1);
            timetable.set(slot, times[slot]);
            int first = 0;
            for (int other = 1; other < slots; other++) {
                first = times[other] < times[first] ? other : first;
            }
            assertThat(timetable.first()).isEqualTo(times[first]);
            assertThat(timetable.firstSlot()).isEqualTo(first);
        }
    }
}
