package dev.weir.classic;

import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mg1k | arrivalRate=0.8 capacity=8 service=pareto(mean=1,shape=1.5)",
                "mg1k | arrivalRate=1.5 capacity=100 service=lognormal(mean=1,cv=0.5)",
                "mg1k | arrivalRate=0.7 capacity=6 service=empirical(0:1,0.5:2,3:1)",
                "mg1k | arrivalRate=0.7 capacity=inf service=uniform(min=0.5,max=1.5)",
                "mg1k | arrivalRate=3 capacity=1",
                "mg1k | arrivalRate=1000",
                "mg1k | arrivalRate=1e6 service=exp(mean=1)",
                "mmck | arrivalRate=5e4 servers=4 capacity=30",
                "mg1k | arrivalRate=0.85 capacity=50",
                "mg1k | arrivalRate=0.6 capacity=30 service=gamma(mean=1,cv=0.5)",
                "mmck | arrivalRate=290 servers=300 capacity=330",
                "mmck | arrivalRate=2 servers=4 capacity=30"
            })
    void agreesWithTheExactMethod(String model, String setting) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(model, setting).precision(0.1).build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mg1k | arrivalRate=0.8 capacity=5 | false",
                "mg1k | arrivalRate=0.1 capacity=5 service=erlang(mean=1,k=2) | true",
                "mmck | arrivalRate=2 servers=3 capacity=5 | false",
                "mmck | arrivalRate=0.2 servers=2 capacity=6 | true"
            })
    void intervalsCoverTheLoss(String model, String setting, boolean bySplitting) {
        double truth = Studies.solve(model, setting).number("loss");
        SimulationChecks.assertCovers(
                Studies.study(model, setting).precision(0.3).build(), "loss", truth, bySplitting);
    }
}
