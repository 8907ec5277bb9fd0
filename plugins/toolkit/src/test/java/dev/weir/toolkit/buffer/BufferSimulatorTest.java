package dev.weir.toolkit.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.weir.api.Arrivals;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Discipline;
import dev.weir.api.Measure;
import dev.weir.api.Parameter;
import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.Solution;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.StatefulRule;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.toolkit.ConstantTime;
import dev.weir.toolkit.ExponentialTime;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Streams;
import dev.weir.toolkit.buffer.Fixtures.Deciding;
import dev.weir.toolkit.buffer.Fixtures.FirstComeFirstServed;
import dev.weir.toolkit.buffer.Fixtures.PushOut;
import dev.weir.toolkit.buffer.Fixtures.TailDrop;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated measures against the textbook's closed forms. */
class BufferSimulatorTest {
    private static final int STEPS = 600_000;
    private static final ExponentialTime UNIT = new ExponentialTime(1);

    private static final class Run {
        final BufferLayout layout;
        final Traffic traffic;
        final BufferCounters counters;
        final ToDoubleFunction<double[]> withinHalf;
        final Simulation simulation;
        final double[] totals;
        final Tally tally;
        final Streams streams = Streams.of(1);

        Run(BufferLayout layout, Traffic traffic) {
            this.layout = layout;
            this.traffic = traffic;
            Simulation.Builder builder = Simulation.builder();
            counters = new BufferCounters(builder, layout, new Fixtures.WantsEverything(), 10);
            withinHalf = counters.serviceLevel(0.5);
            builder.loss(Measures.LOSS, counters::loss);
            simulation = BufferSimulator.build(builder, layout, traffic, counters::recorder);
            totals = new double[simulation.counters()];
            tally = new Tally(totals);
        }

        Run simulate() {
            step(simulation.start(streams), STEPS);
            return this;
        }

        void step(Simulator simulator, int steps) {
            for (int i = 0; i < steps; i++) {
                simulator.step(streams, tally);
            }
        }

        double of(Measure measure) {
            return simulation.estimators().stream()
                    .filter(estimator -> estimator.measure().equals(measure))
                    .map(estimator -> ((Value.Scalar) estimator.valueOf(totals)).value())
                    .findFirst()
                    .orElseThrow();
        }

        Optional<Solution> cycle() {
            return RepeatingCycle.solve(simulation, layout, traffic, counters.recorder());
        }
    }

    /** The birth-death chain of Poisson arrivals, exponential service of mean 1 and exponential patience. */
    private static double[] occupancy(double rate, int servers, int capacity, double givingUp) {
        double[] weights = new double[capacity + 1];
        weights[0] = 1;
        for (int n = 1; n <= capacity; n++) {
            weights[n] = weights[n - 1] * rate / (Math.min(n, servers) + Math.max(0, n - servers) * givingUp);
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    static Stream<DiscardRule> holdingEight() {
        return Stream.of(new TailDrop(8), FirstComeFirstServed.holding(8));
    }

    @ParameterizedTest
    @MethodSource("holdingEight")
    void serversAndPatienceFollowTheBirthDeathChain(DiscardRule rule) {
        Run run = new Run(
                        BufferLayout.of(rule, 1).withServers(3),
                        Traffic.of(Arrivals.poisson(4), UNIT).withHighShare(0.3).withPatience(new ExponentialTime(2)))
                .simulate();
        double[] shares = occupancy(4, 3, 8, 0.5);
        double waiting = IntStream.rangeClosed(4, 8)
                .mapToDouble(n -> (n - 3) * shares[n])
                .sum();
        double busy = IntStream.rangeClosed(0, 8)
                .mapToDouble(n -> Math.min(n, 3) * shares[n])
                .sum();
        assertThat(run.counters.rejected(run.totals)).isCloseTo(shares[8], withinPercentage(2));
        assertThat(run.of(DropMeasures.DROPPED_FULL)).isEqualTo(run.counters.rejected(run.totals));
        assertThat(run.counters.abandoned(run.totals)).isCloseTo(waiting * 0.5 / 4, withinPercentage(2));
        assertThat(run.of(Measures.THROUGHPUT)).isCloseTo(busy, withinPercentage(1));
        assertThat(run.of(Measures.UTILISATION)).isCloseTo(busy / 3, withinPercentage(1));
        assertThat(run.of(Measures.MEAN_IN_SYSTEM)).isCloseTo(busy + waiting, withinPercentage(1));
    }

    @Test
    void anUnboundedQueueHasTheExponentialWait() {
        BufferLayout layout = BufferLayout.of(new TailDrop(Parameter.UNBOUNDED), 1);
        Run run = new Run(layout, Traffic.of(Arrivals.poisson(0.5), UNIT)).simulate();
        assertThat(run.of(Measures.LOSS)).isZero();
        assertThat(run.of(Measures.MEAN_SOJOURN)).isCloseTo(2, withinPercentage(2));
        assertThat(run.withinHalf.applyAsDouble(run.totals)).isCloseTo(1 - 0.5 * Math.exp(-0.25), withinPercentage(1));
    }

    @Test
    void serviceForNothingLeavesTheQueueAsItIs() {
        BufferLayout layout =
                BufferLayout.of(new TailDrop(Parameter.UNBOUNDED), 1).withExpiry(Expiry.SERVE);
        Run run = new Run(layout, Traffic.of(Arrivals.poisson(0.5), UNIT).withPatience(new ConstantTime(2))).simulate();
        double late = 0.5 * Math.exp(-1);
        assertThat(run.counters.abandoned(run.totals)).isCloseTo(late, withinPercentage(3));
        assertThat(run.of(Measures.THROUGHPUT)).isCloseTo(0.5, withinPercentage(1));
        assertThat(run.counters.goodput(run.totals)).isCloseTo(0.5 * (1 - late), withinPercentage(1));
    }

    @Test
    void pushOutFromServiceLeavesTheHighClassErlangsLoss() {
        BufferLayout layout = BufferLayout.of(new PushOut(4, false), 1).withServers(4);
        Run run = new Run(layout, Traffic.of(Arrivals.poisson(6), UNIT).withHighShare(0.5)).simulate();
        assertThat(run.counters.loss(run.totals, 1, 2)).isCloseTo(occupancy(3, 4, 4, 0)[4], withinPercentage(2));
        assertThat(run.of(Measures.LOSS)).isCloseTo(occupancy(6, 4, 4, 0)[4], withinPercentage(1));
    }

    /** An exponential renewal gap is Poisson too, but gives each port a clock of its own. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void partitionedPortsAreSeparateQueues(boolean ownClocks) {
        DiscardRule threeEach = new Deciding(15, (held, arriving) -> Decision.admitIf(held.of(arriving) < 3));
        double[] rates = {2, 0.8, 0, 1, 1.5};
        List<Arrivals> ports = Arrays.stream(rates)
                .mapToObj(rate -> ownClocks && rate > 0
                        ? Arrivals.renewal(new ExponentialTime(1 / rate))
                        : Arrivals.poisson(rate))
                .toList();
        Run run = new Run(BufferLayout.of(threeEach, 1).withPorts(5), Traffic.toPorts(ports, UNIT)).simulate();
        assertThat(run.counters.arrived(run.totals, 2, 3)).isZero();
        for (int port : new int[] {0, 1, 3, 4}) {
            assertThat(run.counters.loss(run.totals, port, port + 1))
                    .isCloseTo(occupancy(rates[port], 1, 3, 0)[3], withinPercentage(4));
        }
    }

    @Test
    void shortServicesAreNotRoundedAwayAtLightLoad() {
        Run run = new Run(BufferLayout.of(new TailDrop(5), 1), Traffic.of(Arrivals.poisson(1e-25), UNIT)).simulate();
        assertThat(run.of(Measures.UTILISATION)).isCloseTo(1e-25, withinPercentage(1));
    }

    /** With one server and no waiting room, a Poisson arrival is lost with chance a / (1 + a). */
    @Test
    void phasesThatSwitchVeryFastArePoisson() {
        Arrivals flickering = Arrivals.modulated(new double[] {4, 0}, new double[][] {{0, 3e9}, {1e9, 0}});
        Run run = new Run(BufferLayout.of(new TailDrop(1), 1), Traffic.of(flickering, UNIT)).simulate();
        assertThat(run.of(Measures.LOSS)).isCloseTo(0.5, withinPercentage(1));
    }

    @ParameterizedTest
    @MethodSource("holdingEight")
    void copyingAtEveryStepChangesNoMeasureAndAllocatesNothing(DiscardRule rule) {
        Run run = new Run(
                BufferLayout.of(rule, 1).withServers(3),
                Traffic.of(Arrivals.poisson(4), UNIT).withPatience(new ExponentialTime(2)));
        BufferSimulator[] pair = {
            (BufferSimulator) run.simulation.start(run.streams), (BufferSimulator) run.simulation.start(run.streams)
        };
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < STEPS; i++) {
            pair[i % 2].step(run.streams, run.tally);
            pair[1 - i % 2].copyFrom(pair[i % 2], run.streams);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(STEPS);
        assertThat(run.counters.rejected(run.totals)).isCloseTo(occupancy(4, 3, 8, 0.5)[8], withinPercentage(2));
    }

    @Test
    void aSchemeThatCannotBeCopiedIsNotSplit() {
        StatefulRule rule = StatefulRule.of(3, buffer -> new Discipline() {
            private final FirstComeFirstServed queue = new FirstComeFirstServed(buffer);

            @Override
            public void enqueue(int item) {
                queue.enqueue(item);
            }

            @Override
            public int dequeue(int port) {
                return queue.dequeue(port);
            }
        });
        Run run = new Run(BufferLayout.of(rule, 1), Traffic.of(Arrivals.poisson(1), UNIT));
        assertThat(run.simulation.start(run.streams)).isNotInstanceOf(SplittableSimulator.class);
    }

    /** The short cuts draw the same items as the loop, which the scheme with a memory forces, and so lose the same ones. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aShortCutAgreesWithTheLoopOnTheSameSeed(int servers) {
        Traffic traffic = Traffic.of(Arrivals.poisson(1.5 * servers), UNIT).withHighShare(0.3);
        Run quick = new Run(BufferLayout.of(new TailDrop(8), 1).withServers(servers), traffic);
        Run general =
                new Run(BufferLayout.of(FirstComeFirstServed.holding(8), 1).withServers(servers), traffic);
        assertThat(quick.simulate().simulation.start(quick.streams)).isNotInstanceOf(BufferSimulator.class);
        general.simulate();
        for (Measure measure : List.of(
                Measures.LOSS,
                Measures.MEAN_WAIT,
                Measures.THROUGHPUT,
                Measures.UTILISATION,
                Measures.MEAN_IN_SYSTEM)) {
            assertThat(quick.of(measure)).as(measure.id()).isCloseTo(general.of(measure), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 1e3, 1e9})
    void everyMeasureIsSoundUnderHeavyOverload(double rate) {
        Run run = new Run(BufferLayout.inOrder(8, 8, 1).withServers(3), Traffic.of(Arrivals.poisson(rate), UNIT))
                .simulate();
        double[] shares = occupancy(rate, 3, 8, 0);
        assertThat(1 - run.of(Measures.LOSS)).isCloseTo(1 - shares[8], withinPercentage(1));
        assertThat(run.of(Measures.THROUGHPUT)).isCloseTo(rate * (1 - shares[8]), withinPercentage(1));
    }

    /** A geometric number of exponential attempts takes an exponential time. */
    @ParameterizedTest
    @MethodSource("holdingEight")
    void retriesLengthenTheService(DiscardRule rule) {
        Traffic traffic =
                Traffic.of(Arrivals.poisson(1.5), new ExponentialTime(0.25)).withRetries(0.75);
        Run run = new Run(BufferLayout.of(rule, 1), traffic).simulate();
        assertThat(run.of(Measures.LOSS)).isCloseTo(occupancy(1.5, 1, 8, 0)[8], withinPercentage(2));
    }

    @ParameterizedTest
    @MethodSource("holdingEight")
    void aServiceOfEndlessRetriesCanBeCancelled(DiscardRule rule) {
        Traffic traffic = Traffic.of(Arrivals.poisson(1e-16), UNIT).withRetries(1 - 1e-15);
        Run run = new Run(BufferLayout.of(rule, 1e15), traffic);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(run::simulate).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    private static double cycleLoss(int capacity, Arrivals arrivals, double service) {
        Solution solution = new Run(
                        BufferLayout.of(new TailDrop(capacity), service),
                        Traffic.of(arrivals, new ConstantTime(service)))
                .cycle()
                .orElseThrow();
        return ((Value.Scalar) solution.values().get(Measures.LOSS)).value();
    }

    @Test
    void aRepeatingCycleIsCountedExactly() {
        // Nine of the burst have left when the hundredth comes, the ninth of them just as the ninety-first came.
        Arrivals frames = Arrivals.periodic(0.01, 100, 1.2e-6);
        assertThat(cycleLoss(91, frames, 12e-6)).isZero();
        assertThat(cycleLoss(90, frames, 12e-6)).isEqualTo(0.01);
        // The server drifts against the arrivals, and the state repeats after 17 of them.
        assertThat(cycleLoss(50, Arrivals.periodic(0.1, 1, 0), 0.17)).isCloseTo(7.0 / 17, withinPercentage(1e-10));
        assertThat(cycleLoss(1, Arrivals.periodic(1.0 / 60, 1000, 1.0 / 60_000), 1.0 / 60_000))
                .isZero();
    }

    @Test
    void aCycleWithARandomDecisionIsLeftToSimulation() {
        DiscardRule coin = new Deciding(
                1, (held, arriving) -> held.total() == 0 ? Decision.admitWithProbability(0.75) : Decision.DROP);
        Run run = new Run(BufferLayout.of(coin, 1), Traffic.of(Arrivals.periodic(2, 1, 0), new ConstantTime(1)));
        assertThat(run.cycle()).isEmpty();
        assertThat(run.simulate().of(DropMeasures.DROPPED_EARLY)).isCloseTo(0.25, withinPercentage(1));
    }
}
