package dev.weir.engine.internal.format;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.InputError;
import dev.weir.api.Measure;
import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An outcome as CSV. */
public final class ResultCsv {
    private ResultCsv() {}

    public static void write(Outcome outcome, boolean listsSeries, Writer out) {
        boolean hasSeries = outcome.measures().stream().anyMatch(measure -> measure.shape() == Measure.Shape.SERIES);
        if (outcome.isSingle() || (hasSeries && listsSeries)) {
            rowForEachValue(outcome, new CsvRows(out));
        } else {
            rowForEachPoint(outcome, new CsvRows(out));
        }
    }

    private static void rowForEachValue(Outcome outcome, CsvRows csv) {
        List<Columns.Column> columns = Columns.of(outcome);
        boolean withUnits = hasUnits(outcome);
        csv.row(ending(
                withUnits,
                joined(
                        columns.stream().map(Columns.Column::name).toList(),
                        "measure",
                        "x",
                        "value",
                        "low",
                        "high",
                        "note"),
                "units"));
        for (Result result : outcome.results()) {
            List<Object> point =
                    columns.stream().map(column -> column.cell().apply(result)).toList();
            result.measures().forEach((id, value) -> {
                String units = withUnits
                        ? units(
                                result,
                                columns,
                                outcome.measures().stream()
                                        .filter(measure -> measure.id().equals(id)))
                        : "";
                if (value instanceof Series series) {
                    boolean ranged = series.hasIntervals();
                    for (int i = 0; i < series.size(); i++) {
                        csv.row(ending(
                                withUnits,
                                joined(
                                        point,
                                        id,
                                        series.x(i),
                                        series.y(i),
                                        ranged ? series.low(i) : "",
                                        ranged ? series.high(i) : "",
                                        ""),
                                units));
                    }
                } else {
                    List<Object> cells = cells(value);
                    String note = value instanceof Value.Undefined undefined ? undefined.reason() : "";
                    csv.row(ending(
                            withUnits, joined(point, id, "", cells.get(0), cells.get(1), cells.get(2), note), units));
                }
            });
            notes(result).forEach(note -> csv.row(ending(withUnits, joined(point, "", "", "", "", "", note), "")));
        }
    }

    private static void rowForEachPoint(Outcome outcome, CsvRows csv) {
        List<Columns.Column> columns = Columns.of(outcome);
        List<String> ids = Columns.beside(columns, outcome.measures()).stream()
                .map(Measure::id)
                .toList();
        boolean ranged = outcome.results().stream()
                .anyMatch(result -> result.simulation().isPresent());
        List<Object> header =
                new ArrayList<>(columns.stream().map(Columns.Column::name).toList());
        ids.forEach(id -> header.addAll(ranged ? List.of(id, id + ".low", id + ".high") : List.of(id)));
        boolean withUnits = hasUnits(outcome);
        csv.row(ending(withUnits, joined(header, "note"), "units"));
        for (Result result : outcome.results()) {
            List<Object> row = new ArrayList<>(
                    columns.stream().map(column -> column.cell().apply(result)).toList());
            List<String> notes = new ArrayList<>(notes(result));
            for (String id : ids) {
                Value value = result.measures().get(id);
                row.addAll(cells(value).subList(0, ranged ? 3 : 1));
                if (value instanceof Value.Undefined undefined) {
                    notes.add(id + ": " + undefined.reason());
                }
            }
            csv.row(ending(
                    withUnits,
                    joined(row, String.join(" | ", notes)),
                    withUnits ? units(result, columns, Columns.beside(columns, outcome.measures()).stream()) : ""));
        }
    }

    private static List<String> notes(Result result) {
        return Stream.of(
                        result.error().map(InputError::toString).stream().toList(),
                        result.leads(),
                        result.warnings(),
                        result.notes())
                .flatMap(List::stream)
                .toList();
    }

    /** Only a study with units gets a column for them, and it comes last, so that the others keep their places. */
    private static boolean hasUnits(Outcome outcome) {
        return outcome.results().stream().anyMatch(Result::isInSeconds);
    }

    private static List<Object> ending(boolean withUnits, List<Object> cells, String units) {
        return withUnits ? joined(cells, units) : cells;
    }

    /** Returns "arrivalRate in /s; meanWait in s". */
    private static String units(Result result, List<Columns.Column> columns, Stream<Measure> measures) {
        Map<String, Dimension> dimensions = new LinkedHashMap<>();
        columns.forEach(
                column -> dimensions.put(column.name(), column.dimension().apply(result)));
        measures.forEach(measure -> {
            dimensions.put(measure.id(), measure.dimension());
            if (measure.shape() == Measure.Shape.SERIES) {
                dimensions.put("x", measure.xDimension());
            }
        });
        return dimensions.entrySet().stream()
                .filter(entry -> !Columns.unit(entry.getValue(), result).isEmpty())
                .map(entry -> entry.getKey() + " in " + entry.getValue().storedUnit())
                .collect(joining("; "));
    }

    /** Returns the value and the ends of its interval, with empty cells for what it lacks. */
    private static List<Object> cells(@Nullable Value value) {
        if (value instanceof Value.Estimate estimate) {
            return List.of(estimate.value(), estimate.low(), estimate.high());
        }
        return List.of(value instanceof Value.Scalar scalar ? scalar.value() : "", "", "");
    }

    private static List<Object> joined(List<?> first, Object... more) {
        List<Object> cells = new ArrayList<>(first);
        cells.addAll(List.of(more));
        return cells;
    }
}
