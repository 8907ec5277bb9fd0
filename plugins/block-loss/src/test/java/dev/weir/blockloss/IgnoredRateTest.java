package dev.weir.blockloss;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The load sets the mean arrival rate, whatever the pattern says. */
class IgnoredRateTest {
    private static Result solve(Method method, String assignments) {
        return Studies.solve(Studies.study(BlockLoss.ID, "scheme=tail-drop(capacity=4) load=0.5 " + assignments)
                .method(method)
                .measures("realtimeLoss", "load")
                .seconds(600));
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "SIMULATION"})
    void aRateThatIsReplacedDrawsAWarning(Method method) {
        Result result = solve(method, "arrivals=poisson(rate=3)");
        assertThat(result.warnings()).singleElement().asString().contains("rate", "load");
        assertClose("load", result.number("load"), 0.5);
    }

    /** M/M/1/4 at a load of 1/2 loses 1/31. */
    @Test
    void theRateChangesNoNumber() {
        assertClose("loss", solve(Method.EXACT, "arrivals=poisson(rate=3)").number("realtimeLoss"), 1.0 / 31);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "arrivals=poisson"})
    void theDefaultDrawsNone(String arrivals) {
        assertThat(solve(Method.EXACT, arrivals).warnings()).isEmpty();
    }
}
