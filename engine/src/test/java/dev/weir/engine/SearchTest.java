package dev.weir.engine;

import static dev.weir.engine.TestModels.A;
import static dev.weir.engine.TestModels.B;
import static dev.weir.engine.TestModels.CAPPED;
import static dev.weir.engine.TestModels.N;
import static dev.weir.engine.TestModels.X;
import static dev.weir.engine.TestModels.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final int SIZE = 12;

    /** Random values over (n, capped) that follow a random trend in each, with plateaus. */
    private static double[][] surface(Random random, ModelInfo.Builder info, Measure measure) {
        double[][] along = new double[2][SIZE + 1];
        List<String> paths = List.of("n", "capped");
        for (int axis = 0; axis < 2; axis++) {
            int sign = random.nextInt(3) - 1;
            for (int i = 1; i <= SIZE; i++) {
                along[axis][i] = sign == 0 ? random.nextInt(12) : along[axis][i - 1] + sign * random.nextInt(3);
            }
            if (sign != 0 && random.nextInt(5) > 0) {
                var unused = sign > 0 ? info.rising(paths.get(axis), measure) : info.falling(paths.get(axis), measure);
            }
        }
        double[][] values = new double[SIZE + 1][SIZE + 1];
        for (int n = 1; n <= SIZE; n++) {
            for (int capped = 1; capped <= n; capped++) {
                values[n][capped] = along[0][n] + along[1][capped];
            }
        }
        if (IntStream.range(1, SIZE).allMatch(n -> values[n + 1][n + 1] <= values[n][n])) {
            info.falling("n+capped", measure);
        } else if (IntStream.range(1, SIZE).allMatch(n -> values[n + 1][n + 1] >= values[n][n])) {
            info.rising("n+capped", measure);
        }
        return values;
    }

    @Test
    void theSearchEqualsExhaustiveEnumeration() {
        Random random = new Random(1);
        int feasible = 0;
        for (int trial = 0; trial < 5000; trial++) {
            ModelInfo.Builder info = TestModels.info("m");
            double[][] a = surface(random, info, A);
            double[][] b = surface(random, info, B);
            double most = a[SIZE][1 + random.nextInt(SIZE)] + random.nextInt(-4, 5);
            double least = b[1 + random.nextInt(SIZE)][1] + random.nextInt(-4, 5);
            List<String> order = random.nextBoolean() ? List.of("n", "capped") : List.of("capped", "n");
            int minimised = random.nextInt(3);
            Study study = Study.of("m")
                    .minimise(order.subList(0, minimised).toArray(String[]::new))
                    .maximise(order.subList(minimised, 2).toArray(String[]::new))
                    .require("a<=" + most, "b>=" + least)
                    .build();
            Optional<Map<String, Integer>> expected = IntStream.rangeClosed(1, SIZE)
                    .boxed()
                    .flatMap(n -> IntStream.rangeClosed(1, n)
                            .filter(c -> a[n][c] <= most && b[n][c] >= least)
                            .mapToObj(c -> Map.of("n", n, "capped", c)))
                    .min(Comparator.comparing(
                                    (Map<String, Integer> at) -> at.get(order.get(0)) * (minimised > 0 ? 1 : -1))
                            .thenComparing(at -> at.get(order.get(1)) * (minimised > 1 ? 1 : -1)));
            Engine engine = TestModels.engine(new TestModels.Model(
                    info,
                    request -> new Solution()
                            .set(A, a[request.get(N)][request.get(CAPPED)])
                            .set(B, b[request.get(N)][request.get(CAPPED)])));
            SearchReport search = engine.run(study).single().search().orElseThrow();
            assertThat(Optional.of(search.found()).filter(found -> search.feasible()))
                    .as("trial " + trial)
                    .isEqualTo(expected);
            feasible += search.feasible() ? 1 : 0;
        }
        assertThat(feasible).isBetween(1000, 4500);
    }

    @ParameterizedTest
    @CsvSource({"true, 2", "false, 2", "true, 5000", "false, 5000", "false, 1e-3"})
    void aRealBoundaryIsFoundInsideOrOutsideTheSlider(boolean promised, double limit) {
        ModelInfo.Builder info = promised ? TestModels.info("m").rising("x", A) : TestModels.info("m");
        Engine engine = TestModels.engine(new TestModels.Model(
                info, request -> new Solution().set(A, Math.pow(request.get(X), 3))));
        Result result = engine.run(
                        Study.of("m").maximise("x").require("a<=" + limit).build())
                .single();
        assertThat((Double) result.parameters().get("x")).isCloseTo(Math.cbrt(limit), within(1e-7 * Math.cbrt(limit)));
        assertThat(result.number("a")).isLessThanOrEqualTo(limit);
    }

    @Test
    void withoutATrendTheBestOfSeveralStretchesIsFound() {
        Engine wavy = TestModels.engine(request -> new Solution().set(A, Math.sin(request.get(X))));
        Result result = wavy.run(
                        study("{'model': 'm', 'maximise': 'x', 'require': 'a>=0.5', 'within': {'x': '0..10'}}"))
                .single();
        assertThat((Double) result.parameters().get("x")).isCloseTo(17 * Math.PI / 6, within(1e-7));
    }

    @Test
    void aLongScanWithoutATrendStillEndsInAnAnswerAndSaysThatItLeapt() {
        Parameter<Integer> size = Parameter.integer("size", "Size")
                .help("Large.")
                .range(1, 1e9)
                .defaultValue(1)
                .build();
        Engine engine = TestModels.engine(new TestModels.Model(
                TestModels.info("m").parameters(size), request -> new Solution().set(A, request.get(size))));
        Result result = engine.run(study("{'model': 'm', 'minimise': 'size', 'require': 'a>=123456'}"))
                .single();
        assertThat(result.parameters()).containsEntry("size", 123_456);
        assertThat(result.search().orElseThrow().complete()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("did not try every one");
    }

    @Test
    void marginsAndTheBindingLimitAreReportedForANestedParameter() {
        Result result = TestModels.product()
                .run(study("{'model': 'm', 'minimise': 'scheme.capacity', 'require': ['b>9', 'a<=10']}"))
                .single();
        assertThat(result.parameters())
                .containsEntry("scheme.capacity", 10)
                .containsEntry("scheme", "tail-drop(capacity=10)");
        assertThat(result.search().orElseThrow().binding()).isEqualTo(Map.of("b>9", List.of("scheme.capacity")));
        assertThat(result.limits().get(1).margin()).contains(0.5);
    }

    @Test
    void whenNothingQualifiesTheNearestMissIsShown() {
        List<Result> results = TestModels.product()
                .run(study("{'model': 'm', 'minimise': 'n', 'require': 'a>=20', 'sweep': {'x': [1, 4]}}"))
                .results();
        assertThat(results)
                .extracting(result -> result.search().orElseThrow().feasible())
                .containsExactly(false, true);
        assertThat(results).extracting(result -> result.parameters().get("n")).containsExactly(12, 5);
        assertThat(results.get(0).warnings())
                .singleElement()
                .asString()
                .contains("Nothing meets every limit within n 1..12");
    }

    @Test
    void anAnswerOnTheEdgeOfItsRangeSaysSo() {
        assertThat(TestModels.product()
                        .run(study("{'model': 'm', 'minimise': 'n', 'within': {'n': '4..9'}, 'require': 'a>=2'}"))
                        .single()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("n=4 is on the edge of the range searched");
    }

    @ParameterizedTest
    @CsvSource({"true, 1e-200", "true, 1e-12", "true, 1e15", "true, 1e200", "false, 1e-12", "false, 1e15"})
    void aRealAxisHasNeitherFloorNorCeiling(boolean promised, double limit) {
        Parameter<Double> open = Parameter.number("open", "Open")
                .help("Any size.")
                .above(0)
                .slider(0.1, 2)
                .defaultValue(1)
                .build();
        ModelInfo.Builder info = TestModels.info("m").parameters(open);
        Engine engine = TestModels.engine(new TestModels.Model(
                promised ? info.rising("open", A) : info, request -> new Solution().set(A, request.get(open))));
        assertThat((Double) engine.run(Study.of("m")
                                .maximise("open")
                                .require("a<=" + limit)
                                .build())
                        .single()
                        .parameters()
                        .get("open"))
                .isCloseTo(limit, withinPercentage(1e-5));
    }
}
