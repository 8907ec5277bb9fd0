package dev.weir.cli;

import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.Preset;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Solve a model, at one point or over a sweep.")
class SolveCommand extends StudyCommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model's id; 'weir models' lists them.")
    private String model = "";

    @Parameters(
            index = "1..*",
            paramLabel = "NAME=VALUE",
            description = "Parameters, such as arrivalRate=800/s or service=4ms; the others keep their defaults.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--preset", paramLabel = "ID", description = "Start from one of the model's presets.")
    private @Nullable String preset;

    @Override
    Study study(Catalog catalog) {
        if (preset == null) {
            return assigned(model, assignments);
        }
        List<Preset> presets = catalog.model(model).info().presets();
        Study start = presets.stream()
                .filter(candidate -> candidate.id().equalsIgnoreCase(preset))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--preset",
                        "unknown preset '" + preset + "'. Allowed: "
                                + presets.stream().map(Preset::id).collect(joining(", "))))
                .study();
        return start.toBuilder().overlay(assigned(start.model(), assignments)).build();
    }

    @Command(description = "Find the smallest or largest parameter values that meet limits on measures.")
    static final class Dimension extends SolveCommand {
        @Override
        void check(Study study) {
            if (study.minimise().isEmpty()
                    && study.maximise().isEmpty()
                    && study.scenarios().isEmpty()) {
                throw new InputException("--minimise", "name a parameter to search for, with --minimise or --maximise");
            }
        }
    }
}
