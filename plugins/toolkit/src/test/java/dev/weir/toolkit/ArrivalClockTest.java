package dev.weir.toolkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Arrivals;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalClockTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void periodicBurstsBeginAtOnce() {
        ArrivalClock clock = new ArrivalClock(Arrivals.periodic(10, 3, 0.5), random);
        assertThat(DoubleStream.generate(() -> clock.nextGap(random)).limit(7).toArray())
                .containsExactly(0, 0.5, 0.5, 9, 0.5, 0.5, 9);
    }

    /**
     * A source flickers between the first two phases, and now and then rests in the third. Arrivals then come as from a
     * source that is on at half the rate, and off while it rests. Its gaps have the mean and mean square below (Kuczura, "The
     * interrupted Poisson process as an overflow process", 1973).
     */
    @ParameterizedTest
    @CsvSource({"1e4", "1e15"})
    void fastPhasesKeepTheBurstsOfSlowOnes(double flicker) {
        double rate = 2;
        double resting = 0.5;
        double waking = 0.25;
        Arrivals arrivals = Arrivals.modulated(
                new double[] {2 * rate, 0, 0},
                new double[][] {{0, flicker, resting}, {flicker, 0, resting}, {waking, 0, 0}});
        ArrivalClock clock = new ArrivalClock(arrivals, random);
        double[] gaps = DoubleStream.generate(() -> clock.nextGap(random))
                .limit(400_000)
                .toArray();
        double mean = (resting + waking) / (waking * rate);
        double meanSquare = mean * mean * (2 + 2 * rate * resting / ((resting + waking) * (resting + waking)));
        assertThat(DoubleStream.of(gaps).average().orElseThrow()).isCloseTo(mean, withinPercentage(1));
        assertThat(DoubleStream.of(gaps).map(gap -> gap * gap).average().orElseThrow())
                .isCloseTo(meanSquare, withinPercentage(3));
        assertThat(clock.phase()).isZero();
    }
}
