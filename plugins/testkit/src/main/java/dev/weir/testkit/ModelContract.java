package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import dev.weir.engine.ResultJson;
import dev.weir.engine.internal.format.JsonTrees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * What every model must do. Extend it and name the model:
 *
 * <pre>{@code
 * class MyModelTest extends ModelContract {
 *     MyModelTest() {
 *         super("my-model");
 *     }
 * }
 * }</pre>
 *
 * <p>A check that finds nothing to compare reports itself as skipped, and says why.
 */
public abstract class ModelContract {
    private static final int RANDOM_SETTINGS = 20;
    private static final int RESCALED_SETTINGS = 12;

    private final ModelInfo model;

    /** Tests the model with this id, which {@code META-INF/services} must lead to. */
    protected ModelContract(String id) {
        model = Studies.engine().catalog().model(id).info();
    }

    /** Returns the study at which simulation is held against the exact method; by default, the model's defaults. */
    protected Study simulatedStudy() {
        return Study.of(model.id()).precision(0.1).build();
    }

    /**
     * Says whether every time and rate that the model uses is a parameter with a {@linkplain Parameter#dimension
     * dimension}, so that its answers can be checked in another unit of time. By default that is assumed of a model that
     * names its {@linkplain ModelInfo#load load} or its topic. One that names neither may be written for Weir 0.1, which
     * had no dimensions.
     */
    protected boolean declaresEveryDimension() {
        return model.load().isPresent() || model.topic().isPresent();
    }

    @Test
    void defaultsGiveTheSameAnswerOnManyThreads() {
        Study study = Study.of(model.id()).precision(0.3).build();
        List<String> answers = IntStream.range(0, 4)
                .parallel()
                .mapToObj(run -> JsonTrees.text(ResultJson.of(Studies.engine().run(study))))
                .toList();
        assertThat(answers).containsOnly(answers.get(0));
        assertThat(Studies.solve(study.toBuilder()).measures().values())
                .anyMatch(value -> !(value instanceof Value.Undefined));
    }

    @TestFactory
    Stream<DynamicTest> presetsRun() {
        return model.presets().stream()
                .map(preset -> dynamicTest(preset.id(), () -> {
                    assumeTrue(
                            needsThisModelAlone(preset), "it needs another model, which may not be on this class path");
                    Outcome outcome = Studies.engine()
                            .run(preset.study().toBuilder()
                                    .precision(0.5)
                                    .seconds(0.5)
                                    .build());
                    assertThat(outcome.results())
                            .isNotEmpty()
                            .allSatisfy(result -> assertThat(result.error()).isEmpty());
                }));
    }

    private boolean needsThisModelAlone(Preset preset) {
        return Stream.concat(Stream.of(preset.study()), preset.study().scenarios().values().stream())
                .allMatch(study -> study.model().equals(model.id()));
    }

    @TestFactory
    Stream<DynamicTest> nonsenseIsRefusedByName() {
        return model.parameters().stream()
                .filter(parameter -> parameter.type() != Parameter.Type.TEXT)
                .map(parameter -> dynamicTest(parameter.name(), () -> {
                    InputException refusal = catchThrowableOfType(
                            InputException.class, () -> Studies.solve(model.id(), parameter.name() + "=NaN"));
                    assertThat(refusal.errors()).extracting(InputError::field).contains(parameter.name());
                }));
    }

    @Test
    void randomSettingsGiveSoundResults() {
        List<Result> results = randomSettings().stream()
                .flatMap(setting -> solved(setting).stream())
                .toList();
        if (results.isEmpty()) {
            // The first method is for a special case, so the engine has to pick another.
            results = randomSettings().stream()
                    .flatMap(setting -> solved(Study.of(model.id()), setting).stream())
                    .toList();
        }
        assertThat(results).as("random settings that the model accepts").isNotEmpty();
        for (Result result : results) {
            if (result.measures().get("occupancy") instanceof Series occupancy) {
                double total = IntStream.range(0, occupancy.size())
                        .mapToDouble(occupancy::y)
                        .sum();
                Closeness.assertClose("the sum of the occupancy at " + result.parameters(), total, 1);
            }
        }
    }

    @Test
    void promisedTrendsHold() {
        assumeCalculated();
        TrendChecks trends = new TrendChecks(model, this::solved);
        randomSettings().forEach(trends::checkAround);
        assumeTrue(
                trends.foundPromises(),
                "no trend is promised for a parameter with a slider, or for a field of a default choice");
        assumeTrue(trends.compared() > 0, "no random setting gave two numbers for which a trend is promised");
    }

    @Test
    void anotherUnitOfTimeRescalesTimesAndRatesAndNothingElse() {
        assumeCalculated();
        assumeTrue(
                model.parameters().stream().noneMatch(parameter -> parameter.type() == Parameter.Type.FILE),
                "the times in a file cannot be rescaled");
        assumeTrue(
                declaresEveryDimension(), "the model may have times without a dimension; see declaresEveryDimension()");
        Random random = new Random(2);
        int compared = 0;
        List<Map<String, String>> settings = randomSettings();
        for (int i = 0; i < RESCALED_SETTINGS; i++) {
            Map<String, String> setting = new LinkedHashMap<>(settings.get(i));
            if (i >= RESCALED_SETTINGS / 3) {
                setting.putAll(RandomValues.drawChoices(model.parameters(), random));
            }
            Result original = solved(setting).orElse(null);
            for (double factor : new double[] {1e-9, 1e9}) {
                compared += original != null && TimeScale.assertRescales(model, original, factor) ? 1 : 0;
            }
        }
        assumeTrue(compared > 0, "no parameter is a time or a rate whose range allows another unit");
    }

    @Test
    void simulationAgreesWithTheExactMethod() {
        assumeTrue(model.methods().contains(Method.SIMULATION), "the model has no simulation");
        assumeTrue(
                model.methods().contains(Method.EXACT),
                "the model has no exact method; test its simulation against values known from elsewhere");
        SimulationChecks.assertAgreesWithExact(simulatedStudy());
    }

    private void assumeCalculated() {
        assumeTrue(
                model.methods().get(0) != Method.SIMULATION,
                "the model is only simulated, and noise would hide a fault");
    }

    private List<Map<String, String>> randomSettings() {
        Random random = new Random(1);
        Stream<Map<String, String>> drawn = Stream.generate(() -> RandomValues.draw(model.parameters(), random));
        return Stream.concat(Stream.of(Map.<String, String>of()), drawn.limit(RANDOM_SETTINGS))
                .toList();
    }

    private Optional<Result> solved(Map<String, String> setting) {
        return solved(Study.of(model.id()).method(model.methods().get(0)), setting);
    }

    /** A refusal is a fair answer to a random setting; any other failure is not. */
    private static Optional<Result> solved(Study.Builder study, Map<String, String> setting) {
        study.precision(0.5).seconds(0.2);
        setting.forEach(study::set);
        try {
            return Optional.of(Studies.solve(study));
        } catch (InputException refused) {
            return Optional.empty();
        }
    }
}
