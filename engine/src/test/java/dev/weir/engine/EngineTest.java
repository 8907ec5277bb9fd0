package dev.weir.engine;

import static dev.weir.engine.TestModels.study;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.api.Cancellation;
import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.PluginFault;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.api.Value;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    private final Engine engine = TestModels.product();

    @Test
    void namesIgnoreCaseAndSpacesAndEveryParameterIsEchoed() {
        Result result = engine.run(
                        study("{'Model': ' M', 'parameters': {'X': '1/4', 'Scheme': 'Tail Drop (Capacity = 7)'}}"))
                .single();
        assertThat(result.parameters())
                .isEqualTo(Map.of("x", 0.25, "n", 5, "capped", 1, "scheme", "tail-drop(capacity=7)"));
        assertThat(result.number("a")).isEqualTo(1.25);
        assertThat(result.measures().get("loss")).isEqualTo(new Value.Undefined("the exact method does not give it"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'parameters': {'caped': 1}                       | caped           | did you mean capped?
            'parameters': {'x': 'NaN'}                       | x               | from -100 to 100
            'parameters': {'x': NaN}                         | x               | from -100 to 100
            'parameters': {'x': 101}                         | x               | from -100 to 100, not 101
            'parameters': {'x': 'inf'}                       | x               | not inf
            'parameters': {'x': 1e999}                       | x               | beyond
            'parameters': {'x': '1,000'}                     | x               | ambiguous
            'parameters': {'x': true}                        | x               | a number or text
            'parameters': {'x': 1, 'X': 2}                   | X               | twice
            'parameters': {'n': 2.5}                         | n               | whole number
            'parameters': {'n': 2, 'capped': 3}              | capped          | at most n (2), not 3
            'parameters': {'scheme.capacity': 0}             | scheme.capacity | from 1 to 99
            'parameters': {'scheme': 'tail-drop(capacity=1'} | scheme          | must end with
            'parameters': {'x.y': 1}                         | x.y             | has no parts
            'parameters': {'capacity': 1}                    | capacity        | did you mean scheme.capacity?
            'sweep': {'x': '1-10'}                           | x               | as in 1..20
            'sweep': {'x': '5..1'}                           | x               | upwards
            'sweep': {'x': '0..1:1e-9'}                      | x               | at most 20000 points
            'sweep': {'x': '0..1:log5'}                      | x               | above 0
            'sweep': {'x': '200..300'}                       | x               | not 200
            'sweep': {'x': 1, 'n': 1, 'capped': 1}           | sweep           | 2 parameters at most
            'sweep': {'x': '1..3'}, 'parameters': {'n': 0}   | n               | from 1 to 12
            'method': 'simulation'                           | method          | Allowed: exact
            'measures': ['los']                              | measures        | did you mean loss?
            'minimise': ['n']                                | require         | at least one limit
            'minimize': ['scheme'], 'require': 'a<1'         | scheme          | scheme.capacity
            'require': ['curve<1']                           | require         | scalar measure
            'precision': 0                                   | precision       | above 0
            'seed': 1.5                                      | seed            | whole number
            'version': 2, 'novelty': 1                       | version         | version 1
            'paramters': {}                                  | paramters       | did you mean parameters?
            'scenarios': [{'name': 'a'}, {'name': 'a'}]      | scenarios       | of its own
            'parameters': {                                  | study           | line 1
            """)
    void badInputNamesTheFieldAndWhatIsAllowed(String members, String field, String message) {
        InputException refusal =
                catchThrowableOfType(InputException.class, () -> engine.run(study("{'model': 'm', " + members + "}")));
        assertThat(refusal.errors().get(0).field()).isEqualTo(field);
        assertThat(refusal.errors().get(0).message()).contains(message);
    }

    @Test
    void allFaultsAreReportedAtOnce() {
        InputException refusal = catchThrowableOfType(
                InputException.class,
                () -> engine.run(study("{'model': 'm', 'parameters': {'x': 'a', 'n': 0, 'z': 1}}")));
        assertThat(refusal.errors()).extracting(InputError::field).containsExactlyInAnyOrder("x", "n", "z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '1..3'           | 1 2 3
            '0.1..0.3:0.1'   | 0.1 0.2 0.3
            '0,1..0,3:0,1'   | 0.1 0.2 0.3
            '1e-4..1:log5'   | 0.0001 0.001 0.01 0.1 1
            '1..2,7'         | 1 2 7
            '0..1:1/4'       | 0 0.25 0.5 0.75 1
            [1, '0,5', '5%'] | 1 0.5 0.05
            """)
    void rangesExpand(String range, String values) {
        List<Result> results = engine.run(study("{'model': 'm', 'sweep': {'x': " + range + "}}"))
                .results();
        assertThat(results.stream()
                        .map(result -> Numbers.exact((Double) result.at().get("x")))
                        .collect(joining(" ")))
                .isEqualTo(values);
    }

    @Test
    void aPointThatFailsHoldsItsErrorAndTheOthersStand() {
        List<Result> results = engine.run(
                        study(
                                "{'model': 'm', 'parameters': {'capped': 2}, 'sweep': {'n': '1..2', 'scheme.capacity': [8, 9]}}"))
                .results();
        assertThat(results)
                .extracting(result -> result.error().map(InputError::field).orElse(""))
                .containsExactly("capped", "capped", "", "");
        assertThat(results.get(3).number("b")).isEqualTo(9);
        assertThat(results.get(3).parameters()).containsEntry("scheme.capacity", 9);
    }

    @Test
    void scenariosAcrossModelsTakeWhatAppliesToEach() {
        ModelInfo.Builder bare = ModelInfo.builder("bare", "Bare")
                .summary("For tests.")
                .parameters(TestModels.X)
                .measures(TestModels.A);
        Engine two = TestModels.engine(
                engine.catalog().model("m").plugin(),
                new TestModels.Model(bare, request -> new Solution().set(TestModels.A, -request.get(TestModels.X))));
        Outcome outcome = two.run(study("""
                {'model': 'm', 'parameters': {'n': 2}, 'sweep': {'x': [3]}, 'measures': ['a', 'b'],
                 'scenarios': [{'name': 'plain'}, {'name': 'more', 'parameters': {'N': 4}}, {'name': 'other', 'model': 'bare'}]}"""));
        assertThat(outcome.results())
                .extracting(result -> result.scenario() + " " + result.number("a"))
                .containsExactly("plain 6.0", "more 12.0", "other -3.0");
    }

    @Test
    void aModelIsAskedOnlyForWhatIsNeeded() {
        AtomicInteger costly = new AtomicInteger();
        Engine counting = TestModels.engine(request -> {
            costly.addAndGet(request.wants(TestModels.CURVE) ? 1 : 0);
            return new Solution().set(TestModels.A, request.get(TestModels.N));
        });
        counting.run(study("{'model': 'm', 'sweep': {'n': '1..9'}, 'measures': 'a'}"));
        assertThat(costly).hasValue(0);
        counting.run(study("{'model': 'm', 'minimise': 'n', 'require': 'a>=9'}"));
        assertThat(costly).hasValue(1);
    }

    @Test
    void aModelThatMisbehavesIsNamed() {
        Map<String, Function<Request, Solution>> faults = Map.of(
                "model m (models.jar) returned NaN for a", request -> new Solution().set(TestModels.A, Double.NaN),
                "returned -0.5 for loss", request -> new Solution().set(TestModels.LOSS, -0.5),
                "returned inf for curve",
                        request -> new Solution()
                                .set(TestModels.CURVE, Series.fromZero(new double[] {Double.POSITIVE_INFINITY})),
                "wrong shape", request -> new Solution().set(TestModels.CURVE, 1),
                "model m (models.jar) failed", request -> null,
                "discard scheme tail-drop (schemes.jar) overfills",
                        request -> {
                            throw new PluginFault(request.get(TestModels.SCHEME), "overfills");
                        });
        faults.forEach((message, solver) -> assertThatThrownBy(
                        () -> TestModels.engine(solver).run(Study.of("m").build()))
                .isInstanceOf(PluginException.class)
                .hasMessageContaining(message));
    }

    @Test
    void tooManySeriesValuesAreRefused() {
        Series large = Series.fromZero(new double[Limits.SERIES_VALUES / 2]);
        assertThatThrownBy(() -> TestModels.engine(request -> new Solution().set(TestModels.CURVE, large))
                        .run(study("{'model': 'm', 'sweep': {'n': '1..3'}}")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("measures:");
    }

    @Test
    void cancellingAJobStopsEveryWorker() throws InterruptedException {
        CountDownLatch running = new CountDownLatch(2);
        CountDownLatch stopped = new CountDownLatch(2);
        Engine endless = TestModels.engine(request -> {
            running.countDown();
            try {
                while (true) {
                    Cancellation.check();
                }
            } finally {
                stopped.countDown();
            }
        });
        Job job = endless.withWorkers(Workers.local(2))
                .start(study("{'model': 'm', 'sweep': {'n': '1..9'}}"), Duration.ofHours(1));
        running.await();
        job.cancel();
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aPlainErrorIsBlamedOnItsPlugin() {
        assertThatThrownBy(() -> TestModels.engine(request -> {
                            throw new Error("broken");
                        })
                        .run(study("{'model': 'm'}")))
                .isInstanceOf(PluginException.class)
                .hasMessageContaining("models.jar")
                .hasMessageContaining("broken");
    }

    @Test
    void roundingNeverTakesAProbabilityPastOne() {
        Measure shares = Measure.share("shares", "Shares", "A series.").over("k");
        Result result = TestModels.engine(new TestModels.Model(
                        TestModels.info("m").measures(shares),
                        request -> new Solution()
                                .set(TestModels.LOSS, Math.nextUp(1.0))
                                .set(shares, Series.fromZero(new double[] {0.5, Math.nextUp(1.0)}))))
                .run(study("{'model': 'm'}"))
                .single();
        assertThat(result.number("loss")).isEqualTo(1);
        assertThat(result.series("shares").y(1)).isEqualTo(1);
    }
}
