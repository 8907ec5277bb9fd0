package dev.weir.vacation;

import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivalRate=1 capacity=1 vacation=2 setup=3 closeDown=0.5",
                "arrivalRate=1 capacity=30 service=0.2 vacation=2000 setup=1 closeDown=0.1",
                "arrivalRate=0.05 capacity=3 service=0.3 vacation=0 setup=empirical(0:1,2.3:5,7:1) closeDown=20",
                "arrivalRate=0.6 capacity=12 service=lognormal(mean=1,cv=2) vacation=pareto(mean=3,shape=1.5)",
                "arrivalRate=0.5 capacity=inf service=uniform(min=0,max=2) setup=4 closeDown=exp(mean=1)",
                "arrivalRate=0.2 capacity=10 vacation=1"
            })
    void agreesWithTheExactMethod(String setting) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(VacationSetup.ID, setting).precision(0.1).build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivalRate=1 capacity=30 service=0.2 vacation=2000 setup=1 closeDown=0.1",
                "arrivalRate=1500 capacity=3 service=1 vacation=1 setup=1 closeDown=1"
            })
    void intervalsCoverWhereALongConstantTimeKeepsRunsInStep(String setting) {
        double truth = Studies.solve(VacationSetup.ID, setting).number("loss");
        SimulationChecks.assertMostlyCovers(
                Studies.study(VacationSetup.ID, setting).build(), "loss", truth, false);
    }

    @Test
    void intervalsCoverAPercentileOfWaitsThatComeInBursts() {
        // A vacation fills the buffer, so the long waits come thirty at a time, and the loss is precise after a few
        // vacations.
        String setting = "arrivalRate=1 capacity=30 service=0.2 vacation=exp(mean=100) setup=1 closeDown=0.1";
        double truth = Studies.solve(VacationSetup.ID, setting).number("waitP99");
        SimulationChecks.assertMostlyCovers(
                Studies.study(VacationSetup.ID, setting).precision(0.3).build(), "waitP99", truth, false);
    }

    @ParameterizedTest
    @CsvSource({"capacity=4, false", "arrivalRate=0.1 capacity=5 service=0.3 vacation=0.2 setup=1, true"})
    void intervalsCoverTheLoss(String setting, boolean bySplitting) {
        double truth = Studies.solve(VacationSetup.ID, setting).number("loss");
        SimulationChecks.assertMostlyCovers(
                Studies.study(VacationSetup.ID, setting).precision(0.3).build(), "loss", truth, bySplitting);
    }
}
