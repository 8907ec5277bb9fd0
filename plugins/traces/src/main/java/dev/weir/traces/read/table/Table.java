package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.FlowNumbers;
import dev.weir.traces.read.PriorityClasses;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.value.DateTimes;
import dev.weir.traces.read.value.Decimal;
import dev.weir.traces.read.value.Sizes;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a log or a table. Every row that is not blank or a remark becomes an arrival, or is counted in the report. */
public final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe|gesamt):?");
    private static final Pattern SPEAKS_ECN = Pattern.compile("(?i)[1-3](\\.0+)?|true|yes|ce|ect.*");
    private static final double LARGEST_SIZE = 1e15;

    /** Going back further than this from a request's end could overflow the time. */
    private static final double LONGEST_DURATION = 1e8;

    private final TableReading table;
    private final Columns columns;
    private final DetailedSink sink;
    private final TableReport report;
    private final PriorityClasses classes;
    private final FlowNumbers flows = new FlowNumbers();
    private final @Nullable ArrivalTimes times;
    private final Decimal sizes;
    private final int width;
    private final long lastLineAbove;
    private final boolean editedByPeople;
    private final boolean timesAreEnds;
    private @Nullable Durations durations;

    private Table(TableReading table, DetailedSink sink) throws IOException {
        this.table = table;
        this.sink = sink;
        columns = table.columns();
        report = new TableReport(table);
        classes = new PriorityClasses(table.options());
        width = table.start().width();
        lastLineAbove = table.start().lastLineAbove();
        editedByPeople = table.source().format() == RowSource.Format.TABLE;
        timesAreEnds = table.options().is(ReadOptions.TIME_VALUES, "ends");
        times = columns.time == ABSENT ? null : new ArrivalTimes(table);
        sizes = columns.size == ABSENT ? new Decimal('.') : table.marks().readerFor(columns.size);
        if (timesAreEnds && columns.duration == ABSENT) {
            throw new InputException(
                    ReadOptions.DURATION_COLUMN,
                    "must name the durations by which to go back from each end; "
                            + table.start().listing());
        }
        if (columns.duration != ABSENT && (needsDurations() || table.options().wantsDetails())) {
            try {
                durations = Durations.of(table);
            } catch (InputException question) {
                doWithoutDurations(question);
            }
        }
    }

    /** Passes on the arrivals in a source's rows, and says how they were read. */
    public static TraceDescription read(RowSource source, ReadOptions options, DetailedSink sink) throws IOException {
        List<Parameter<String>> misplaced = options.givenOf(ReadOptions.FOR_CAPTURES);
        if (!misplaced.isEmpty()) {
            throw new InputException(
                    misplaced.get(0),
                    "works only on a pcap or pcapng capture; in a log, keep rows by a column, as in rows=Source=192.0.2.1");
        }
        TableReading reading = TableReading.of(source, options);
        Table table = new Table(reading, sink);
        source.read(new Row(table::uses), row -> {
            table.take(row);
            return true;
        });
        table.classes.addWarnings(reading.warnings());
        table.flows.addWarnings(reading.warnings());
        return table.report.describe(table.times, table.durations);
    }

    static boolean isTotal(String firstCell) {
        return !firstCell.isEmpty()
                && firstCell.charAt(0) > '9'
                && TOTAL.matcher(firstCell).matches();
    }

    private boolean needsDurations() {
        return columns.sizesAreDurations() || timesAreEnds;
    }

    /** A question about durations that only stand beside the sizes is no reason to stop. */
    private void doWithoutDurations(InputException question) {
        if (needsDurations()) {
            throw question;
        }
        durations = null;
    }

    private boolean uses(int column) {
        return (times != null && times.uses(column))
                || table.filter().uses(column)
                || (durations != null && column == columns.duration)
                || column == columns.size
                || column == columns.trafficClass
                || column == columns.flow
                || column == columns.ecn;
    }

    private void take(Row row) {
        if (row.line() <= lastLineAbove || row.width() == 0 || !holdsData(row)) {
            return;
        }
        boolean kept = table.filter().isEmpty() || table.filter().keeps(row::cell);
        long nanos = times != null && (kept || times.areGaps()) ? times.nanos(row) : 0;
        if (!kept) {
            report.filtered++;
        } else if (times != null && nanos == DateTimes.UNREADABLE) {
            report.badTimes.note(row.line(), times.text(row));
        } else {
            takeTimed(row, nanos);
        }
    }

    private boolean holdsData(Row row) {
        String first = row.cell(0);
        if (row.condition() == Row.Condition.MALFORMED) {
            report.malformed.note(row.line(), first);
            return false;
        }
        if (!editedByPeople) {
            return true;
        }
        if (TableStart.isRemark(first)) {
            if (row.width() == width
                    && row.cell(Math.max(0, columns.time)).chars().anyMatch(Character::isDigit)) {
                report.remarks.note(row.line(), first);
            }
            return false;
        }
        if (row.condition() != Row.Condition.PLAIN) {
            (row.condition() == Row.Condition.SPANS_LINES ? report.multiline : report.hiding)
                    .note(row.line(), first.lines().findFirst().orElse(""));
        }
        if (isTotal(first)) {
            report.totals.note(row.line(), first);
            return false;
        }
        if (row.width() > width) {
            report.overlong.note(row.line(), first);
        }
        return true;
    }

    private void takeTimed(Row row, long nanos) {
        double duration = duration(row);
        double size = columns.sizesAreDurations() ? duration : size(row);
        if (!(size >= 0 && size <= LARGEST_SIZE)) {
            report.badSizes.note(row.line(), row.cell(columns.size));
            return;
        }
        if (timesAreEnds && !(duration <= LONGEST_DURATION)) {
            report.badTimes.note(row.line(), row.cell(columns.duration));
            return;
        }
        if (report.accepted++ == 0 && times != null && times.areGaps() && width == 1) {
            // A bare list of gaps lies between one more arrival than it has rows.
            sink.accept(0, 1, 0);
        }
        sink.accept(
                timesAreEnds ? nanos - Math.round(duration * 1e9) : nanos,
                size,
                columns.trafficClass == ABSENT ? 0 : classes.of(row.cell(columns.trafficClass), row.line()),
                columns.flow == ABSENT ? 0 : flows.of(row.cell(columns.flow)),
                columns.ecn != ABSENT
                        && SPEAKS_ECN.matcher(row.cell(columns.ecn)).matches(),
                duration);
    }

    private double size(Row row) {
        if (columns.size == ABSENT) {
            return 1;
        }
        double size = Sizes.read(row.cell(columns.size), sizes);
        return Double.isNaN(size) && meansZero(row, columns.size) ? 0 : size;
    }

    private double duration(Row row) {
        if (durations == null) {
            return Double.NaN;
        }
        try {
            double seconds = durations.spans().seconds(row.cell(columns.duration));
            return seconds >= 0 && seconds <= LARGEST_SIZE
                    ? seconds
                    : meansZero(row, columns.duration) ? 0 : Double.NaN;
        } catch (InputException question) {
            doWithoutDurations(question);
            return Double.NaN;
        }
    }

    private boolean meansZero(Row row, int column) {
        String cell = row.cell(column);
        boolean zero = cell.isEmpty() ? table.layout().emptyIsZero : table.layout().dashIsZero && cell.equals("-");
        report.zeros += zero && column == columns.size ? 1 : 0;
        return zero;
    }
}
