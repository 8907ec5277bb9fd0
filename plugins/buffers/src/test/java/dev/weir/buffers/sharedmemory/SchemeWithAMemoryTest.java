package dev.weir.buffers.sharedmemory;

import static dev.weir.testkit.Closeness.assertClose;

import dev.weir.api.Arrivals;
import dev.weir.api.Buffer;
import dev.weir.api.DiscardRule;
import dev.weir.api.Discipline;
import dev.weir.api.RandomStreams;
import dev.weir.api.Reason;
import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.StatefulRule;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.testkit.Studies;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SchemeWithAMemoryTest {
    /** Complete sharing, with each port's newest cell served first. The order changes no loss and no mean. */
    private record NewestFirstByPort(Buffer buffer) implements Discipline {
        @Override
        public void enqueue(int item) {
            if (buffer.hasRoomFor(item)) {
                buffer.add(buffer.port(item), item);
            } else {
                buffer.drop(item, Reason.FULL);
            }
        }

        @Override
        public int dequeue(int port) {
            return buffer.removeNewest(port);
        }
    }

    private record Streams(RandomGenerator arrivals, RandomGenerator service, RandomGenerator decisions)
            implements RandomStreams {}

    private static Switch under(DiscardRule rule) {
        return Switches.of(3, 1, 1.5, Arrivals.poisson(0.7), Switches.EXPONENTIAL, rule);
    }

    @Test
    void oneThatServesByPortIsRun() {
        Switch system = under(StatefulRule.of(6, NewestFirstByPort::new));
        Simulation simulation = new SwitchSimulation(system, measure -> true, Simulation.builder()).describe();
        SplittableRandom random = new SplittableRandom(1);
        Streams streams = new Streams(random.split(), random.split(), random.split());
        Simulator simulator = simulation.start(streams);
        double[] totals = new double[simulation.counters()];
        Tally tally = new Tally(totals);
        for (int step = 0; step < 1_000_000; step++) {
            simulator.step(streams, tally);
        }
        var exact = ExactSolver.solve(under(Studies.rule("tail-drop(capacity=6)")), measure -> true)
                .values();
        for (Simulation.Estimator estimator : simulation.estimators()) {
            if (exact.get(estimator.measure()) instanceof Value.Scalar truth) {
                Value.Scalar estimate = (Value.Scalar) estimator.valueOf(totals);
                assertClose(estimator.measure().id(), estimate.value(), truth.value(), 0.03);
            }
        }
    }
}
