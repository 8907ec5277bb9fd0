package dev.weir.engine;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.internal.run.Plan;
import dev.weir.engine.internal.run.Point;
import dev.weir.engine.internal.run.Suggestions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Runs studies. It is immutable and may be shared.
 *
 * <pre>{@code
 * Engine engine = new Engine(Catalog.ofFolders(Path.of("plugins")));
 * double loss = engine.run(Study.of("mg1k").set("capacity", 20).build()).single().number("loss");
 * }</pre>
 */
public final class Engine {
    private final Catalog catalog;
    private final Workers workers;
    private final FileSource files;

    /** Makes an engine that uses all cores and reads files relative to the working directory. */
    public Engine(Catalog catalog) {
        this(catalog, Workers.local(), FileSource.local(Path.of("")));
    }

    private Engine(Catalog catalog, Workers workers, FileSource files) {
        this.catalog = catalog;
        this.workers = workers;
        this.files = files;
    }

    /** Returns an engine that computes elsewhere, or on another number of threads. */
    public Engine withWorkers(Workers other) {
        return new Engine(catalog, other, files);
    }

    /** Returns an engine that finds files in another way. */
    public Engine withFiles(FileSource other) {
        return new Engine(catalog, workers, other);
    }

    /** Returns the plugins in use. */
    public Catalog catalog() {
        return catalog;
    }

    /** Runs a study without reporting progress; see {@link #run(Study, Progress)}. */
    public Outcome run(Study study) {
        return run(study, Progress.NONE);
    }

    /**
     * Runs a study. Among several points, one that fails holds its error and the others stand.
     *
     * @throws InputException if the study is at fault as a whole, or at every point
     * @throws PluginException if a plugin failed at every point
     * @throws CancellationException if the calling thread is interrupted
     */
    public Outcome run(Study study, Progress progress) {
        Plan plan = Plan.of(catalog, files, study);
        List<Result> results = plan.run(catalog, workers, progress).stream()
                .map(answer -> new Result(answer, catalog.model(answer.model).info()))
                .toList();
        if (results.stream().allMatch(result -> result.error().isPresent())) {
            InputError first = results.get(0).error().orElseThrow();
            throw first.field().equals(Point.PLUGIN_FIELD)
                    ? new PluginException(first.message(), null)
                    : new InputException(List.of(first));
        }
        return new Outcome(plan, results, Suggestions.studies(catalog, results.get(0)));
    }

    /** Runs a study on a thread of its own, and stops it if it takes longer than the timeout. */
    public Job start(Study study, Duration timeout) {
        return new Job(progress -> run(study, progress), timeout);
    }
}
