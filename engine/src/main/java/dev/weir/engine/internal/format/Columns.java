package dev.weir.engine.internal.format;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import dev.weir.engine.SearchReport;
import dev.weir.engine.internal.input.Amounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The leading columns that tell the results of an outcome apart: scenario, swept values and found values. */
final class Columns {
    private Columns() {}

    record Column(String name, Function<Result, Object> cell, Function<Result, Dimension> dimension) {
        Column(String name, Function<Result, Object> cell) {
            this(name, cell, result -> Dimension.NONE);
        }
    }

    /** Returns the scalar measures that get a column after these. One that repeats a parameter of its name gets none. */
    static List<Measure> beside(List<Column> columns, List<Measure> measures) {
        return measures.stream()
                .filter(measure -> measure.shape() == Measure.Shape.SCALAR
                        && columns.stream().noneMatch(column -> column.name.equals(measure.id())))
                .toList();
    }

    /** Returns the unit of a measure's numbers, or the empty string if the study keeps a unit of its own. */
    static String unit(Dimension dimension, Result result) {
        return Amounts.shown(dimension, result.isInSeconds()).storedUnit();
    }

    static List<Column> of(Outcome outcome) {
        List<Result> results = outcome.results();
        List<Column> columns = new ArrayList<>();
        if (results.stream().anyMatch(result -> !result.scenario().isEmpty())) {
            columns.add(new Column("scenario", Result::scenario));
        }
        results.stream()
                .flatMap(result -> result.at().keySet().stream())
                .distinct()
                .forEach(path -> columns.add(new Column(
                        path, result -> result.at().getOrDefault(path, ""), result -> result.dimensionAt(path))));
        results.stream()
                .flatMap(result -> found(result).keySet().stream())
                .distinct()
                .forEach(path -> columns.add(new Column(
                        path,
                        result -> found(result).getOrDefault(path, ""),
                        result -> result.dimensions().getOrDefault(path, Dimension.NONE))));
        if (results.stream().anyMatch(result -> result.search().isPresent())) {
            columns.add(new Column(
                    "qualifies",
                    result -> result.search()
                            .map(search -> search.feasible() ? "yes" : "no")
                            .orElse("")));
        }
        if (results.stream()
                        .flatMap(result -> result.method().stream())
                        .distinct()
                        .count()
                > 1) {
            columns.add(new Column(
                    "method", result -> result.method().map(Method::id).orElse("")));
        }
        return columns;
    }

    private static Map<String, Object> found(Result result) {
        return result.search().map(SearchReport::found).orElse(Map.of());
    }
}
