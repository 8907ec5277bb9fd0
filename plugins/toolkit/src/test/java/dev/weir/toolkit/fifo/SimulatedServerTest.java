package dev.weir.toolkit.fifo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Arrivals;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.toolkit.ConstantTime;
import dev.weir.toolkit.ExponentialTime;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Streams;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedServerTest {
    /** All but the first are sampled, and the last two outgrow the ring. Times are binary fractions, so nothing is rounded. */
    @ParameterizedTest
    @CsvSource({"0.5, 5, 1", "0.9, 20, 16", "1, 300, 16", "1.2, 200, 16"})
    void knowsWhatAPlainQueueKnowsAcrossRestartsAndCopies(double rate, int capacity, int stride) {
        Random random = new Random(1);
        Streams streams = new Streams(random, random, random);
        Simulation.Builder simulation = Simulation.builder();
        LevelClock levels = new LevelClock(simulation, capacity);
        Tally tally = new Tally(new double[simulation.counter()]);
        SimulatedServer server =
                new SimulatedServer(Arrivals.poisson(rate), new ConstantTime(1), capacity, levels, streams);
        SimulatedServer spare =
                new SimulatedServer(Arrivals.poisson(rate), new ConstantTime(1), capacity, levels, streams);
        assertThat(server.stride()).isEqualTo(stride);
        Deque<Double> departures = new ArrayDeque<>();
        double now = 0;
        for (int arrival = 1; arrival <= 200_000; arrival++) {
            double gap = Math.rint(1024 * random.nextExponential() / rate) / 1024;
            now += gap;
            server.advance(gap, tally);
            while (!departures.isEmpty() && departures.getFirst() <= now) {
                departures.removeFirst();
            }
            int count = random.nextInt(capacity + 1);
            assertThat(server.holdsAtLeast(count)).isEqualTo(departures.size() >= count);
            assertThat(server.backlog()).isEqualTo(departures.isEmpty() ? 0 : departures.getLast() - now);
            if (departures.size() < capacity) {
                departures.add((departures.isEmpty() ? now : departures.getLast()) + 1);
                server.admit(streams);
            }
            if (arrival % 997 == 0) {
                SimulatedServer copied = server;
                server = spare;
                spare = copied;
                server.copyFrom(copied, streams);
                assertThat(server.present()).isEqualTo(departures.size());
            }
        }
    }

    /** The limits are none at all, below the stride, within the ring, and beyond it until it has grown. */
    @ParameterizedTest
    @CsvSource({"0.9, 0", "0.9, 3", "0.9, 20", "0.5, 20", "1.2, 64", "1.2, 200", "0.95, 2147483647"})
    void admittingUnsampledArrivalsInOneGoChangesNothing(double rate, int limit) {
        List<Double> singly = sojournsAndCounters(rate, limit, 0);

        assertThat(singly).hasSizeGreaterThan(limit == 0 ? 0 : 10_000);
        assertThat(sojournsAndCounters(rate, limit, 7)).isEqualTo(singly);
        assertThat(sojournsAndCounters(rate, limit, 1000)).isEqualTo(singly);
    }

    private static List<Double> sojournsAndCounters(double rate, int limit, int mostInOneGo) {
        Streams streams = new Streams(new Random(1), new Random(2), new Random(3));
        Simulation.Builder simulation = Simulation.builder();
        LevelClock levels = new LevelClock(simulation, 300);
        double[] totals = new double[simulation.counter()];
        Tally tally = new Tally(totals);
        SimulatedServer server =
                new SimulatedServer(Arrivals.poisson(rate), new ExponentialTime(1), 300, levels, streams);
        List<Double> seen = new ArrayList<>();
        for (int left = 50_000; left > 0; left--) {
            left -= server.admitUnsampled(limit, Math.min(mostInOneGo, left - 1), streams, seen::add);
            server.advance(1 / rate * streams.arrivals().nextExponential(), tally);
            if (!server.holdsAtLeast(limit)) {
                server.admit(streams);
                seen.add(server.backlog());
            }
        }
        Arrays.stream(totals).forEach(seen::add);
        return seen;
    }
}
