package dev.weir.cli;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Format;
import dev.weir.engine.Loaded;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import dev.weir.engine.StudyJson;
import dev.weir.engine.internal.format.AlignedTable;
import dev.weir.engine.internal.format.JsonTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Describe the traffic in a capture or log, size a buffer for it, and fit distributions to it.")
final class FitCommand extends StudyCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A capture, a log or a table, gzipped or not.")
    private String file = "";

    @Parameters(
            index = "1..*",
            paramLabel = "NAME=VALUE",
            description =
                    "The link and the target, such as serviceRate=10Mbit/s lossTarget=0.1%%, and how to read the file.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--for",
            paramLabel = "MODEL",
            description = "Print only a study of this model with the fitted values, for 'weir run'.")
    private @Nullable String target;

    @Override
    Study study(Catalog catalog) {
        ModelInfo fitter = catalog.models().stream()
                .map(Loaded::info)
                .filter(ModelInfo::fitsFiles)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no loaded plugin fits files; see 'weir plugins'"));
        String fileParameter = fitter.parameters().stream()
                .filter(p -> p.type() == Parameter.Type.FILE)
                .findFirst()
                .orElseThrow()
                .name();
        String path = Files.exists(Path.of(file))
                ? Path.of(file).toAbsolutePath().normalize().toString()
                : file;
        return assigned(fitter.id(), assignments).toBuilder()
                .set(fileParameter, path)
                .build();
    }

    @Override
    void print(Outcome outcome, Catalog catalog) {
        Result fit = outcome.results().get(0);
        if (target != null) {
            // Standard output is for the study alone, but what it rests on must still be seen.
            fit.leads().forEach(lead -> err().println(AlignedTable.printable(lead)));
            fit.notes().forEach(note -> err().println("note: " + AlignedTable.printable(note)));
            fit.warnings().forEach(warning -> err().println("warning: " + AlignedTable.printable(warning)));
            String model = catalog.model(target).info().id();
            Study study = outcome.suggestedStudies().stream()
                    .filter(suggested -> suggested.model().equals(model))
                    .findFirst()
                    .orElseThrow(() -> new InputException("--for", target + " takes none of the fitted values"));
            JsonTrees.write(StudyJson.toTree(study), out(), true);
            return;
        }
        super.print(outcome, catalog);
        if (format() == Format.TABLE && outcome.isSingle()) {
            out().println();
            out().println("Studies with these values, for 'weir run' (--for MODEL prints just one):");
            outcome.suggestedStudies()
                    .forEach(study -> out().println(AlignedTable.printable(JsonTrees.text(StudyJson.toTree(study)))));
        }
    }
}
