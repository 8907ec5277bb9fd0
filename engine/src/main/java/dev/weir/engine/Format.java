package dev.weir.engine;

import dev.weir.api.Measure;
import dev.weir.api.Study;
import dev.weir.engine.internal.format.JsonTrees;
import dev.weir.engine.internal.format.ResultCsv;
import dev.weir.engine.internal.format.ResultSummary;
import dev.weir.engine.internal.format.ResultTable;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.run.Scenarios;
import dev.weir.engine.internal.search.Axes;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways to write an outcome. */
public enum Format {
    /** Aligned text for a terminal. Long series are thinned. */
    TABLE,
    /** Everything, at full precision. */
    JSON,
    /** Full precision for a spreadsheet: a row for each point or, where there are series, for each value. */
    CSV,
    /** For people: the answer in a sentence, the few measures that matter with their units, and what to be careful of. */
    SUMMARY;

    /**
     * Returns the format that a user named.
     *
     * @throws InputException if there is none
     */
    public static Format named(String name) {
        return Names.pick(
                "format",
                "format",
                name,
                List.of(values()),
                format -> format.name().toLowerCase(Locale.ROOT));
    }

    /** Returns a study that asks only for what this format will print: several points, or a search's table, have no series. */
    public Study trim(Study study, Catalog catalog) {
        List<Study> parts = Stream.concat(Stream.of(study), study.scenarios().values().stream())
                .toList();
        boolean single = study.sweep().isEmpty() && study.scenarios().isEmpty();
        boolean searches = !Axes.searchedPaths(study).isEmpty();
        if (this == JSON
                || this == SUMMARY
                || (single && (this == CSV || !searches))
                || parts.stream().anyMatch(part -> !part.measures().isEmpty())) {
            return study;
        }
        String[] scalars = Scenarios.of(catalog, study).values().stream()
                .flatMap(part -> catalog.model(part.model()).info().measures().stream())
                .filter(measure -> measure.shape() == Measure.Shape.SCALAR)
                .map(Measure::id)
                .distinct()
                .toArray(String[]::new);
        return study.toBuilder().measures(scalars).build();
    }

    /** Writes an outcome, and leaves the writer open. */
    public void write(Outcome outcome, Writer out) {
        switch (this) {
            case TABLE -> ResultTable.write(outcome, outcome.listsSeries(), new PrintWriter(out));
            case SUMMARY -> ResultSummary.write(outcome, new PrintWriter(out));
            case JSON -> JsonTrees.write(ResultJson.of(outcome), out, true);
            case CSV -> ResultCsv.write(outcome, outcome.listsSeries(), out);
        }
    }
}
