package dev.weir.buffers.sharedmemory;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.ReferenceCases;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedMemoryTest extends ModelContract {
    SharedMemoryTest() {
        super(SharedMemory.ID);
    }

    private static Study.Builder study(String setting) {
        return Studies.study(SharedMemory.ID, setting).seconds(600);
    }

    private static void assertNear(Result result, String measure, double truth) {
        Value.Estimate estimate =
                (Value.Estimate) requireNonNull(result.measures().get(measure));
        assertThat(Math.abs(estimate.value() - truth))
                .as("the error of %s, which is %s for %s", measure, estimate, truth)
                .isLessThanOrEqualTo(1.25 * (estimate.high() - estimate.low()));
    }

    @TestFactory
    Stream<DynamicTest> referenceValues() {
        return ReferenceCases.in("shared-memory.json");
    }

    static Stream<String> randomSettings() {
        Random random = new Random(1);
        List<String> schemes =
                List.of("tail-drop(", "partition(", "dynamic-threshold(alpha=0.5,", "longest-queue(", "push-out(");
        return Stream.iterate(0, trial -> trial < 15, trial -> trial + 1).map(trial -> {
            int ports = 2 + random.nextInt(3);
            String arrivals = trial % 3 == 0 ? "on-off(rate=%s,on=3,off=2)" : "%s";
            return "ports=" + ports + " hotPorts=" + random.nextInt(ports + 1) + " scheme=" + schemes.get(trial % 5)
                    + "capacity=" + (4 + random.nextInt(4)) + ") hotArrivals=" + random.nextDouble(1, 5) + " arrivals="
                    + arrivals.formatted(random.nextDouble(1, 2.5)) + " service=exp(mean=0.5)";
        });
    }

    @ParameterizedTest
    @MethodSource("randomSettings")
    @ValueSource(
            strings = {
                "arrivals=0",
                "hotArrivals=0",
                "ports=2 arrivals=0.3 scheme=dynamic-threshold(capacity=45,alpha=1)",
                "ports=3 arrivals=0.3 hotArrivals=0.5 scheme=tail-drop(capacity=25)"
            })
    void simulationAgrees(String setting) {
        SimulationChecks.assertAgreesWithExact(study(setting).precision(0.2).build());
    }

    @Test
    void intervalsCoverFromAFullStart() {
        Study.Builder study = study("ports=2 hotArrivals=2.5 arrivals=0.4 scheme=longest-queue(capacity=12)");
        SimulationChecks.assertMostlyCovers(
                study.precision(0.3).build(),
                "meanWaitHot",
                Studies.solve(study).number("meanWaitHot"),
                false);
    }

    /** The others are queues without a limit, and the hot port holds its share of what they leave. */
    @ParameterizedTest
    @CsvSource({"'dynamic-threshold(alpha=1,capacity=100000)',0.5", "longest-queue(capacity=100000),1"})
    void aLargeSwitchIsSimulatedWithoutWaitingForALossThatNeverComes(String scheme, double hotShare) {
        Result result = Studies.solve(study("ports=48 service=1 scheme=" + scheme));
        assertThat(result.simulation().orElseThrow().steps()).isLessThan(20_000_000);
        assertThat(result.number("lossOthers")).isZero();
        double wait = 0.7 / (2 * (1 - 0.7));
        double hotHolds = hotShare * (100_000 - 47 * 0.7 * (wait + 1));
        assertNear(result, "lossHot", 1 / 3.0);
        assertNear(result, "meanWaitOthers", wait);
        assertClose("meanInSystemHot", result.number("meanInSystemHot"), hotHolds, 1e-3);
        assertClose("meanWaitHot", result.number("meanWaitHot"), hotHolds, 1e-3);
    }

    @Test
    void regularBurstsLoseWhatDoesNotFit() {
        String bursts = "hotPorts=0 service=1 arrivals=periodic(every=20,burst=10) scheme=partition(capacity=";
        assertClose("loss", Studies.solve(study(bursts + "32)")).number("loss"), 0.2, 1e-2);
        assertThat(Studies.solve(study(bursts + "40)")).number("loss")).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ports=3 hotPorts=4 | hotPorts",
                "ports=1 | ports",
                "arrivals=0 hotArrivals=0 | arrivals",
                "arrivals=0 hotPorts=0 | arrivals",
                "hotPorts=4 hotArrivals=0 | hotArrivals",
                "ports=48 scheme=partition(capacity=47) | scheme",
                "scheme=tail-drop(capacity=inf) | scheme",
                "scheme=lifo | scheme"
            })
    void whatCannotWorkNamesItsField(String setting, String field) {
        assertThatThrownBy(() -> Studies.solve(study(setting)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(field);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "service=1 | must be exponential",
                "arrivals=periodic(every=2) | must be Poisson",
                "ports=48 scheme=tail-drop(capacity=100000) | too large",
                "ports=48 scheme=longest-queue(capacity=8) | treats like ports alike"
            })
    void theExactMethodSaysWhyItCannot(String setting, String reason) {
        assertThatThrownBy(() -> Studies.solve(study(setting).method(Method.EXACT)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
