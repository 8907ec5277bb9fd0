package dev.weir.discard;

import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "packet-discard|threshold=1 load=200 service=1e-6",
                "packet-discard|threshold=20 packetSize=geometric(mean=8) service=pareto(mean=1,shape=2.5)",
                "packet-discard|threshold=900 packetSize=600 load=1",
                "packet-discard|threshold=90 packetSize=geometric(mean=4) load=0.1",
                "cell-discard|capacity=1 packetSize=geometric(mean=2) load=0.001",
                "cell-discard|capacity=8 packetSize=empirical(1:7,12:4,32:1) service=lognormal(mean=1,cv=2) load=3",
                "cell-discard|capacity=120 packetSize=uniform(min=1,max=7) load=0.5 service=exp(mean=1)"
            })
    void agreesWithTheExactMethod(String model, String settings) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(model, settings).precision(0.1).build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "packet-discard|threshold=4 packetSize=uniform(min=1,max=2) load=0.5|false",
                "cell-discard|capacity=9 packetSize=geometric(mean=1.2) load=0.1|true"
            })
    void intervalsCoverTheExactLoss(String model, String settings, boolean bySplitting) {
        SimulationChecks.assertMostlyCovers(
                Studies.study(model, settings).precision(0.2).build(),
                "packetLoss",
                Studies.solve(model, settings).number("packetLoss"),
                bySplitting);
    }
}
