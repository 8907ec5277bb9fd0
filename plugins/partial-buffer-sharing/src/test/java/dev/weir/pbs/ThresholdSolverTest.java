package dev.weir.pbs;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdSolverTest {
    private static Study.Builder study(
            double rate, double share, String service, double feedback, int room, int threshold) {
        return Study.of(PartialBufferSharing.ID)
                .set("arrivalRate", rate)
                .set("highShare", share)
                .set("service", service)
                .set("feedback", feedback)
                .set("waitingRoom", room)
                .set("threshold", threshold);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5     | 0.7    | 0.19                    | 0.01 | 30 | 25
            0.001 | 0.5    | 1                       | 0    | 40 | 20
            0.001 | 0.3    | erlang(mean=1,k=2)      | 0.2  | 45 | 1
            1     | 0.5    | 1                       | 0    | 40 | 40
            1     | 0.999  | 1                       | 0    | 30 | 10
            200   | 0.5    | 1                       | 0.1  | 6  | 3
            200   | 0.002  | 1                       | 0    | 30 | 3
            200   | 0.004  | exp(mean=1)             | 0.1  | 40 | 10
            2e6   | 0.2    | 2.5e-7                  | 0.3  | 40 | 12
            0.5   | 1e-6   | gamma(mean=1,cv=4)      | 0.1  | 30 | 12
            3     | 0.1    | gamma(mean=1,cv=8)      | 0    | 35 | 30
            0.4   | 0.6    | gamma(mean=1,cv=0.125)  | 0.5  | 50 | 45
            """)
    void matchesThePapersRecursionInHighPrecision(
            double rate, double share, String service, double feedback, int room, int threshold) {
        double[] expected = new PaperRecursion(
                        new SharedBufferParameters(rate, share, Studies.time(service), feedback, room, threshold))
                .occupancy();
        Series actual = Studies.solve(study(rate, share, service, feedback, room, threshold))
                .series("occupancy");
        for (int present = 0; present < expected.length; present++) {
            assertClose("occupancy " + present, actual.y(present), expected[present]);
        }
    }

    /** With exponential service the queue is a birth-death chain. Weibull of shape 1 is the same, by way of quadrature. */
    @ParameterizedTest
    @CsvSource({
        "0.001, 0.5, 0, 50, 25",
        "1, 1, 0, 500, 1",
        "1, 0, 0.2, 20, 5",
        "200, 0, 0, 20, 1",
        "200, 1, 0.5, 1000, 1000",
        "200, 0.001, 0, 300, 100",
        "0.5, 0.5, 0, 300, 100",
        "5000, 0.5, 0, 3000, 10",
        "0.9, 0.3, 0.1, 1, 1"
    })
    void matchesTheBirthDeathChain(double rate, double share, double feedback, int room, int threshold) {
        double load = rate / (1 - feedback);
        double[] logs = new double[room + 2];
        for (int n = 1; n < logs.length; n++) {
            int below = Math.min(n, threshold + 1);
            logs[n] = below * Math.log(load) + (n > below ? (n - below) * Math.log(load * share) : 0);
        }
        for (String service : List.of("exp(mean=1)", "weibull(mean=1,shape=1)")) {
            Result result = Studies.solve(study(rate, share, service, feedback, room, threshold));
            assertClose(
                    service + " lossHigh",
                    result.number("lossHigh"),
                    expectation(logs, room + 1, n -> n > room ? 1 : 0));
            assertClose(
                    service + " lossLow",
                    result.number("lossLow"),
                    expectation(logs, room + 1, n -> n > threshold ? 1 : 0));
            assertClose(
                    service + " meanWaitHigh",
                    result.number("meanWaitHigh"),
                    expectation(logs, room, n -> n / (1 - feedback)));
            assertClose(
                    service + " meanWaitLow",
                    result.number("meanWaitLow"),
                    expectation(logs, threshold, n -> n / (1 - feedback)));
        }
    }

    private static double expectation(double[] logs, int most, IntToDoubleFunction value) {
        double peak = Arrays.stream(logs, 0, most + 1).max().orElseThrow();
        return IntStream.rangeClosed(0, most)
                        .mapToDouble(n -> Math.exp(logs[n] - peak) * value.applyAsDouble(n))
                        .sum()
                / IntStream.rangeClosed(0, most)
                        .mapToDouble(n -> Math.exp(logs[n] - peak))
                        .sum();
    }

    @Test
    void aMillionPlacesAtLoadOneKeepNineDigits() {
        int room = 1_000_000;
        assertClose(
                "M/M/1 loss",
                Studies.solve(study(1, 1, "exp(mean=1)", 0, room, room / 2)).number("lossHigh"),
                1.0 / (room + 2));
        // For M/D/1/K at load 1, the loss is 1 / (2K - 1/3) but for terms that vanish exponentially.
        assertClose(
                "M/D/1 loss",
                Studies.solve(study(1, 1, "1", 0, room, room / 2)).number("lossHigh"),
                1 / (2.0 * (room + 1) - 1.0 / 3));
    }

    @Test
    void randomSettingsObeyTheConservationLaws() {
        List<String> shapes = List.of(
                "det(mean=%s)",
                "exp(mean=%s)",
                "erlang(mean=%s,k=7)",
                "gamma(mean=%s,cv=3)",
                "hyperexp(mean=%s,cv=5)",
                "uniform(min=0,max=%s)",
                "lognormal(mean=%s,cv=2)",
                "weibull(mean=%s,shape=0.4)",
                "weibull(mean=%s,shape=6)",
                "pareto(mean=%s,shape=1.2)",
                "empirical(0:5,%s:1)");
        Random random = new Random(1);
        for (int trial = 0; trial < 220; trial++) {
            double unit = Math.pow(10, random.nextDouble(-6, 3));
            double rate = Math.pow(10, random.nextDouble(-3, 2.3)) / unit;
            double share = trial % 7 == 0 ? 1 : Math.pow(10, random.nextDouble(-3, 0));
            int room = 1 + random.nextInt(80);
            String service = shapes.get(trial % shapes.size()).formatted(unit);
            Result result = Studies.solve(study(
                    rate, share, service, random.nextInt(3) * random.nextDouble(0.45), room, 1 + random.nextInt(room)));
            checkConservation(
                    result, rate, share, room, (Integer) result.parameters().get("threshold"));
        }
    }

    private static void checkConservation(Result result, double rate, double share, int room, int threshold) {
        Series occupancy = result.series("occupancy");
        double[] shares =
                IntStream.range(0, occupancy.size()).mapToDouble(occupancy::y).toArray();
        String at = " at " + result.parameters();
        assertThat(Arrays.stream(shares).min().orElseThrow()).isNotNegative();
        assertClose("the sum" + at, Arrays.stream(shares).sum(), 1);
        double highFlow = rate * share * Arrays.stream(shares, 0, room + 1).sum();
        double lowFlow =
                rate * (1 - share) * Arrays.stream(shares, 0, threshold + 1).sum();
        assertClose("the flow" + at, result.number("throughput"), highFlow + lowFlow);
        assertClose(
                "Little's law" + at,
                result.number("meanInSystem"),
                highFlow * result.number("meanSojournHigh") + lowFlow * result.number("meanSojournLow"));
        assertClose(
                "Little's law for the wait" + at,
                result.number("meanWait") * (highFlow + lowFlow),
                highFlow * result.number("meanWaitHigh") + lowFlow * result.number("meanWaitLow"));
    }

    @Test
    void aClassThatNeverComesWouldWaitForEverBehindInfiniteVariance() {
        Result result = Studies.solve(study(0.5, 0, "pareto(mean=1,shape=1.5)", 0, 10, 5));
        assertThat(result.measures().get("meanWaitHigh")).isInstanceOf(Value.Undefined.class);
        assertThat(result.number("meanWaitLow")).isPositive();
    }

    @Test
    void aHeavyTailPastTheLimitIsRefusedByName() {
        assertThatThrownBy(() -> Studies.solve(study(0.5, 1, "pareto(mean=1,shape=1.5)", 0, 200_000, 5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("waitingRoom");
    }
}
