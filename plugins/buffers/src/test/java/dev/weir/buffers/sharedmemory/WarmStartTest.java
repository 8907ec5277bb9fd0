package dev.weir.buffers.sharedmemory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.api.Arrivals;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmStartTest {
    /** Under complete sharing the others lose as the hot port does, which divides their load by its own. */
    @ParameterizedTest
    @CsvSource({"dynamic-threshold, 0.7, 0.7, 0.5", "tail-drop, 0.6, 0.4, 1", "tail-drop, 1.2, 0.8, 1"})
    void theHotPortStartsWithItsShareOfWhatAThousandOthersLeave(
            String scheme, double offered, double letIn, double hotShare) {
        Switch system = Switches.withOneHotPort(
                1001, 1.5, Arrivals.poisson(offered), Switches.EXPONENTIAL, scheme + "(capacity=100000)");
        List<Integer> cells = new WarmStart(system).cells();
        double others = 1000 * letIn / (1 - letIn);
        assertThat(cells.stream().skip(1).mapToDouble(Integer::doubleValue).sum())
                .isCloseTo(others, within(2.0));
        assertThat((double) cells.get(0)).isCloseTo(hotShare * (100_000 - others), within(2.0));
    }
}
