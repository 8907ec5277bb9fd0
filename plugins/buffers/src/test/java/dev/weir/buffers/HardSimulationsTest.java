package dev.weir.buffers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Value;
import dev.weir.engine.LimitReport;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which a run can look precise and be wrong. The coverage benchmark repeats them over forty seeds. */
class HardSimulationsTest {
    private static Result simulate(String model, String parameters, String measure, long steps, double limit) {
        return Studies.solve(Studies.study(model, parameters)
                .method(Method.SIMULATION)
                .measures(measure)
                .require(measure + "<=" + limit)
                .precision(0.2)
                .steps(steps));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mg1k          | arrivalRate=1.02 service=1 capacity=1000                                         | loss
            mg1k          | arrivalRate=0.8 service=empirical(1:99999,10000:1) capacity=10                   | loss
            mg1k          | arrivalRate=0.5 service=empirical(1:99999,100:1) capacity=40                     | loss
            bursty-buffer | arrivals=mmpp(rate1=3,rate2=1.6,leave1=1e-3,leave2=1e-5) service=0.5 capacity=10 | loss
            mg1k          | arrivalRate=1000                                                                 | throughput
            mg1k          | arrivalRate=1000                                                                 | meanWait
            """)
    void aRunGoesOnUntilItsSlowAndRarePartsHaveShown(String model, String parameters, String measure) {
        double truth = Studies.solve(model, parameters).number(measure);
        Result result = simulate(model, parameters, measure, Long.MAX_VALUE, 0.8 * truth);
        Value.Estimate estimate = (Value.Estimate) result.measures().get(measure);
        assertThat(result.warnings()).isEmpty();
        // Twice the 95% interval, so that no choice of seed is needed.
        assertThat(Math.abs(estimate.value() - truth))
                .isLessThanOrEqualTo(estimate.high() - estimate.low() + 1e-9 * truth);
        assertThat(result.limits().get(0).met()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bursty-buffer | arrivals=mmpp(rate1=3,rate2=1.6,leave1=3e-4,leave2=3e-6) service=0.5 capacity=10  | loss     | phase in arrivals
            mg1k          | arrivalRate=0.8 service=empirical(1:999999,100000:1) capacity=10                  | loss     | values of service
            bursty-buffer | arrivals=mmpp(rate1=3,rate2=1.6,leave1=1e-2,leave2=1e-7) service=0.5 capacity=100 | loss     | phase in arrivals
            mg1k          | arrivalRate=0.5 service=pareto(shape=2.1) capacity=inf                            | meanWait | no run of a practical length
            """)
    void aRunTooShortForThemSaysSoAndMeetsNoLimit(String model, String parameters, String measure, String reason) {
        Result result = simulate(
                model,
                parameters,
                measure,
                9_000_000,
                0.8 * Studies.solve(model, parameters).number(measure));
        assertThat(result.doubts().get(measure)).contains(reason);
        assertThat(result.limits().get(0).status()).isEqualTo(LimitReport.Status.UNDECIDED);
        assertThat(result.sentence()).contains("cannot be trusted");
    }
}
