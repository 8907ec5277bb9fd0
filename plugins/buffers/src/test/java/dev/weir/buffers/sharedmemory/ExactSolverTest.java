package dev.weir.buffers.sharedmemory;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weir.api.Arrivals;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.Occupancy;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExactSolverTest {
    private static final Arrivals STEADY = Arrivals.poisson(0.7);
    private static final Arrivals BURSTY = Arrivals.modulated(new double[] {2, 0}, new double[][] {{0, 0.4}, {0.2, 0}});

    /** Complete sharing of six cells, except where the function says otherwise. */
    private record Custom(BiFunction<Occupancy, Integer, Optional<Decision>> exception) implements DiscardRule {
        @Override
        public int capacity() {
            return 6;
        }

        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return exception.apply(held, arriving).orElse(Decision.admitIf(held.total() < capacity()));
        }
    }

    private static Optional<Decision> when(boolean condition, Decision decision) {
        return condition ? Optional.of(decision) : Optional.empty();
    }

    static Stream<Arguments> switches() {
        DiscardRule oneRareState = new Custom((held, port) ->
                when(port == 0 && held.of(1) == 1 && held.of(2) == 3 && held.of(3) == 0, Decision.DROP));
        DiscardRule onePortByChance =
                new Custom((held, port) -> when(port == 2 && held.total() == 4, Decision.admitWithProbability(0.5)));
        DiscardRule evictsTheLastPort =
                new Custom((held, port) -> when(held.total() == 6 && held.of(2) > 0, Decision.pushOut(2)));
        DiscardRule replacesItsOwn =
                new Custom((held, port) -> when(held.total() == 6 && held.of(port) > 0, Decision.pushOut(port)));
        return Stream.of(
                arguments(4, 1, STEADY, Studies.rule("dynamic-threshold(capacity=7,alpha=1)"), true),
                arguments(4, 2, STEADY, Studies.rule("longest-queue(capacity=5)"), true),
                arguments(3, 0, STEADY, Studies.rule("longest-queue(capacity=7)"), true),
                arguments(5, 2, STEADY, Studies.rule("longest-queue(capacity=2)"), true),
                arguments(3, 3, STEADY, Studies.rule("partition(capacity=10)"), true),
                arguments(3, 1, BURSTY, Studies.rule("dynamic-threshold(capacity=6,alpha=2)"), true),
                // Of two longest queues in different phases, the number decides which one loses a cell.
                arguments(3, 1, BURSTY, Studies.rule("longest-queue(capacity=4)"), false),
                arguments(3, 0, STEADY, Studies.rule("pbs(capacity=7,threshold=3)"), false),
                arguments(3, 0, STEADY, Studies.rule("sq(realtimeCapacity=2,nonRealtimeCapacity=4)"), false),
                arguments(4, 1, STEADY, oneRareState, false),
                arguments(3, 1, STEADY, onePortByChance, false),
                arguments(3, 1, STEADY, evictsTheLastPort, false),
                arguments(3, 1, STEADY, replacesItsOwn, true));
    }

    @ParameterizedTest
    @MethodSource("switches")
    void agreesWithTheFullChainAndMergesOnlyWhatIsAlike(
            int ports, int hot, Arrivals arrivals, DiscardRule rule, boolean merges) {
        Switch system = Switches.of(ports, hot, 1.6, arrivals, Switches.EXPONENTIAL, rule);
        SwitchChain unmerged = new SwitchChain(system, false);
        assertThat(unmerged.explore(1000, state -> true)).isTrue();
        assertThat(ExactReach.chainOf(system).size() < unmerged.size()).isEqualTo(merges);

        DenseSwitch dense = new DenseSwitch(
                IntStream.range(0, ports)
                        .mapToObj(port -> system.groupOf(port).arrivals().orElseThrow())
                        .toList(),
                rule);
        Solution solution = ExactSolver.solve(system, measure -> true);
        for (PortGroup group : system.groups()) {
            if (group.hasTraffic()) {
                GroupMeasures measures = group.measures();
                assertMeasure(solution, measures.loss(), sum(group, dense::lossRate) / sum(group, dense::arrivalRate));
                assertMeasure(solution, measures.meanHeld(), sum(group, dense::meanHeld) / group.ports());
                assertMeasure(
                        solution,
                        measures.meanWait(),
                        sum(group, dense::waitingInEarnest) / sum(group, dense::startRate));
            }
        }
    }

    private static double sum(PortGroup group, IntToDoubleFunction ofPort) {
        return IntStream.range(group.first(), group.end()).mapToDouble(ofPort).sum();
    }

    private static void assertMeasure(Solution solution, Measure measure, double expected) {
        assertClose(
                measure.id(), ((Value.Scalar) requireNonNull(solution.values().get(measure))).value(), expected);
    }

    /** Under complete sharing, a state's share is proportional to the product of each port's load to the power of its cells. */
    @ParameterizedTest
    @CsvSource({"48,14,1.5,0.1", "8,18,0.9,0.5", "2,140,0.01,0.005", "2,120,1000,0.5", "3,30,1e-9,1e-10"})
    void completeSharingHasItsProductForm(int ports, int capacity, double hot, double others) {
        double[] byTotal = new double[capacity + 1];
        double unit = Math.max(1, hot);
        byTotal[0] = 1;
        for (int port = 0; port < ports; port++) {
            for (int total = 1; total <= capacity; total++) {
                byTotal[total] += (port == 0 ? hot : others) / unit * byTotal[total - 1];
            }
        }
        double sum = IntStream.rangeClosed(0, capacity)
                .mapToDouble(total -> byTotal[total] * Math.pow(unit, total - capacity))
                .sum();
        Result result = Studies.solve(Studies.study(
                        SharedMemory.ID,
                        "ports=%d scheme=tail-drop(capacity=%d) hotArrivals=%s arrivals=%s"
                                .formatted(ports, capacity, hot, others))
                .method(Method.EXACT));
        assertClose("lossOthers as a share of its value", result.number("lossOthers") * sum / byTotal[capacity], 1);
    }

    @Test
    void equalSharesAreSeparateQueues() {
        Result result = Studies.solve(Studies.study(SharedMemory.ID, "ports=48 scheme=partition(capacity=96)")
                .set("service", "exp(mean=0.5)")
                .method(Method.EXACT));
        Result alone = Studies.solve("mmck", "arrivalRate=0.7 serviceMean=0.5 servers=1 capacity=2");
        assertClose("lossOthers", result.number("lossOthers"), alone.number("loss"));
        assertClose("meanWaitOthers", result.number("meanWaitOthers"), alone.number("meanWait"));
    }
}
