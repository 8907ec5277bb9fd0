package dev.weir.engine.internal.format;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.engine.LimitReport;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import dev.weir.engine.SimulationReport;
import dev.weir.engine.internal.input.Bound;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An outcome as text for a terminal. */
public final class ResultTable {
    private static final int DIGITS = 10;
    private static final int DIGITS_IN_A_SWEEP = 6;
    private static final int SERIES_ROWS = 30;

    private ResultTable() {}

    public static void write(Outcome outcome, boolean listsSeries, PrintWriter out) {
        if (outcome.isSingle()) {
            single(outcome.single(), outcome.measures(), out);
        } else {
            several(outcome, out);
        }
        List<String> warnings = outcome.results().stream()
                .flatMap(result -> Stream.of(result.leads(), result.warnings(), result.notes())
                        .flatMap(List::stream))
                .distinct()
                .toList();
        out.print(warnings.isEmpty() ? "" : System.lineSeparator());
        warnings.forEach(warning -> out.println(AlignedTable.printable("Note: " + warning)));
        if (listsSeries) {
            outcome.results().forEach(result -> outcome.measures().forEach(measure -> series(result, measure, out)));
        }
        out.flush();
    }

    private static void single(Result result, List<Measure> measures, PrintWriter out) {
        out.println(result.model() + " (" + result.method().orElseThrow().id()
                + result.simulation().map(ResultTable::describe).orElse("") + ")");
        out.println(AlignedTable.printable(assignments(result.parameters(), result)));
        result.search()
                .ifPresent(search -> out.println(System.lineSeparator()
                        + (search.feasible() ? "Found: " : "Nothing qualifies. Nearest miss: ")
                        + assignments(search.found(), result)));
        if (!result.limits().isEmpty()) {
            out.println();
            limits(result).print(out);
        }
        AlignedTable table = new AlignedTable().row("measure", "value", "unit", "meaning");
        for (Measure measure : measures) {
            Value value = result.measures().get(measure.id());
            if (!(value instanceof Series)) {
                String reason = value instanceof Value.Undefined undefined ? ": " + undefined.reason() : "";
                table.row(measure.id(), text(value, DIGITS), unit(measure, result), measure.label() + reason);
            }
        }
        out.println();
        table.print(out);
    }

    private static AlignedTable limits(Result result) {
        AlignedTable table = new AlignedTable().row("limit", "value", "margin", "verdict");
        for (LimitReport limit : result.limits()) {
            List<String> binds = result.search()
                    .map(search -> search.binding().get(limit.requirement()))
                    .orElse(List.of());
            table.row(
                    limit.requirement(),
                    limit.value()
                            .map(value -> Numbers.rounded(value, DIGITS_IN_A_SWEEP))
                            .orElse("undefined"),
                    limit.margin()
                            .map(margin -> Numbers.rounded(100 * margin, 3) + "%")
                            .orElse(""),
                    limit.status().id() + (binds.isEmpty() ? "" : "; binds " + String.join(", ", binds)));
        }
        return table;
    }

    private static void several(Outcome outcome, PrintWriter out) {
        List<Columns.Column> columns = Columns.of(outcome);
        List<String> ids = Columns.beside(columns, outcome.measures()).stream()
                .map(Measure::id)
                .toList();
        out.println(outcome.results().stream()
                .flatMap(result -> result.method().map(method -> result.model() + " (" + method.id() + ")").stream())
                .distinct()
                .collect(joining(", ")));
        AlignedTable table = new AlignedTable()
                .row(Stream.concat(columns.stream().map(Columns.Column::name), ids.stream())
                        .toList());
        for (Result result : outcome.results()) {
            Stream<String> values = result.error()
                    .map(error -> Stream.of("error: " + error))
                    .orElseGet(() ->
                            ids.stream().map(id -> text(result.measures().get(id), DIGITS_IN_A_SWEEP)));
            table.row(Stream.concat(
                            columns.stream()
                                    .map(column -> Bound.text(column.cell().apply(result))),
                            values)
                    .toList());
        }
        table.print(out);
    }

    private static void series(Result result, Measure measure, PrintWriter out) {
        if (!(result.measures().get(measure.id()) instanceof Series series)) {
            return;
        }
        out.println();
        out.println(AlignedTable.printable((measure.id() + ": " + measure.label() + " " + result.scenario() + " "
                        + assignments(result.at(), result::dimensionAt))
                .strip()));
        AlignedTable table =
                new AlignedTable().row(measure.xLabel(), measure.unit().isEmpty() ? "value" : measure.unit());
        int rows = Math.min(series.size(), SERIES_ROWS);
        for (int row = 0; row < rows; row++) {
            int i = rows == series.size() ? row : (int) ((series.size() - 1L) * row / (rows - 1));
            Value value = series.hasIntervals()
                    ? new Value.Estimate(series.y(i), series.low(i), series.high(i))
                    : new Value.Scalar(series.y(i));
            table.row(Numbers.rounded(series.x(i), DIGITS), text(value, DIGITS));
        }
        table.print(out);
        if (rows < series.size()) {
            out.println("(" + rows + " of " + series.size() + " rows; --format csv or json gives them all)");
        }
    }

    private static String describe(SimulationReport run) {
        return (run.splitting() ? " with splitting" : "") + ", seed " + run.seed() + ", " + run.steps()
                + " steps, 95% intervals";
    }

    private static String unit(Measure measure, Result result) {
        String stored = Columns.unit(measure.dimension(), result);
        return stored.isEmpty() ? measure.unit() : stored;
    }

    private static String assignments(Map<String, Object> values, Result result) {
        return assignments(values, path -> result.dimensions().getOrDefault(path, Dimension.NONE));
    }

    private static String assignments(Map<String, Object> values, Function<String, Dimension> dimensionOf) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + Bound.text(entry.getValue(), dimensionOf.apply(entry.getKey())))
                .collect(joining(" "));
    }

    private static String text(@Nullable Value value, int digits) {
        if (value instanceof Value.Estimate estimate) {
            String high = Numbers.rounded(estimate.high(), 4);
            return estimate.value() == 0 && estimate.low() == 0 && estimate.high() > 0
                    ? "< " + high
                    : Numbers.rounded(estimate.value(), 4) + " [" + Numbers.rounded(estimate.low(), 4) + ", " + high
                            + "]";
        }
        return value instanceof Value.Scalar scalar
                ? Numbers.rounded(scalar.value(), digits)
                : value == null ? "" : "undefined";
    }
}
