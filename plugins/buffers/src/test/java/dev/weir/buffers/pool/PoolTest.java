package dev.weir.buffers.pool;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.Closeness;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.ReferenceCases;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTest extends ModelContract {
    PoolTest() {
        super(Pool.ID);
    }

    private static Study.Builder rough(String setting) {
        return Studies.study(Pool.ID, setting).precision(0.3).seconds(600);
    }

    @Override
    protected Study simulatedStudy() {
        return Studies.study(Pool.ID, "waitingRoom=5")
                .precision(0.05)
                .seconds(600)
                .build();
    }

    @TestFactory
    Stream<DynamicTest> referenceValues() {
        return ReferenceCases.in("pool.json");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scheme=drop-oldest | scheme | memory",
                "arrivals=renewal(gap=gamma(mean=1,cv=2)) | arrivals | poisson",
                "arrivals=periodic(every=1) | arrivals | nothing is random",
                "arrivals=periodic(every=0.5) service=1 scheme=wred | arrivals | by chance",
                "arrivals=2 service=1 servers=2 | service | several servers",
                "service=1 patience=2 | patience | service time is exponential",
                "service=1 highShare=0.5 scheme=push-out | scheme | threshold",
                "patience=exp(mean=2) onExpiry=skip | onExpiry | leave",
                "arrivals=on-off patience=2 | patience | Poisson",
                "patience=2 highShare=0.5 scheme=priority | patience | exponential",
                "arrivals=120 servers=100 waitingRoom=100 highShare=0.5 scheme=push-out | waitingRoom | too large"
            })
    void whatIsNotExactSaysWhyAndIsSimulated(String setting, String field, String reason) {
        String small = setting.contains("waitingRoom") ? setting : setting + " waitingRoom=3";
        assertThatThrownBy(() -> Studies.solve(rough(small).method(Method.EXACT)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(field + ":")
                .hasMessageContaining(reason);
        Result result = Studies.solve(rough(small).measures("loss"));
        assertThat(result.measures().get("loss")).isInstanceOf(Value.Estimate.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals=1",
                "arrivals=2 patience=1 onExpiry=serve",
                "arrivals=2 scheme=drop-oldest",
                "arrivals=2 scheme=lifo patience=1 onExpiry=skip",
                "arrivals=periodic(every=1,burst=2) service=0.6"
            })
    void anUnboundedQueueThatWouldGrowForEverIsRefused(String setting) {
        assertThatThrownBy(() -> Studies.solve(rough(setting + " waitingRoom=inf")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("waitingRoom:")
                .hasMessageContaining("grow for ever");
    }

    @ParameterizedTest
    @ValueSource(strings = {"patience=50", "patience=50 onExpiry=skip", "scheme=codel(target=50,interval=20)"})
    void anUnboundedQueueInOverloadShedsTheExcess(String setting) {
        Result result = Studies.solve(
                rough(setting + " arrivals=2 waitingRoom=inf").measures("loss").precision(0.02));
        assertClose("the loss", result.number("loss"), 0.5, 0.05);
    }

    @Test
    void aServerThatIsNeverIdleNeedsNoRoomIfNothingIsRandom() {
        Result result = Studies.solve(Pool.ID, "arrivals=periodic(every=0.3,burst=3) service=0.1 waitingRoom=inf");
        assertThat(result.number("loss")).isZero();
        assertClose("the mean wait", result.number("meanWait"), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"sq, true", "sqt, true", "priority, false", "push-out, false", "tail-drop, false"})
    void saysWhenLowPriorityIsServedFirst(String scheme, boolean says) {
        for (Method method : new Method[] {Method.EXACT, Method.SIMULATION}) {
            Result result = Studies.solve(rough("arrivals=1.2 highShare=0.5 waitingRoom=7 scheme=" + scheme)
                    .measures("loss")
                    .method(method));
            assertThat(result.warnings().stream().anyMatch(text -> text.contains("low priority is served first")))
                    .isEqualTo(says);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals=3",
                "arrivals=3 highShare=0.4 scheme=pbs",
                "arrivals=3 highShare=0.4 scheme=sq",
                "arrivals=3 patience=0.8",
                "arrivals=3 patience=0.8 onExpiry=serve",
                "arrivals=mmpp(rate1=200,rate2=0.2,leave1=5,leave2=0.01)",
                "arrivals=periodic(every=7,burst=20,spacing=0.13) service=1 patience=2"
            })
    void lossesFallAsPromised(String setting) {
        for (String size : List.of("servers", "waitingRoom")) {
            List<Result> results = Studies.engine()
                    .run(Studies.study(Pool.ID, "servers=3 waitingRoom=4 waitTarget=0.5 " + setting)
                            .unset(size)
                            .sweep(size, "2..7")
                            .measures("loss", "rejected")
                            .build())
                    .results();
            boolean lossFalls = size.equals("servers") || !setting.contains("=serve");
            for (int i = 1; i < results.size(); i++) {
                for (String id : lossFalls ? List.of("loss", "rejected") : List.of("rejected")) {
                    assertThat(results.get(i).number(id))
                            .as("%s at %s", id, results.get(i).parameters())
                            .isLessThanOrEqualTo(results.get(i - 1).number(id) * (1 + Closeness.EXACT));
                }
            }
        }
    }

    /** A small room loses least here, so a search that took more room for better would find nothing. */
    @Test
    void aSearchAllowsForARoomThatIsTooLarge() {
        Study.Builder study = Studies.study(Pool.ID, "arrivals=1.5 patience=4 onExpiry=serve")
                .minimise("waitingRoom")
                .require("loss<=0.5");
        assertThat(Studies.solve(study).number("loss")).isLessThanOrEqualTo(0.5);
        assertThat(Studies.solve(Pool.ID, "arrivals=1.5 patience=4 onExpiry=serve")
                        .number("loss"))
                .isGreaterThan(0.99);
    }

    @Test
    void theFirstPresetFindsTheShortestQueue() {
        Study study = new Pool().info().presets().get(0).study();
        Result found = Studies.solve(study.toBuilder());
        // By the M/M/4/K formula, 4 places reject 1.9%, 5 reject 1.2% and 6 reject 0.73%.
        assertThat(found.search().orElseThrow().found()).containsEntry("waitingRoom", 6);
    }
}
