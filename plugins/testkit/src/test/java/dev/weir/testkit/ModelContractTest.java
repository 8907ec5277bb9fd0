package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** The contract must be able to fail, and must not pass when it compared nothing. */
class ModelContractTest {
    private static ModelContract contract(String id) {
        return new ModelContract(id) {};
    }

    private static void assertFails(ThrowingCallable check, String naming) {
        assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(naming);
    }

    private static void assertSkips(ThrowingCallable check, String reason) {
        assertThatThrownBy(check).isInstanceOf(TestAbortedException.class).hasMessageContaining(reason);
    }

    @Test
    void aSoundModelPassesWithNothingSkipped() {
        ModelContract sound = contract("sound");
        assertThatCode(() -> {
                    sound.simulationAgreesWithTheExactMethod();
                    sound.promisedTrendsHold();
                    sound.anotherUnitOfTimeRescalesTimesAndRatesAndNothingElse();
                })
                .doesNotThrowAnyException();
    }

    @Test
    void aWrongSimulationIsCaught() {
        assertFails(contract("long-calls")::simulationAgreesWithTheExactMethod, "exact loss");
    }

    @Test
    void aWrongSimulatedDistributionIsCaught() {
        assertFails(contract("wrong-occupancy")::simulationAgreesWithTheExactMethod, "point 0 of occupancy");
    }

    @Test
    void aFalseTrendIsCaught() {
        assertFails(contract("false-trend")::promisedTrendsHold, "carried against its trend in hold");
    }

    @Test
    void aHiddenScaleOfTimeIsCaught() {
        assertFails(
                contract("time-floor")::anotherUnitOfTimeRescalesTimesAndRatesAndNothingElse, "multiplied by 1.0E-9");
    }

    @Test
    void checksWithNothingToCompareSayWhy() {
        ModelContract bare = contract("bare");
        assertSkips(bare::simulationAgreesWithTheExactMethod, "no simulation");
        assertSkips(bare::promisedTrendsHold, "no trend is promised");
        assertSkips(bare::anotherUnitOfTimeRescalesTimesAndRatesAndNothingElse, "declaresEveryDimension");
    }
}
