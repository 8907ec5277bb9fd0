package dev.weir.engine.internal.format;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.Value;
import dev.weir.engine.Outcome;
import dev.weir.engine.Result;
import dev.weir.engine.internal.input.Amounts;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An outcome for a person: the answer, the few figures behind it, and what to be careful of. */
public final class ResultSummary {
    private static final int MOST_ROWS = 25;
    private static final int MOST_WARNINGS = 8;

    /** A table of points shows the intervals that reach further than this from their values, relatively. */
    private static final double ROUGH = 0.05;

    private ResultSummary() {}

    public static void write(Outcome outcome, PrintWriter out) {
        AlignedTable.wrap("", outcome.sentence()).forEach(out::println);
        out.println();
        if (outcome.isSingle()) {
            figures(outcome.single(), out);
        } else {
            points(outcome, out);
        }
        list("Be careful:", outcome.results().stream().flatMap(result -> result.warnings().stream()), out);
        list("Notes:", outcome.results().stream().flatMap(result -> result.notes().stream()), out);
        out.println();
        String methods = outcome.results().stream()
                .flatMap(result -> result.method().stream())
                .distinct()
                .map(ResultSummary::describe)
                .collect(joining("; "));
        AlignedTable.wrap(
                        "",
                        "Method: " + methods + ". For every measure and distribution, add --format table, json or csv.")
                .forEach(out::println);
        out.flush();
    }

    private static String describe(Method method) {
        return method == Method.SIMULATION ? "simulation, with 95% intervals" : method.id();
    }

    private static void figures(Result result, PrintWriter out) {
        AlignedTable table = new AlignedTable();
        for (Result.Figure figure : result.headline()) {
            table.row(
                    "",
                    figure.label(),
                    figure.text(),
                    (figure.interval().isEmpty() ? "" : "(" + figure.interval() + ")")
                            + (result.doubts().containsKey(figure.measure()) ? " cannot be trusted" : ""));
        }
        table.print(out);
    }

    private static void points(Outcome outcome, PrintWriter out) {
        List<Columns.Column> columns = Columns.of(outcome);
        List<Measure> measures = Columns.beside(columns, outcome.headline());
        AlignedTable table = new AlignedTable()
                .row(Stream.concat(
                                columns.stream().map(Columns.Column::name),
                                measures.stream().map(Measure::id))
                        .toList());
        List<Result> results = outcome.results();
        int rows = Math.min(results.size(), MOST_ROWS);
        for (int row = 0; row < rows; row++) {
            Result result = results.get(rows == results.size() ? row : (results.size() - 1) * row / (rows - 1));
            Map<String, String> figures = result.headline().stream()
                    .collect(Collectors.toMap(Result.Figure::measure, figure -> cell(result, figure)));
            Stream<String> values = result.error()
                    .map(error -> Stream.of("error: " + error))
                    .orElseGet(() -> measures.stream().map(measure -> figures.getOrDefault(measure.id(), "")));
            table.row(Stream.concat(
                            columns.stream()
                                    .map(column -> column.cell().apply(result) instanceof Number number
                                            ? Amounts.of(
                                                    number.doubleValue(),
                                                    column.dimension().apply(result),
                                                    6)
                                            : column.cell().apply(result).toString()),
                            values)
                    .toList());
        }
        table.print(out);
        if (rows < results.size()) {
            out.println("(" + rows + " of " + Amounts.count(results.size()) + " rows)");
        }
    }

    /** Returns a value in a table of points. Three digits of a rough estimate would mislead without its interval. */
    private static String cell(Result result, Result.Figure figure) {
        boolean rough = !figure.interval().isEmpty()
                && result.measures().get(figure.measure()) instanceof Value.Estimate estimate
                && (estimate.high() - estimate.low()) / 2 > ROUGH * Math.abs(estimate.value());
        return figure.text().replaceFirst(":.*", "")
                + (result.doubts().containsKey(figure.measure()) ? "?" : "")
                + (rough ? " (" + figure.interval() + ")" : "");
    }

    private static void list(String heading, Stream<String> sentences, PrintWriter out) {
        List<String> distinct = sentences.distinct().toList();
        if (!distinct.isEmpty()) {
            out.println();
            out.println(heading);
            distinct.stream()
                    .limit(MOST_WARNINGS)
                    .forEach(sentence -> AlignedTable.wrap("- ", sentence).forEach(out::println));
            if (distinct.size() > MOST_WARNINGS) {
                out.println("- And " + (distinct.size() - MOST_WARNINGS) + " more, which the other formats list.");
            }
        }
    }
}
