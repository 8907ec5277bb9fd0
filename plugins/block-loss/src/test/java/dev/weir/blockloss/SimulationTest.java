package dev.weir.blockloss;

import static dev.weir.testkit.SimulationChecks.assertAgrees;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static Study.Builder study(String assignments) {
        return Studies.study(BlockLoss.ID, assignments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme=wred load=0.95",
                "scheme=push-out(capacity=6) load=1.2",
                "scheme=sqt arrivals=mmpp",
                "scheme=pbs arrivals=mmpp",
                "scheme=push-out(capacity=12) load=1.6 blockSize=3 tolerated=1 realtimeShare=0.7",
                "scheme=pbs load=200 realtimeShare=0",
                "scheme=push-out(capacity=30) load=1.9 blockSize=4 tolerated=1 realtimeShare=0.55",
                "scheme=tail-drop(capacity=5) load=1 blockSize=2000 tolerated=340",
                "scheme=trial(admit=gamble,serve=mixed,capacity=6) load=1.1 arrivals=on-off",
                "scheme=trial(admit=own,serve=in-order,capacity=8) load=2 blockSize=3 tolerated=1",
                "scheme=trial(admit=early,serve=longer,capacity=6) load=1 blockSize=1"
            })
    void agreesWithTheExactMethod(String setting) {
        SimulationChecks.assertAgreesWithExact(study(setting).precision(0.1).build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"scheme=pbs load=0.4", "scheme=push-out load=0.5", "scheme=sqt load=0.3", "scheme=wred load=0.4"
            })
    void reachesTheRareLossesOfBothClasses(String setting) {
        Result exact = Studies.solve(study(setting));
        Result simulated =
                Studies.solve(study(setting).method(Method.SIMULATION).precision(0.3));
        assertThat(simulated.simulation().orElseThrow().splitting()).isTrue();
        assertThat(simulated.warnings()).isEmpty();
        for (String measure : List.of("realtimeLoss", "realtimeBlockLoss", "nonRealtimeLoss", "nonRealtimeBlockLoss")) {
            assertAgrees(simulated, measure, exact.number(measure));
        }
    }

    @Test
    void bothSimulatorsSplitConstantServiceAlike() {
        // The same rule, but the trial scheme reads the classes and so gets the general simulator.
        Study.Builder study =
                study("service=1 load=0.5").measures("nonRealtimeLoss").precision(0.15);
        Result general = Studies.solve(study.set("scheme", TrialScheme.text("sum", "in-order", 12)));
        Result plain = Studies.solve(study.set("scheme", "pbs(capacity=12,threshold=11)"));
        assertThat(general.simulation().orElseThrow().splitting()).isTrue();
        assertAgrees(general, "nonRealtimeLoss", plain.number("nonRealtimeLoss"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pbs(capacity=4,threshold=3)", "push-out(capacity=4)"})
    void everyPointOfTheDistributionsAgrees(String scheme) {
        Study.Builder study = study("load=1.5 blockSize=4 tolerated=1 scheme=" + scheme)
                .measures("realtimeBlockLoss", "occupancy", "realtimeBlockDistribution");
        Result exact = Studies.solve(study);
        Result simulated =
                Studies.solve(study.method(Method.SIMULATION).precision(0.002).seconds(600));
        for (String measure : List.of("occupancy", "realtimeBlockDistribution")) {
            Series truth = (Series) requireNonNull(exact.measures().get(measure));
            Series estimate = (Series) requireNonNull(simulated.measures().get(measure));
            assertThat(estimate.size()).isEqualTo(5);
            for (int i = 0; i < truth.size(); i++) {
                assertThat(estimate.y(i)).as(measure + " at " + i).isCloseTo(truth.y(i), withinPercentage(4));
            }
        }
    }

    @Test
    void aStarvedClassGetsNoSojournFromTheFewCellsThatLeave() {
        Result result = Studies.solve(study("load=200")
                .method(Method.SIMULATION)
                .measures("realtimeLoss", "realtimeMeanSojourn")
                .seconds(600));
        assertThat(result.measures().get("realtimeMeanSojourn"))
                .isInstanceOfSatisfying(
                        Value.Undefined.class,
                        value -> assertThat(value.reason()).contains("so seldom"));
    }

    @Test
    void anInterruptedCellResumes() {
        // The preemptive-resume priority queue with constant service, whose buffers are all but never full.
        Result result =
                Studies.solve(study("scheme=sq(realtimeCapacity=600,nonRealtimeCapacity=600) service=2 load=0.6")
                        .measures("realtimeMeanSojourn", "nonRealtimeMeanSojourn"));
        assertAgrees(result, "realtimeMeanSojourn", 2 * (1 + 0.15 / 0.7));
        assertAgrees(result, "nonRealtimeMeanSojourn", 2 * (1 / 0.7 + 0.3 / (0.7 * 0.4)));
    }

    @ParameterizedTest
    @CsvSource({"'push-out(capacity=6)',0.9,0.2,false", "'pbs(capacity=3,threshold=2)',0.06,0.5,true"})
    void intervalsCoverTheBlockLoss(String scheme, double load, double precision, boolean bySplitting) {
        Study.Builder study = study("tolerated=2 blockSize=6 scheme=" + scheme + " load=" + load);
        String measure = bySplitting ? "nonRealtimeBlockLoss" : "realtimeBlockLoss";
        SimulationChecks.assertMostlyCovers(
                study.precision(precision).build(),
                measure,
                Studies.solve(study).number(measure),
                bySplitting);
    }
}
