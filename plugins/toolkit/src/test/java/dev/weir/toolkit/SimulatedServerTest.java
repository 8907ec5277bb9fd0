package dev.weir.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.toolkit.fifo.SimulatedServer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedServerTest {
    private record Streams(RandomGenerator arrivals, RandomGenerator service, RandomGenerator decisions)
            implements RandomStreams {}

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
}
