package dev.weir.testkit;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosenessTest {
    @ParameterizedTest
    @CsvSource({"1.0000000001e-100, 1e-100", "0, 1e-301", "Infinity, Infinity"})
    void passesWhatIsClose(double actual, double expected) {
        assertThatCode(() -> assertClose("the loss", actual, expected)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({"1.00000001e-100, 1e-100", "NaN, 1", "1, NaN", "1, Infinity", "Infinity, 1", "-Infinity, Infinity"})
    void failsWhatIsNot(double actual, double expected) {
        assertThatThrownBy(() -> assertClose("the loss", actual, expected))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("the loss is " + actual + " but should be " + expected);
    }
}
