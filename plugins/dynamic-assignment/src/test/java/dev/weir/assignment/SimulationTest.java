package dev.weir.assignment;

import static dev.weir.testkit.SimulationChecks.assertAgrees;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    private static Study.Builder study(String settings) {
        return Studies.study(DynamicAssignment.ID, settings)
                .method(Method.SIMULATION)
                .precision(0.1);
    }

    private static Value.Estimate estimate(Result result, String measure) {
        return (Value.Estimate) requireNonNull(result.measures().get(measure));
    }

    /** Random and fixed assignment split the Poisson stream, so each link is then a link alone. */
    @ParameterizedTest
    @CsvSource({
        "links=1 classes=1,0.7,4,10",
        "links=1 policy=shortest-queue heavyFactor=3,3,2,5",
        "links=1,0.001,3,1",
        "links=1,0.1,4,50",
        "links=3 policy=random,0.6,3,12",
        "links=2 classes=6 policy=by-class,0.5,2,40"
    })
    void independentLinksMatchTheMarkovChain(String links, double load, double meanSize, int capacity) {
        OneLinkChain chain = new OneLinkChain(load, meanSize, capacity);
        Result result = Studies.solve(
                study(links + " load=" + load + " packetSize=geometric(mean=" + meanSize + ") capacity=" + capacity));
        assertAgrees(result, "cellLoss", chain.cellLoss);
        assertAgrees(result, "meanInSystem", chain.meanQueue);
        assertAgrees(result, "utilisation", load * (1 - chain.cellLoss));
    }

    @ParameterizedTest
    @CsvSource({"0.7,3,false", "0.5,14,true"})
    void intervalsCoverTheExactLoss(double load, int capacity, boolean bySplitting) {
        String settings = "links=1 classes=1 packetSize=geometric(mean=1.2) load=" + load + " capacity=" + capacity;
        SimulationChecks.assertMostlyCovers(
                study(settings).precision(0.2).build(),
                "cellLoss",
                new OneLinkChain(load, 1.2, capacity).cellLoss,
                bySplitting);
    }

    @Test
    void oneCellBuffersOnShortestQueuesLoseOnlyTheSurplus() {
        // Packets of one cell fill both links, and the rest of a Poisson number with mean 1 is lost: 3/e - 1.
        Result result = Studies.solve(study("links=2 load=0.5 packetSize=1 capacity=1 policy=shortest-queue"));
        assertAgrees(result, "cellLoss", 3 / Math.E - 1);
        assertAgrees(result, "packetLoss", 3 / Math.E - 1);
    }

    @Test
    void thePapersPolicyShieldsTheOtherClasses() {
        String flooded = "load=1.2 heavyFactor=20 packetSize=5 capacity=40 policy=";
        Result paper = Studies.solve(study(flooded + "paper"));
        for (String blind : List.of("shortest-queue", "random")) {
            Result result = Studies.solve(study(flooded + blind));
            assertAgrees(result, "fairness", 1);
            for (String measure : List.of("otherPacketLoss", "otherMeanWait")) {
                assertThat(estimate(paper, measure).high())
                        .isLessThan(estimate(result, measure).low());
            }
        }
        assertThat(estimate(paper, "fairness").low()).isGreaterThan(1.5);
    }

    @Test
    void overloadIsSimulatedUnasked() {
        Result result = Studies.solve(DynamicAssignment.ID, "load=200 packetSize=20 links=1");
        assertAgrees(result, "cellLoss", 1 - 1.0 / 200);
    }
}
