package dev.weir.cli;

import dev.weir.api.ChoiceKind;
import dev.weir.engine.Catalog;
import dev.weir.engine.internal.format.CatalogTrees;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "List the distributions, arrival patterns, discard schemes and congestion controls.")
final class ChoicesCommand extends PluginCommand {
    @Override
    public Integer call() {
        Catalog catalog = foldersWithWarnings().catalog();
        if (isForPeople()) {
            Prose prose = new Prose(out());
            for (ChoiceKind kind : ChoiceKind.values()) {
                for (var choice : catalog.choices(kind)) {
                    prose.heading(choice.name()).paragraph(choice.info().summary());
                    choice.info().parameters().forEach(prose::parameter);
                }
            }
            return 0;
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("kind", "choice", "title", "summary")));
        for (ChoiceKind kind : ChoiceKind.values()) {
            catalog.choices(kind)
                    .forEach(c -> rows.add(List.of(
                            kind.id(), c.info().id(), c.info().title(), c.info().summary())));
        }
        list(CatalogTrees.choices(catalog), rows);
        return 0;
    }
}
