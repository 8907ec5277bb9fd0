package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;
import static dev.weir.traces.read.value.DateTimes.UNREADABLE;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.ColumnName.Role;
import dev.weir.traces.read.value.DateTimes;
import dev.weir.traces.read.value.Decimal;
import dev.weir.traces.read.value.SerialDates;
import dev.weir.traces.read.value.TimeSpans;
import dev.weir.traces.read.value.UnitOfTime;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out how a table writes its times, and reads each row's. */
final class ArrivalTimes {
    /** Epoch times in milliseconds pass this in 1973, and those in seconds never do. */
    private static final double LEAST_EPOCH_MILLIS = 1e11;

    private final TableReading table;
    private final TableStart start;
    private final ReadOptions options;
    private final int column;
    private final ToLongFunction<String> cells;
    private @Nullable DateColumn dates;
    private boolean gaps;
    private boolean numeric;
    private String form = "";
    private long clock;

    ArrivalTimes(TableReading table) throws IOException {
        this.table = table;
        start = table.start();
        options = table.options();
        column = table.columns().time;
        boolean gapsOnAClock = (options.has(ReadOptions.TIME_VALUES)
                        ? options.is(ReadOptions.TIME_VALUES, "gaps")
                        : start.name(column).fits(Role.GAP))
                && start.mostly(column, TimeSpans::showsUnit);
        boolean holdsSpans = gapsOnAClock || holdsMinutesAndSeconds();
        cells = start.mostly(column, DateTimes::isDateTime) && !holdsSpans ? readerOfDates() : readerOfNumbers();
    }

    /** A time such as 05:27 is a time of day, unless it is stated to be in minutes and has no date beside it. */
    private boolean holdsMinutesAndSeconds() {
        return statedUnit().equals(Optional.of(UnitOfTime.MINUTES))
                && start.mostly(column, cell -> cell.matches("\\d+:\\d\\d"))
                && start.where(other -> DateColumn.holdsDates(start, other)).isEmpty();
    }

    private Optional<UnitOfTime> statedUnit() {
        return UnitOfTime.named(options.get(ReadOptions.TIME_UNIT))
                .or(() -> table.layout().unit(column));
    }

    private ToLongFunction<String> readerOfDates() {
        if (options.is(ReadOptions.TIME_VALUES, "gaps")) {
            throw new InputException(
                    ReadOptions.TIME_VALUES,
                    "gaps must be spans of time, and " + start.caption(column) + " holds dates");
        }
        boolean timesOfDay = start.mostly(column, DateTimes::isTimeOfDay);
        if (timesOfDay) {
            pairWith(options.has(ReadOptions.DATE_COLUMN) ? givenDates() : DateColumn.find(start, column));
        } else if (givenDates() != ABSENT) {
            throw new InputException(
                    ReadOptions.DATE_COLUMN,
                    "cannot be used, since " + start.caption(column) + " has dates of its own");
        }
        if (timesOfDay && dates == null && !options.has(ReadOptions.DATE_COLUMN)) {
            DateColumn.checkUnread(start, column, table.warnings());
        }
        if (!timesOfDay && start.values(column).stream().noneMatch(cell -> cell.contains(":"))) {
            table.warnings()
                    .add(
                            start.caption(column)
                                    + " has only dates, so each day's arrivals all come at midnight. Set timeColumn if another column has their times.");
        }
        form = !timesOfDay
                ? "as dates and times"
                : dates != null ? "as times of day" : "as times of day, with a new day whenever they pass midnight";
        return (dates != null
                        ? DateTimes.withinADay()
                        : new DateTimes(options.get(ReadOptions.DATE_ORDER), start.values(column)))::nanos;
    }

    private int givenDates() {
        return options.has(ReadOptions.DATE_COLUMN)
                ? start.given(ReadOptions.DATE_COLUMN, options.get(ReadOptions.DATE_COLUMN))
                : ABSENT;
    }

    private void pairWith(int dateColumn) {
        dates = dateColumn == ABSENT ? null : new DateColumn(start, dateColumn, options);
    }

    private ToLongFunction<String> readerOfNumbers() throws IOException {
        numeric = true;
        Decimal numbers = table.marks().readerFor(column);
        Optional<UnitOfTime> stated = statedUnit();
        if (stated.isEmpty() && start.name(column).hasUnclearUnit()) {
            throw new InputException(
                    ReadOptions.TIME_UNIT,
                    "the unit of " + start.caption(column)
                            + " may be minutes or milliseconds; set timeUnit to min or ms");
        }
        double[] values = table.marks().numbers(column);
        boolean withUnits = start.mostly(column, TimeSpans::showsUnit);
        pairWith(options.has(ReadOptions.DATE_COLUMN) ? givenDates() : datesOfNumbers(values));
        gaps = dates == null && GapsOrTimes.holdsGaps(table, column);
        if (gaps) {
            GapsOrTimes.checkNumbering(table, column);
        }
        Optional<UnitOfTime> unit = stated.isPresent() || gaps || withUnits ? stated : Optional.of(guessUnit(values));
        if (form.isEmpty()) {
            form = withUnits
                    ? "in the units that they show"
                    : "in " + unit.orElse(UnitOfTime.SECONDS).plural();
        }
        TimeSpans spans = new TimeSpans(numbers, unit, ReadOptions.TIME_UNIT);
        if (unit.equals(Optional.of(UnitOfTime.DAYS)) && !gaps) {
            return cell -> numbers.read(cell) ? SerialDates.nanos(numbers) : spans.nanos(cell);
        }
        return spans::nanos;
    }

    /** Numbers count from the start of each day if they fall back whenever the date beside them moves on. */
    private int datesOfNumbers(double[] values) {
        List<Integer> dated = start.where(
                other -> other != column && start.name(other).fits(Role.DATE) && DateColumn.holdsDates(start, other));
        if (dated.isEmpty()
                || values.length == 0
                || start.name(column).fits(Role.GAP)
                || options.is(ReadOptions.TIME_VALUES, "gaps")) {
            return ABSENT;
        }
        if (IntStream.range(1, values.length).allMatch(i -> values[i] <= values[i - 1]) && !areFractionsOfADay()) {
            // Newest first, by a count that runs on from day to day.
            return ABSENT;
        }
        Decimal numbers = table.marks().readerFor(column);
        String lastDate = "";
        double last = Double.NaN;
        for (FirstRows.Line line : start.rows()) {
            String date = line.cell(dated.get(0));
            if (numbers.read(line.cell(column)) && !date.isEmpty()) {
                if (!date.equals(lastDate) && numbers.value(0) < last && last < LEAST_EPOCH_MILLIS / 1000) {
                    return DateColumn.find(start, column);
                }
                lastDate = date;
                last = numbers.value(0);
            }
        }
        return areFractionsOfADay() ? DateColumn.find(start, column) : ABSENT;
    }

    /** Says whether the numbers are a spreadsheet's times of day, which it keeps as fractions. */
    private boolean areFractionsOfADay() {
        Decimal numbers = table.marks().readerFor(column);
        SerialDates evidence = SerialDates.ofTimesOfDay();
        start.values(column).stream().filter(numbers::read).forEach(cell -> evidence.add(numbers));
        return evidence.areSerialDates() && !evidence.areTooShortToTell();
    }

    private UnitOfTime guessUnit(double[] values) throws IOException {
        if (dates != null) {
            if (!areFractionsOfADay()) {
                throw new InputException(
                        ReadOptions.TIME_UNIT,
                        "the numbers in " + start.caption(column) + " seem to count from the start of each day in "
                                + start.caption(dates.column) + "; set timeUnit to their unit, or dateColumn to none");
            }
            form = "as fractions of a day";
            return UnitOfTime.DAYS;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double typical = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        if (SerialDates.isInRange(typical) && holdsSerialDates()) {
            form = "as a spreadsheet's serial dates, which count days";
            return UnitOfTime.DAYS;
        }
        if (typical < LEAST_EPOCH_MILLIS) {
            return UnitOfTime.SECONDS;
        }
        String unit = typical < 1e3 * LEAST_EPOCH_MILLIS ? "ms" : typical < 1e6 * LEAST_EPOCH_MILLIS ? "us" : "ns";
        if (table.layout().duration == ABSENT) {
            table.warnings()
                    .add("The times in " + start.caption(column) + " were read as " + unit
                            + " since 1970, going by their size. Set timeUnit if they are not.");
        }
        return UnitOfTime.named(unit).orElseThrow();
    }

    /** Looks at the whole column, since seconds of the day can start in the same range and leave it later. */
    private boolean holdsSerialDates() throws IOException {
        Decimal numbers = table.marks().readerFor(column);
        SerialDates evidence = new SerialDates();
        table.source()
                .read(
                        new Row(other -> other == column),
                        row -> row.line() <= start.lastLineAbove()
                                || Table.isTotal(row.cell(0))
                                || !numbers.read(row.cell(column))
                                || evidence.add(numbers));
        if (evidence.areSerialDates() && evidence.areTooShortToTell()) {
            table.warnings()
                    .add(
                            "The times in " + start.caption(column) + " were read as a spreadsheet's serial dates,"
                                    + " in days, since all lie between 30,000 and 60,000. Set timeUnit to s if they are seconds.");
        }
        return evidence.areSerialDates();
    }

    boolean areGaps() {
        return gaps;
    }

    boolean uses(int other) {
        return other == column || (dates != null && other == dates.column);
    }

    /** Returns where the times came from and how they were understood. */
    String describe() {
        return (gaps ? "gaps between arrivals from " : "times from ") + start.caption(column) + " " + form
                + (dates == null ? "" : ", dates from " + start.caption(dates.column));
    }

    /** Returns the options that would have the times read otherwise. */
    List<String> overrides() {
        return dates != null
                ? List.of("timeColumn", "dateColumn")
                : numeric ? List.of("timeColumn", "timeUnit") : List.of("timeColumn");
    }

    /** Returns a row's time as it is written, for a message. */
    String text(Row row) {
        return (dates == null ? "" : row.cell(dates.column) + " ") + row.cell(column);
    }

    /** Returns a row's time, or {@link DateTimes#UNREADABLE}. Gaps add up, so every row must come here once. */
    long nanos(Row row) {
        try {
            long nanos = cells.applyAsLong(row.cell(column));
            if (gaps) {
                clock = Math.addExact(clock, Math.max(0, nanos));
                return nanos < 0 ? UNREADABLE : clock;
            }
            if (dates == null || nanos == UNREADABLE) {
                return nanos;
            }
            long midnight = dates.midnight(row);
            return midnight == UNREADABLE ? UNREADABLE : Math.addExact(midnight, nanos);
        } catch (ArithmeticException overflow) {
            throw new InputException(
                    ReadOptions.TIME_UNIT,
                    Wording.quote(text(row)) + " on line " + row.line()
                            + " takes the time past 292 years; set timeUnit to ms, us or ns if it is in one of them");
        }
    }
}
