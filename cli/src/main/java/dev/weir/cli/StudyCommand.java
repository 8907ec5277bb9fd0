package dev.weir.cli;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Cluster;
import dev.weir.engine.Engine;
import dev.weir.engine.FileSource;
import dev.weir.engine.Format;
import dev.weir.engine.Outcome;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.StudyJson;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.format.JsonTrees;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that runs a study. Its options are laid over whatever the study itself says. */
abstract class StudyCommand extends PluginCommand {
    @Option(
            names = "--sweep",
            paramLabel = "NAME=RANGE",
            description = "Vary a parameter: 1..20, 1ms..9ms:2ms, 1e-4..1:log25 or a,b,c. Up to twice.")
    private List<String> sweeps = new ArrayList<>();

    @Option(names = "--measures", paramLabel = "A,B", description = "Compute only these measures.")
    private List<String> measures = new ArrayList<>();

    @Option(
            names = {"--minimise", "--minimize"},
            paramLabel = "A,B",
            description = "Search for the smallest values, most important first.")
    private List<String> minimise = new ArrayList<>();

    @Option(
            names = {"--maximise", "--maximize"},
            paramLabel = "A,B",
            description = "Search for the largest values. These rank after --minimise.")
    private List<String> maximise = new ArrayList<>();

    @Option(
            names = "--require",
            paramLabel = "LIMIT",
            description = "A limit such as 'loss<=0.1%%' or 'waitP99<=20ms'. May be repeated.")
    private List<String> require = new ArrayList<>();

    @Option(names = "--within", paramLabel = "NAME=LOW..HIGH", description = "Confine a searched parameter.")
    private List<String> within = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "exact, approximation or simulation. Default: the first that applies.")
    private @Nullable String method;

    @Option(
            names = "--precision",
            paramLabel = "P",
            description = "Simulate until each loss is known to this relative half-width. Default: 0.05.")
    private @Nullable String precision;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The time budget of each simulation or search. Default: 60.")
    private @Nullable String seconds;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Stop each simulation after this much work, which repeats a run that the clock stopped.")
    private @Nullable String steps;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of simulations. Default: 1.")
    private @Nullable String seed;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads to use. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Compute on an Apache Spark cluster. Needs the optional module.")
    private @Nullable String sparkMaster;

    @Option(names = "--print-study", description = "Print the study as JSON instead of running it.")
    private boolean printStudy;

    /** Returns the study before the options are applied. */
    abstract Study study(Catalog catalog);

    /** Returns the folder that relative paths start from. */
    Path baseFolder() {
        return Path.of("");
    }

    /** Checks the finished study; throws if this command cannot run it. */
    void check(Study study) {}

    /** Prints the outcome. */
    void print(Outcome outcome, Catalog catalog) {
        format().write(outcome, out());
    }

    @Override
    public Integer call() {
        Format format = format(); // An unknown one is refused before any work is done.
        PluginFolders folders = foldersWithWarnings();
        Study study = withOptions(study(folders.catalog()));
        check(study);
        if (printStudy) {
            JsonTrees.write(StudyJson.toTree(study), out(), true);
            return 0;
        }
        FileSource files = FileSource.local(baseFolder());
        Outcome outcome;
        try (Cluster cluster = connect(folders);
                ProgressLine progress = new ProgressLine(err())) {
            outcome = new Engine(folders.catalog())
                    .withWorkers(cluster != null ? cluster : Workers.local(threads))
                    .withFiles(cluster != null ? cluster.files(files) : files)
                    .run(format.trim(study, folders.catalog()), progress);
        }
        print(outcome, folders.catalog());
        boolean nothingQualifies = outcome.isSingle()
                && outcome.single()
                        .search()
                        .filter(search -> !search.feasible())
                        .isPresent();
        return nothingQualifies ? Weir.FAILED : 0;
    }

    private @Nullable Cluster connect(PluginFolders folders) {
        return sparkMaster == null
                ? null
                : ServiceLoader.load(Cluster.Connector.class)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "--spark", "needs the optional Spark module; see docs/how-to/clusters.md"))
                        .connect(sparkMaster, folders);
    }

    /** The options go through the study format, so that they are read and refused exactly as a file's are. */
    private Study withOptions(Study study) {
        Map<String, Object> options = JsonTrees.object(
                "model",
                study.model(),
                "sweep",
                assignments("--sweep", sweeps),
                "within",
                assignments("--within", within),
                "measures",
                measures,
                "minimise",
                minimise,
                "maximise",
                maximise,
                "require",
                require);
        Optional.ofNullable(method).ifPresent(text -> options.put("method", text));
        Optional.ofNullable(precision).ifPresent(text -> options.put("precision", text));
        Optional.ofNullable(seconds).ifPresent(text -> options.put("seconds", text));
        Optional.ofNullable(steps).ifPresent(text -> options.put("steps", text));
        Optional.ofNullable(seed).ifPresent(text -> options.put("seed", text));
        return study.toBuilder().overlay(StudyJson.fromTree(options)).build();
    }

    /** Returns a study of a model with the parameters given as {@code name=value}. */
    static Study assigned(String model, List<String> words) {
        return StudyJson.fromTree(JsonTrees.object("model", model, "parameters", assignments("parameters", words)));
    }

    private static Map<String, String> assignments(String field, List<String> words) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String word : words) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new InputException(field, "'" + word + "' must have the form name=value");
            }
            if (values.put(word.substring(0, equals), word.substring(equals + 1)) != null) {
                throw new InputException(word.substring(0, equals), "is given twice");
            }
        }
        return values;
    }
}
