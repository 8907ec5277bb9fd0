package dev.weir.engine.internal.run;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Cancellation;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Loaded;
import dev.weir.engine.Progress;
import dev.weir.engine.internal.input.Binder;
import dev.weir.engine.internal.input.Bound;
import dev.weir.engine.internal.input.Guard;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.Requirement;
import dev.weir.engine.internal.input.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checked input for one call of a model. */
record Problem(
        Loaded<QueueModel, ModelInfo> model,
        Bound arguments,
        Method method,
        List<Measure> wanted,
        long seed,
        Progress listener)
        implements Request {

    static Problem of(
            Catalog catalog, Point point, Map<String, String> searched, List<Measure> wanted, Progress progress) {
        Loaded<QueueModel, ModelInfo> model = catalog.model(point.study().model());
        Bound arguments =
                Binder.bind(new Level(catalog, model.info().parameters(), point.texts(searched)), point.files());
        Method method = Guard.call(
                model, arguments, () -> choose(model, arguments, point.study().method()));
        return new Problem(
                model, arguments, method, wanted, Settings.of(point.study()).seed(), progress);
    }

    /** Returns the measures that a study reports: those that it lists or limits, or else all. */
    static List<Measure> wanted(ModelInfo model, Study study) {
        if (study.measures().isEmpty()) {
            return model.measures();
        }
        return Stream.concat(
                        study.measures().stream()
                                .map(id -> Names.pick("measures", "measure", id, model.measures(), Measure::id)),
                        study.require().stream()
                                .map(text -> Requirement.parse(model, text).measure()))
                .distinct()
                .toList();
    }

    private static Method choose(Loaded<QueueModel, ModelInfo> model, Bound arguments, Optional<Method> asked) {
        List<Method> methods = model.info().methods();
        if (asked.isPresent() && !methods.contains(asked.get())) {
            String has = methods.stream().map(Method::id).collect(joining(", "));
            throw new InputException(
                    "method", model.info().id() + " has no " + asked.get().id() + " method. Allowed: " + has);
        }
        List<InputException> refusals = new ArrayList<>();
        for (Method method : asked.map(List::of).orElse(methods)) {
            try {
                model.plugin().check(method, arguments);
                return method;
            } catch (InputException refusal) {
                refusals.add(refusal);
            }
        }
        throw refusals.get(0);
    }

    <T> T guarded(Supplier<T> call) {
        return Guard.call(model, arguments, call);
    }

    @Override
    public <T> T get(Parameter<T> parameter) {
        return arguments.get(parameter);
    }

    @Override
    public boolean has(Parameter<?> parameter) {
        return arguments.has(parameter);
    }

    @Override
    public boolean isGiven(Parameter<?> parameter) {
        return arguments.isGiven(parameter);
    }

    @Override
    public Dimension dimension(Parameter<?> parameter) {
        return arguments.dimension(parameter);
    }

    @Override
    public boolean wants(Measure measure) {
        return wanted.contains(measure) || model.info().load().equals(Optional.of(measure));
    }

    /** Returns the measures to report, and the load: an overload is mentioned even where nobody asked. */
    List<Measure> computed() {
        return Stream.concat(wanted.stream(), model.info().load().stream())
                .distinct()
                .toList();
    }

    Problem replacing(Map<String, ?> choices) {
        return new Problem(model, arguments.replacing(choices), method, wanted, seed, listener);
    }

    @Override
    public void progress(double done) {
        Cancellation.check();
        listener.report(done, "");
    }
}
