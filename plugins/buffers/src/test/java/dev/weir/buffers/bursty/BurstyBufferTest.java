package dev.weir.buffers.bursty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.ReferenceCases;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurstyBufferTest extends ModelContract {
    BurstyBufferTest() {
        super(BurstyBuffer.ID);
    }

    @TestFactory
    Stream<DynamicTest> referenceValues() {
        return ReferenceCases.in("bursty-buffer.json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service=pareto(mean=0.5,shape=1.8) capacity=12 threshold=8",
                "arrivals=on-off(rate=3,on=4,off=9) service=lognormal(mean=0.6,cv=1) capacity=10 threshold=1",
                "service=empirical(0.1:7,2:3) capacity=9 threshold=5 highShare=0"
            })
    void simulationAgrees(String setting) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(BurstyBuffer.ID, setting).precision(0.05).build());
    }

    /** Without a waiting room and with exponential service, an arrival is lost if the service outlasts the gap before it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "periodic(every=1) | 0.36787944117",
                "renewal(gap=erlang(mean=1,k=2)) | 0.44444444444",
                // So short a burst holds one arrival at most, which leaves a Poisson stream.
                "on-off(rate=1,on=1e-7,off=1e-7) | 0.33333333333"
            })
    void simulatesWhatTheExactMethodDoesNotTake(String arrivals, double loss) {
        Study.Builder study = Studies.study(BurstyBuffer.ID, "capacity=1 service=exp(mean=1) arrivals=" + arrivals);
        assertThat(Studies.solve(study.method(Method.SIMULATION).precision(0.01).seconds(600))
                        .number("loss"))
                .isCloseTo(loss, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"2, false", "9, true"})
    void intervalsCover(int capacity, boolean bySplitting) {
        Study.Builder study = Studies.study(
                BurstyBuffer.ID,
                "arrivals=mmpp(rate1=2,rate2=0.3,leave1=1,leave2=0.5) service=0.2 capacity=" + capacity);
        SimulationChecks.assertMostlyCovers(
                study.precision(0.3).build(), "loss", Studies.solve(study).number("loss"), bySplitting);
    }
}
