package dev.weir.engine;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.engine.internal.format.JsonTrees;
import dev.weir.engine.internal.plugin.Providers;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Catalogs of small models that tests make on the spot. */
final class TestModels {
    static final Parameter<Double> X = Parameter.number("x", "X")
            .help("A real.")
            .range(-100, 100)
            .slider(0, 10)
            .defaultValue(1)
            .build();
    static final Parameter<Integer> N = Parameter.integer("n", "N")
            .help("A size.")
            .range(1, 12)
            .mayBeInfinite()
            .defaultValue(5)
            .build();
    static final Parameter<Integer> CAPPED = Parameter.integer("capped", "Capped")
            .help("At most n.")
            .range(1, 12)
            .cappedBy(N)
            .defaultValue(1)
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.scheme("scheme", "Scheme")
            .help("A choice.")
            .defaultValue("tail-drop")
            .build();
    static final Parameter<Integer> CAPACITY = Parameter.integer("capacity", "Capacity")
            .help("Room.")
            .range(1, 99)
            .defaultValue(4)
            .build();
    static final Measure A = Measure.of("a", "A", "", "A number.");
    static final Measure B = Measure.of("b", "B", "", "Another number.");
    static final Measure LOSS = Measure.probability("loss", "Loss", "A probability.");
    static final Measure CURVE = Measure.of("curve", "Curve", "", "A series.").over("k");

    private static final DiscardScheme TAIL_DROP = new TailDrop();

    private TestModels() {}

    static ModelInfo.Builder info(String id) {
        return ModelInfo.builder(id, id)
                .summary("For tests.")
                .parameters(X, N, CAPPED, SCHEME)
                .measures(A, B, LOSS, CURVE);
    }

    record Model(ModelInfo info, Function<Request, Solution> solver, Function<Request, Simulation> simulator)
            implements QueueModel {
        Model(ModelInfo.Builder info, Function<Request, Solution> solver) {
            this(info.build(), solver, request -> null);
        }

        @Override
        public Solution solve(Request request) {
            return solver.apply(request);
        }

        @Override
        public Simulation simulation(Request request) {
            return simulator.apply(request);
        }
    }

    private record Room(int capacity) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return Decision.admitIf(held.total() < capacity);
        }
    }

    private static final class TailDrop implements DiscardScheme {
        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("tail-drop", "Tail drop", "For tests.", CAPACITY);
        }

        @Override
        public DiscardRule create(Arguments arguments) {
            return new Room(arguments.get(CAPACITY));
        }
    }

    static Engine engine(QueueModel... models) {
        return engine(List.of(TAIL_DROP), models);
    }

    static Engine engine(List<DiscardScheme> schemes, QueueModel... models) {
        List<Providers> providers = List.of(
                new Providers(
                        "models.jar",
                        Arrays.stream(models).map(Providers.Model::of).toList(),
                        List.of()),
                new Providers(
                        "schemes.jar",
                        List.of(),
                        schemes.stream()
                                .map(scheme -> new Providers.Option(ChoiceKind.SCHEME, scheme, scheme.info()))
                                .toList()));
        return new Engine(new Catalog(providers, List.of()));
    }

    static Engine engine(Function<Request, Solution> solver) {
        return engine(new Model(info("m"), solver));
    }

    /** Returns the model m, with a = x n and b = the scheme's capacity. */
    static Engine product() {
        return engine(request -> new Solution()
                .set(A, request.get(X) * request.get(N))
                .set(B, request.get(SCHEME).capacity())
                .set(CURVE, Series.fromZero(new double[] {1, 0.5})));
    }

    /** Reads JSON written with single quotes. */
    static Study study(String json) {
        return StudyJson.fromTree(
                JsonTrees.read("study", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }

    static String written(Format format, Outcome outcome) {
        StringWriter text = new StringWriter();
        format.write(outcome, text);
        return text.toString();
    }
}
