package dev.weir.fec;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.ReferenceCases;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FecTest extends ModelContract {
    FecTest() {
        super(Fec.ID);
    }

    private static Result solve(double lossRate, Object burstLength, int data, int parity) {
        return Studies.solve(
                Fec.ID, "lossRate=" + lossRate + " burstLength=" + burstLength + " data=" + data + " parity=" + parity);
    }

    @TestFactory
    Stream<DynamicTest> referenceValues() {
        return ReferenceCases.in("fec.json");
    }

    @ParameterizedTest
    @CsvSource({"0.02,3,9,4", "0.3,1,8,3", "0.5,1,5,4", "0.75,3,6,6", "1e-40,1.5,7,5", "0.9,1e6,1,0", "0.4,1.2,1,9"})
    void agreesWithEveryPatternOfLosses(double lossRate, double burstLength, int data, int parity) {
        double ends = 1 / burstLength;
        double starts = lossRate * ends / (1 - lossRate);
        double[] distribution = new double[data + parity + 1];
        double dataLost = 0;
        for (int pattern = 0; pattern < 1 << (data + parity); pattern++) {
            double chance = 1;
            double nextIsLost = lossRate;
            for (int packet = 0; packet < data + parity; packet++) {
                boolean lost = ((pattern >> packet) & 1) == 1;
                chance *= lost ? nextIsLost : 1 - nextIsLost;
                nextIsLost = lost ? 1 - ends : starts;
            }
            distribution[Integer.bitCount(pattern)] += chance;
            dataLost += Integer.bitCount(pattern) > parity ? chance * Integer.bitCount(pattern % (1 << data)) : 0;
        }
        Result result = solve(lossRate, burstLength, data, parity);
        assertClose(
                "blockLoss",
                result.number("blockLoss"),
                Arrays.stream(distribution).skip(parity + 1L).sum());
        assertClose("residualLoss", result.number("residualLoss"), dataLost / data);
        for (int count = 0; count < distribution.length; count++) {
            assertClose(count + " losses", result.series("blockDistribution").y(count), distribution[count]);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.02,20,4",
        "0.001,840,160",
        "1e-100,3,2",
        "1e-299,5,0",
        "0.5,5000,5200",
        "0.999,10,990",
        "1,4,2",
        "0,4,2"
    })
    void independentLossesAreBinomial(double lossRate, int data, int parity) {
        Result result = solve(lossRate, "independent", data, parity);
        double failed = BinomialDistribution.of(data + parity, lossRate).survivalProbability(parity);
        // A lost packet stays lost if the rest of its block loses at least as many as there is parity.
        double unrepaired = BinomialDistribution.of(data + parity - 1, lossRate).survivalProbability(parity - 1);
        assertClose("blockLoss", result.number("blockLoss"), failed);
        assertClose("binomialBlockLoss", result.number("binomialBlockLoss"), failed);
        assertClose("residualLoss", result.number("residualLoss"), lossRate * unrepaired);
    }

    @Test
    void aLossNearTheSmallestNumberKeepsItsDigits() {
        // One data packet is lost only if its whole block is.
        double expected = 0.02 * Math.pow(0.5, 990);
        assertThat(expected).isBetween(1e-300, 1e-299);
        assertThat(solve(0.02, 2, 1, 990).number("blockLoss") / expected).isBetween(1 - 1e-12, 1 + 1e-12);
    }

    @Test
    void theSearchFindsTheLeastParity() {
        int least = IntStream.range(0, 200)
                .filter(parity -> solve(0.02, 3, 200, parity).number("blockLoss") <= 1e-6)
                .findFirst()
                .orElseThrow();
        Result found = Studies.solve(new Fec().info().presets().get(0).study().toBuilder());
        assertClose("overhead", found.number("overhead"), least / 200.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lossRate=0.8 burstLength=3.99", "lossRate=1 burstLength=1e12", "burstLength=0.9"})
    void anImpossibleBurstLengthIsRefused(String setting) {
        assertThatThrownBy(() -> Studies.solve(Fec.ID, setting))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("burstLength");
    }

    @Test
    void theShortestBurstLengthIsTaken() {
        assertClose("residualLoss", solve(0.8, 4, 10, 0).number("residualLoss"), 0.8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "burstLength=3",
                "lossRate=0.4 burstLength=1 data=5 parity=3",
                "lossRate=0.75 burstLength=3 data=2 parity=6",
                "lossRate=0.1 burstLength=40 data=3 parity=0",
                "burstLength=3 data=200 parity=70"
            })
    void simulationAgrees(String setting) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(Fec.ID, setting).precision(0.1).seconds(600).build());
    }

    @Test
    void intervalsCover() {
        Study.Builder study = Studies.study(Fec.ID, "burstLength=3").precision(0.3);
        SimulationChecks.assertMostlyCovers(
                study.build(), "residualLoss", Studies.solve(study).number("residualLoss"), false);
    }
}
