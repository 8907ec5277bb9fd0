package dev.weir.cli;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.engine.Catalog;
import dev.weir.engine.internal.format.CatalogTrees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "List the models, or describe one.")
final class ModelsCommand extends PluginCommand {
    @Parameters(arity = "0..1", paramLabel = "MODEL")
    private @Nullable String id;

    @Override
    public Integer call() {
        Catalog catalog = foldersWithWarnings().catalog();
        if (id == null) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("model", "methods", "title")));
            catalog.models()
                    .forEach(model -> rows.add(List.of(
                            model.info().id(),
                            methods(model.info()),
                            model.info().title())));
            list(CatalogTrees.models(catalog), rows);
        } else if (isForPeople()) {
            describe(catalog.model(id).info());
        } else {
            list(CatalogTrees.model(catalog, id), rows(catalog.model(id).info()));
        }
        return 0;
    }

    private void describe(ModelInfo model) {
        Prose prose = new Prose(out());
        prose.heading(model.id() + ": " + model.title())
                .paragraph(model.summary())
                .paragraph("Methods: " + methods(model))
                .paragraph(model.citation());
        prose.heading("Assumptions");
        model.assumptions().forEach(prose::paragraph);
        prose.heading("Parameters ('weir choices' lists the distributions and schemes)");
        model.parameters().forEach(prose::parameter);
        prose.heading("Measures");
        model.measures()
                .forEach(m -> prose.entry(m.id() + (m.unit().isEmpty() ? "" : " (" + m.unit() + ")"), m.definition()));
        prose.heading("Presets ('weir solve " + model.id() + " --preset ID')");
        model.presets().forEach(preset -> prose.entry(preset.id(), preset.title()));
    }

    private static List<List<String>> rows(ModelInfo model) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("kind", "name", "label", "unit", "default", "allowed", "meaning")));
        model.parameters()
                .forEach(p -> rows.add(List.of(
                        "parameter", p.name(), p.label(), p.unit(), Prose.defaultOf(p), p.allowed(), p.help())));
        model.measures()
                .forEach(m -> rows.add(List.of("measure", m.id(), m.label(), m.unit(), "", "", m.definition())));
        return rows;
    }

    private static String methods(ModelInfo model) {
        return model.methods().stream().map(Method::id).collect(joining(", "));
    }
}
