package dev.weir.buffers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search gives the same answer in any unit of time. Each model's contract holds its exact answers to the same. */
class TimeScaleTest {
    private static List<Study.Builder> searches(long seed, double unit) {
        Random random = new Random(seed);
        double service = unit * Math.exp(random.nextDouble(-3, 3));
        double rate = random.nextDouble(0.3, 0.9) / service;
        int capacity = random.nextInt(3, 40);
        String loss = "loss<=1e-" + random.nextInt(2, 9);
        String wait = "meanWait<=" + service * random.nextDouble(0.05, 1);
        return List.of(
                Study.of("mg1k")
                        .set("service", service)
                        .set("capacity", capacity)
                        .maximise("arrivalRate")
                        .require(loss),
                Study.of("mg1k")
                        .set("arrivalRate", rate)
                        .set("service", "exp")
                        .set("capacity", capacity)
                        .maximise("service.mean")
                        .require(loss),
                Study.of("mg1k")
                        .set("service", service)
                        .set("capacity", "inf")
                        .maximise("arrivalRate")
                        .require(wait),
                Study.of("mg1k")
                        .set("service", service)
                        .set("arrivalRate", rate)
                        .minimise("capacity")
                        .require(loss),
                Study.of("mmck")
                        .set("serviceMean", service)
                        .set("servers", capacity)
                        .maximise("arrivalRate")
                        .require(wait),
                Study.of("mmck")
                        .set("arrivalRate", rate)
                        .set("servers", 2)
                        .set("waitingRoom", capacity)
                        .maximise("serviceMean")
                        .require(loss),
                Study.of("mmck")
                        .set("arrivalRate", 10 * rate)
                        .set("serviceMean", service)
                        .minimise("servers")
                        .require(wait),
                Study.of("pool")
                        .set("service", "exp(mean=" + service + ")")
                        .set("waitingRoom", capacity)
                        .maximise("arrivals.rate")
                        .require(loss));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void rescalingTimeRescalesEverySearchAndChangesNothingElse(double unit) {
        for (long seed = 0; seed < 5; seed++) {
            for (int i = 0; i < searches(seed, 1).size(); i++) {
                Result plain = Studies.solve(searches(seed, 1).get(i).measures("loss"));
                Result scaled = Studies.solve(searches(seed, unit).get(i).measures("loss"));
                assertThat(scaled.search().orElseThrow()).matches(search -> search.feasible() && search.complete());
                assertThat(scaled.warnings()).hasSameSizeAs(plain.warnings());
                plain.search().orElseThrow().found().forEach((path, value) -> {
                    double factor = value instanceof Integer
                            ? 1
                            : path.toLowerCase(Locale.ROOT).endsWith("rate") ? 1 / unit : unit;
                    assertThat(((Number) scaled.parameters().get(path)).doubleValue())
                            .as("%s of %s", path, plain.parameters())
                            .isCloseTo(factor * ((Number) value).doubleValue(), withinPercentage(1e-6));
                });
            }
        }
    }

    @Test
    void aFastLinkHasNoCeiling() {
        Result result = Studies.solve(
                Study.of("mg1k").set("service", 5.12e-9).maximise("arrivalRate").require("loss<=1e-6"));
        assertThat((Double) result.parameters().get("arrivalRate")).isCloseTo(138_614_329.5, withinPercentage(1e-6));
    }
}
