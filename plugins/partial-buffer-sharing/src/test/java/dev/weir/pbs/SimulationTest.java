package dev.weir.pbs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Json;
import dev.weir.engine.Result;
import dev.weir.engine.ResultJson;
import dev.weir.engine.Workers;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static Study.Builder study(String settings) {
        return Studies.study(PartialBufferSharing.ID, settings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivalRate=1 service=pareto(mean=0.6,shape=1.8) waitingRoom=12 threshold=6",
                "arrivalRate=2e6 service=gamma(mean=1e-6,cv=2) feedback=0.3 waitingRoom=8 threshold=2",
                "arrivalRate=0.3 service=exp(mean=1) waitingRoom=12 threshold=10",
                "arrivalRate=200 highShare=1 service=1 waitingRoom=20",
                "arrivalRate=0.3 service=hyperexp(mean=1,cv=2) waitingRoom=40 threshold=35"
            })
    void agreesWithTheExactMethod(String settings) {
        SimulationChecks.assertAgreesWithExact(study(settings).precision(0.1).build());
    }

    @ParameterizedTest
    @CsvSource({"arrivalRate=3, false", "arrivalRate=1.2 waitingRoom=7 threshold=5, true"})
    void intervalsCoverTheExactLoss(String settings, boolean bySplitting) {
        double exact = Studies.solve(study(settings)).number("lossHigh");
        SimulationChecks.assertMostlyCovers(study(settings).precision(0.2).build(), "lossHigh", exact, bySplitting);
    }

    @Test
    void splittingGivesTheSameAnswerOnAnyNumberOfThreads() {
        Study study = study("arrivalRate=1 waitingRoom=8")
                .method(Method.SIMULATION)
                .precision(0.2)
                .seed(7)
                .build();
        List<String> answers = IntStream.of(1, 2, 5)
                .mapToObj(threads -> Json.text(ResultJson.of(
                        Studies.engine().withWorkers(Workers.local(threads)).run(study))))
                .toList();
        assertThat(answers).containsOnly(answers.get(0)).allMatch(answer -> answer.contains("\"splitting\":true"));
    }

    @Test
    void aSearchBySimulationAllowsForTheInterval() {
        Study.Builder search = study("highShare=1 threshold=1 arrivalRate=2.5")
                .minimise("waitingRoom")
                .require("lossHigh<=1e-3");
        Object exact = Studies.solve(search).parameters().get("waitingRoom");
        Result simulated = Studies.solve(search.method(Method.SIMULATION));
        assertThat(simulated.parameters().get("waitingRoom")).isEqualTo(exact);
        assertThat(simulated.limits().get(0).value())
                .contains(((Value.Estimate) simulated.measures().get("lossHigh")).high());
    }
}
