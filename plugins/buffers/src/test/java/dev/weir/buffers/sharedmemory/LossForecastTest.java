package dev.weir.buffers.sharedmemory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Arrivals;
import dev.weir.api.Measure;
import dev.weir.api.Value;
import dev.weir.testkit.Studies;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An estimate below the true loss would let a run end without making that loss precise. */
class LossForecastTest {
    private static double estimate(Switch system, PortGroup group) {
        return Math.exp(new LossForecast(system).outlook(group).logLoss());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 1.5 | 0.1 | dynamic-threshold(alpha=1,capacity=80)",
                "2 | 1.5 | 0.5 | dynamic-threshold(alpha=4,capacity=100)",
                "2 | 0.95 | 0.2 | tail-drop(capacity=80)",
                "2 | 3 | 0.3 | longest-queue(capacity=60)",
                "12 | 0.3 | 0.3 | tail-drop(capacity=14)",
                "3 | 0.01 | 0.001 | partition(capacity=30)"
            })
    void theEstimateIsAboveTheExactLoss(int ports, double hot, double others, String scheme) {
        Switch system = Switches.withOneHotPort(ports, hot, Arrivals.poisson(others), Switches.EXPONENTIAL, scheme);
        Map<Measure, Value> exact = ExactSolver.solve(system, measure -> false).values();
        for (PortGroup group : system.groups()) {
            assertThat(exact.get(group.measures().loss()))
                    .isInstanceOfSatisfying(
                            Value.Scalar.class,
                            loss -> assertThat(estimate(system, group)).isGreaterThanOrEqualTo(loss.value()));
        }
    }

    /** With equal shares, each port is a queue on its own. Its arrivals are on for a share of the time. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.1 | 1 | 1 | 5",
                "0.5 | 1 | pareto(mean=1,shape=2.5) | 200",
                "0.5 | 1 | lognormal(mean=1,cv=1) | 150",
                "0.5 | 1 | empirical(0.999:999999,1000:1) | 300",
                "5 | 0.002 | 1 | 100"
            })
    void theEstimateIsAboveTheExactLossForBurstsAndAnyServiceTime(double rate, double on, String service, int share) {
        double off = 4 * (1 - on) / on;
        Arrivals arrivals = on == 1
                ? Arrivals.poisson(rate)
                : Arrivals.modulated(new double[] {rate, 0}, new double[][] {{0, 0.25}, {1 / off, 0}});
        Switch system = Switches.withOneHotPort(2, 1.5, arrivals, service, "partition(capacity=" + 2 * share + ")");
        String pattern = on == 1 ? "poisson(rate=" + rate + ")" : "on-off(rate=" + rate + ",on=4,off=" + off + ")";
        double loss = Studies.solve(
                        "bursty-buffer", "arrivals=" + pattern + " service=" + service + " capacity=" + share)
                .number("loss");
        assertThat(estimate(system, system.others())).isGreaterThanOrEqualTo(loss);
    }
}
