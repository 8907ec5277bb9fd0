package dev.weir.traces.read.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.PriorityClasses;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.RowTally;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads delimited text. Every row that is not blank or a remark becomes an arrival, or is counted in a warning. */
public final class Table {
    private static final Map<String, Integer> DIGITS_BELOW_A_SECOND = Map.of("s", 0, "ms", 3, "us", 6, "ns", 9);
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe|gesamt):?");
    private static final double LARGEST_SIZE = 1e15;

    /** Epoch times in milliseconds pass this in 1973, and those in seconds never do. */
    private static final double LEAST_EPOCH_MILLIS = 1e11;

    private final List<String> warnings = new ArrayList<>();
    private final ReadOptions options;
    private final DetailedSink sink;
    private final TableStart head;
    private final Columns columns;
    private final PriorityClasses classes;
    private final @Nullable DateTimes dates;
    private final Decimal times;
    private final Decimal sizes;
    private final int timePower;
    private final int sizePower;
    private final int width;
    private final RowTally badTimes = new RowTally();
    private final RowTally badSizes = new RowTally();
    private final RowTally totals = new RowTally();
    private final RowTally remarks = new RowTally();
    private final RowTally overlong = new RowTally();
    private final RowTally multiline = new RowTally();
    private long accepted;
    private long clock;

    private Table(TableStart head, char separator, ReadOptions options, DetailedSink sink) {
        this.head = head;
        this.options = options;
        this.sink = sink;
        width = head.width();
        columns = new Columns(head, separator, options, warnings);
        classes = new PriorityClasses(options);
        dates = columns.holdsDates()
                ? new DateTimes(options.get(ReadOptions.DATE_ORDER), head.values(columns.time))
                : null;
        boolean numericTimes = dates == null && columns.time != Columns.ABSENT;
        times = numericTimes ? columns.decimal(columns.time) : new Decimal('.');
        sizes = columns.size != Columns.ABSENT ? columns.decimal(columns.size) : new Decimal('.');
        timePower = numericTimes ? 9 - digitsOf(timeUnit()) : 0;
        sizePower = columns.durations ? -digitsOf(durationUnit()) : 0;
    }

    public static TraceDescription read(InputStream in, ReadOptions options, DetailedSink sink) throws IOException {
        TextFile text = new TextFile(in);
        char separator = text.separator(options);
        Table table = new Table(new TableStart(text.sample(), separator, options), separator, options, sink);
        Columns used = table.columns;
        Row row =
                new Row(separator, column -> column == used.time || column == used.size || column == used.trafficClass);
        try {
            for (Row next : row.over(text.reader(), text.sample())) {
                table.take(next);
            }
        } catch (CsvParseException | UncheckedIOException failure) {
            rethrowCause(failure);
            throw malformed(row.line());
        }
        return table.finish();
    }

    /** FastCSV wraps whatever the stream below it throws. */
    private static void rethrowCause(RuntimeException failure) throws IOException {
        if (failure.getCause() instanceof IOException unreadable) {
            throw unreadable;
        }
        if (failure.getCause() instanceof CancellationException cancelled) {
            throw cancelled;
        }
    }

    static InputException malformed(long line) {
        return new InputException(
                ReadOptions.TRACE,
                "line " + line + " has a quote that is never closed, or a field of over " + Row.MOST_CHARACTERS
                        + " characters");
    }

    private static int digitsOf(String unit) {
        return DIGITS_BELOW_A_SECOND.getOrDefault(unit, 0);
    }

    private String timeUnit() {
        String stated =
                options.has(ReadOptions.TIME_UNIT) ? options.get(ReadOptions.TIME_UNIT) : head.unit(columns.time);
        if (!stated.isEmpty()) {
            return stated;
        }
        double[] values = columns.numbers(columns.time);
        Arrays.sort(values);
        double typical = values.length == 0 || columns.gaps ? 0 : values[values.length / 2] / LEAST_EPOCH_MILLIS;
        if (typical < 1) {
            return "s";
        }
        String unit = typical < 1e3 ? "ms" : typical < 1e6 ? "us" : "ns";
        warnings.add("The times in " + head.caption(columns.time) + " were read as " + unit
                + " since 1970, going by their size. Set timeUnit if they are not.");
        return unit;
    }

    private String durationUnit() {
        if (options.has(ReadOptions.DURATION_UNIT)) {
            return options.get(ReadOptions.DURATION_UNIT);
        }
        if (columns.time == Columns.ABSENT && options.has(ReadOptions.TIME_UNIT)) {
            return options.get(ReadOptions.TIME_UNIT);
        }
        if (head.unit(columns.size).isEmpty()) {
            warnings.add("The durations in " + head.caption(columns.size)
                    + " were read as seconds. Set durationUnit if they are not.");
        }
        return head.unit(columns.size);
    }

    private void take(Row row) {
        String first = row.cell(0);
        if (row.line() <= head.lastLineAbove() || row.width() == 0) {
            return;
        }
        if (TableStart.isRemark(first)) {
            if (row.width() == width
                    && row.cell(Math.max(0, columns.time)).chars().anyMatch(Character::isDigit)) {
                remarks.note(row.line(), first);
            }
            return;
        }
        if (row.spansLines()) {
            multiline.note(row.line(), first.lines().findFirst().orElse(""));
        }
        if (!first.isEmpty() && first.charAt(0) > '9' && TOTAL.matcher(first).matches()) {
            totals.note(row.line(), first);
            return;
        }
        if (row.width() > width) {
            overlong.note(row.line(), first);
        }
        long nanos = columns.time == Columns.ABSENT ? 0 : nanos(row);
        if (nanos == DateTimes.UNREADABLE) {
            badTimes.note(row.line(), row.cell(columns.time));
            return;
        }
        double size =
                columns.size == Columns.ABSENT ? 1 : sizes.read(row.cell(columns.size)) ? sizes.value(sizePower) : -1;
        if (size < 0 || size > LARGEST_SIZE) {
            badSizes.note(row.line(), row.cell(columns.size));
            return;
        }
        if (accepted++ == 0 && columns.gaps && width == 1) {
            // A bare list of gaps lies between one more arrival than it has rows.
            sink.accept(0, 1, 0);
        }
        sink.accept(
                nanos,
                size,
                columns.trafficClass == Columns.ABSENT ? 0 : classes.of(row.cell(columns.trafficClass), row.line()),
                0,
                false,
                columns.durations ? size : Double.NaN);
    }

    private long nanos(Row row) {
        String cell = row.cell(columns.time);
        if (dates != null) {
            return dates.nanos(cell);
        }
        if (!times.read(cell)) {
            return DateTimes.UNREADABLE;
        }
        try {
            long nanos = times.rounded(timePower);
            if (!columns.gaps) {
                return nanos;
            }
            clock = Math.addExact(clock, Math.max(0, nanos));
            return nanos < 0 ? DateTimes.UNREADABLE : clock;
        } catch (ArithmeticException overflow) {
            throw new InputException(
                    ReadOptions.TIME_UNIT,
                    Wording.quote(cell) + " on line " + row.line()
                            + " takes the time past 292 years; set timeUnit to ms, us or ns if it is in one of them");
        }
    }

    private TraceDescription finish() {
        if (badTimes.rows() > accepted && badTimes.rows() >= badSizes.rows()) {
            throw new InputException(
                    ReadOptions.TIME_COLUMN,
                    badTimes.describe("no time could be read in %s (%s); check timeColumn, decimalMark and dateOrder"));
        }
        if (badSizes.rows() > accepted) {
            throw new InputException(
                    ReadOptions.SIZE_COLUMN,
                    badSizes.describe(
                            "no size from 0 to 1e15 could be read in %s (%s); check sizeColumn and decimalMark"));
        }
        if (head.valuesAbove() > 0) {
            warnings.add("Left out " + Wording.count(head.valuesAbove(), "row") + " with values above the header.");
        }
        badTimes.report(warnings, "Left out %s without a readable time (%s).");
        badSizes.report(warnings, "Left out %s without a readable size (%s).");
        remarks.report(warnings, "Left out %s marked as a comment (%s).");
        totals.report(warnings, "Left out %s of totals (%s).");
        overlong.report(
                warnings, "Found more fields than columns in %s (%s). Check for separators that should be in quotes.");
        multiline.report(
                warnings,
                "A quoted field runs over several lines in %s (%s). If a quote is unclosed, it hides the rows after it.");
        classes.addWarnings(warnings);
        TraceDescription.Sizes kind = columns.durations
                ? TraceDescription.Sizes.DURATIONS
                : columns.size == Columns.ABSENT ? TraceDescription.Sizes.ABSENT : TraceDescription.Sizes.AMOUNTS;
        return new TraceDescription(
                columns.time != Columns.ABSENT, kind, columns.durations, OptionalDouble.empty(), List.of(), warnings);
    }
}
