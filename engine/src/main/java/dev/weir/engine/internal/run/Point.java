package dev.weir.engine.internal.run;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.FileSource;
import dev.weir.engine.PluginException;
import dev.weir.engine.Progress;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.input.Settings;
import dev.weir.engine.internal.search.Axes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One solve or one search of a study.
 *
 * @param at the swept parameters' texts at this point
 */
public record Point(Study study, String scenario, Map<String, String> at, FileSource files)
        implements Workers.Task<Answer> {
    /** The field of an error that is a plugin's fault and not the input's. */
    public static final String PLUGIN_FIELD = "plugin";

    @Override
    public Answer run(Catalog catalog) {
        return attempt(catalog, Workers.local(1), Progress.NONE);
    }

    /** Says whether it will be simulated: by request, or because no other method covers its input. */
    boolean isSimulated(Catalog catalog) {
        List<Method> methods = catalog.model(study.model()).info().methods();
        if (study.method().isPresent() || !methods.contains(Method.SIMULATION)) {
            return study.method().equals(Optional.of(Method.SIMULATION));
        }
        try {
            return Problem.of(catalog, this, Map.of(), List.of(), Progress.NONE).method() == Method.SIMULATION;
        } catch (InputException | PluginException reportedWhenSolved) {
            return methods.size() == 1;
        }
    }

    /** Returns the answer, which holds the error if the point fails. */
    Answer attempt(Catalog catalog, Workers workers, Progress progress) {
        String model = catalog.model(study.model()).info().id();
        try {
            return solve(catalog, workers, progress);
        } catch (InputException bad) {
            return Answer.failed(
                    model, this, Scenarios.blame(scenario, bad).errors().get(0));
        } catch (PluginException failed) {
            return failed(catalog, failed);
        }
    }

    @Override
    public Answer failed(Catalog catalog, PluginException failure) {
        return Answer.failed(
                catalog.model(study.model()).info().id(),
                this,
                new InputError(PLUGIN_FIELD, String.valueOf(failure.getMessage())));
    }

    Answer solve(Catalog catalog, Workers workers, Progress progress) {
        Solver solver = new Solver(catalog, workers, this);
        if (!Axes.searchedPaths(study).isEmpty()) {
            return new Dimensioning(catalog, solver, this).run(progress);
        }
        return Answer.solved(
                this, solver.report(Map.of(), Settings.of(study).seconds(), progress), Set.of(), solver.requirements());
    }

    /** Returns the texts of this point's parameters, with these laid over them. */
    Map<String, String> texts(Map<String, String> searched) {
        Map<String, String> texts = new LinkedHashMap<>(study.parameters());
        for (Map<String, String> overrides : List.of(at, searched)) {
            // The later of two spellings counts, so an override must go to the end.
            texts.keySet().removeAll(overrides.keySet());
            texts.putAll(overrides);
        }
        return texts;
    }
}
