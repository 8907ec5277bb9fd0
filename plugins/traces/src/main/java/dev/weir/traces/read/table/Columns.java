package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;
import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.table.ColumnName.Role;
import dev.weir.traces.read.value.DateTimes;
import dev.weir.traces.read.value.Decimal;
import dev.weir.traces.read.value.Sizes;
import dev.weir.traces.read.value.TimeSpans;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** Decides which columns of a table hold the times, sizes, durations, classes and flows. */
final class Columns {
    final int time;
    final int size;
    final int duration;
    final int trafficClass;
    final int flow;
    final int ecn;

    private final TableStart start;
    private final KnownLayout layout;
    private final ReadOptions options;
    private final List<String> warnings;

    Columns(TableStart start, KnownLayout layout, ReadOptions options, List<String> warnings) {
        this.start = start;
        this.layout = layout;
        this.options = options;
        this.warnings = warnings;
        int first = givenOr(ReadOptions.TIME_COLUMN, this::findTime);
        if (first == ABSENT) {
            throw new InputException(ReadOptions.TIME_COLUMN, "must name the column of times; " + start.listing());
        }
        boolean untimed = options.has(ReadOptions.TIME_VALUES)
                ? options.is(ReadOptions.TIME_VALUES, "durations")
                : !options.has(ReadOptions.TIME_COLUMN)
                        && isNamedAsWork(first)
                        && start.mostly(first, TimeSpans::isSpan);
        time = untimed ? ABSENT : first;
        boolean needed = options.purpose() == ReadOptions.Purpose.DURATIONS;
        if (untimed) {
            size = first;
            duration = first;
        } else if (needed) {
            duration = requireDuration();
            size = duration;
        } else {
            size = givenOr(ReadOptions.SIZE_COLUMN, this::findSize);
            duration = durationBeside(size);
        }
        trafficClass =
                givenOr(ReadOptions.CLASS_COLUMN, () -> best(Role.CLASS, ReadOptions.CLASS_COLUMN, cell -> true));
        boolean detailed = options.wantsDetails();
        int givenFlow = givenOr(
                ReadOptions.FLOW_COLUMN,
                () -> detailed ? best(Role.FLOW, ReadOptions.FLOW_COLUMN, cell -> true) : ABSENT);
        flow = detailed ? givenFlow : ABSENT;
        ecn = detailed ? only(bestOnes(Role.ECN, cell -> true)) : ABSENT;
    }

    boolean sizesAreDurations() {
        return size != ABSENT && size == duration;
    }

    private int givenOr(Parameter<String> option, IntSupplier search) {
        return options.has(option) ? start.given(option, options.get(option)) : search.getAsInt();
    }

    private boolean isNamedAsWork(int column) {
        return start.name(column).fits(Role.DURATION) || start.name(column).fits(Role.HANDLING);
    }

    private int findTime() {
        List<Integer> named = bestOnes(Role.TIME, TableStart::isValue);
        List<Integer> beyondDates =
                named.stream().filter(column -> !holdsOnlyDates(column)).toList();
        int found = theOne(beyondDates.isEmpty() ? named : beyondDates, ReadOptions.TIME_COLUMN);
        if (found == ABSENT) {
            found = best(Role.GAP, ReadOptions.TIME_COLUMN, TimeSpans::isSpan);
        }
        if (found == ABSENT) {
            found = findUnnamedTime();
        }
        return found != ABSENT && holdsOnlyDates(found) ? timeOfDayFor(found) : found;
    }

    private int findUnnamedTime() {
        List<Integer> dated = start.where(column -> start.mostly(column, DateTimes::isDateTime) && !holdsSpans(column));
        List<Integer> dates = dated.stream().filter(this::holdsOnlyDates).toList();
        if (dated.size() == 1 || dates.size() == 1) {
            int found = dated.size() == 1 ? dated.get(0) : dates.get(0);
            // Beside full timestamps that have no telling name, a column of dates is no safe choice.
            return dated.size() == 1 || timeOfDayFor(found) != found ? found : ABSENT;
        }
        List<Integer> numeric = start.where(column -> start.mostly(column, TimeSpans::isSpan));
        boolean alone = numeric.size() == 1 && !start.name(numeric.get(0)).fits(Role.SIZE);
        return alone ? numeric.get(0) : isBarePair() ? 0 : ABSENT;
    }

    private boolean holdsOnlyDates(int column) {
        return DateColumn.holdsDates(start, column);
    }

    /** Says whether a column's name and values show spans of time, such as durations in hh:mm:ss. */
    private boolean holdsSpans(int column) {
        return start.name(column).isSpan() && start.mostly(column, TimeSpans::showsUnit);
    }

    /** Returns the column of times of day that goes with one of dates, or that of the dates if there is none. */
    private int timeOfDayFor(int dates) {
        List<Integer> clocks =
                start.where(column -> start.mostly(column, DateTimes::isTimeOfDay) && !holdsSpans(column));
        List<Integer> named = bestOnes(Role.CLOCK, DateTimes::isTimeOfDay);
        if (named.size() == 1) {
            return named.get(0);
        }
        if (!start.hasHeader() && clocks.contains(dates + 1)) {
            return dates + 1;
        }
        if (!clocks.isEmpty()) {
            throw new InputException(
                    ReadOptions.TIME_COLUMN,
                    start.caption(dates) + " has only dates; set timeColumn to " + captions(clocks)
                            + " if that has their times of day, or else to " + start.caption(dates));
        }
        return dates;
    }

    private boolean isBarePair() {
        return !start.hasHeader() && start.width() == 2;
    }

    private int findSize() {
        if (layout.size != ABSENT) {
            return layout.size;
        }
        if (isBarePair() && start.mostly(1 - time, Decimal::isNumber)) {
            warnings.add("The file has no header. Times were taken from " + start.caption(time) + " and sizes from "
                    + start.caption(1 - time) + "; timeColumn and sizeColumn change that.");
            return 1 - time;
        }
        int sizes = best(Role.SIZE, ReadOptions.SIZE_COLUMN, cell -> Sizes.isSize(cell) || TimeSpans.showsUnit(cell));
        if (sizes != ABSENT) {
            return sizes;
        }
        int work = givenOr(ReadOptions.DURATION_COLUMN, () -> theOne(durations(false), ReadOptions.SIZE_COLUMN));
        if (work == ABSENT && start.width() > 1) {
            warnings.add("No column of sizes was found, so every size is 1. Set sizeColumn if there is one; "
                    + start.listing() + ".");
        }
        return work;
    }

    /** Returns the columns that are likeliest to hold durations. */
    private List<Integer> durations(boolean anyName) {
        if (layout.duration != ABSENT) {
            return List.of(layout.duration);
        }
        List<Integer> found = bestOnes(Role.DURATION, TimeSpans::isSpan);
        if (found.isEmpty()) {
            found = bestOnes(Role.HANDLING, anyName ? TimeSpans::isSpan : TimeSpans::showsUnit);
        }
        return found.stream().filter(column -> column != time).toList();
    }

    private int durationBeside(int sizes) {
        if (options.has(ReadOptions.DURATION_COLUMN)) {
            int given = start.given(ReadOptions.DURATION_COLUMN, options.get(ReadOptions.DURATION_COLUMN));
            if (given != ABSENT || !showsDurations(sizes)) {
                return given;
            }
        }
        int other = only(durations(true));
        boolean meantBySizeColumn =
                options.has(ReadOptions.SIZE_COLUMN) && !start.name(sizes).fits(Role.SIZE);
        boolean declared =
                sizes != ABSENT && options.has(ReadOptions.DURATION_UNIT) && (other == ABSENT || meantBySizeColumn);
        return declared || showsDurations(sizes) ? sizes : other;
    }

    private boolean showsDurations(int column) {
        return column != ABSENT
                && (layout.unit(column).isPresent()
                        || column == layout.duration
                        || start.mostly(column, TimeSpans::showsUnit)
                        || (start.name(column).fits(Role.DURATION)
                                && !start.name(column).fits(Role.SIZE)));
    }

    /** Finds the durations for a model that cannot do without them, and has no use for other sizes. */
    private int requireDuration() {
        List<Integer> sizes = options.has(ReadOptions.SIZE_COLUMN)
                ? List.of(start.given(ReadOptions.SIZE_COLUMN, options.get(ReadOptions.SIZE_COLUMN)))
                : bestOnes(Role.SIZE, TimeSpans::isSpan);
        int found = givenOr(ReadOptions.DURATION_COLUMN, () -> durationBeside(only(sizes)));
        if (found == ABSENT) {
            found = givenOr(ReadOptions.DURATION_COLUMN, () -> theOne(durations(true), ReadOptions.DURATION_COLUMN));
        }
        if (found == ABSENT) {
            throw new InputException(
                    ReadOptions.DURATION_COLUMN,
                    "must name the column of service durations, since none was found; " + start.listing());
        }
        return found;
    }

    private int best(Role role, Parameter<String> option, Predicate<String> suitable) {
        return theOne(bestOnes(role, suitable), option);
    }

    /** Returns the columns whose names fit a role best, among those with suitable values. */
    private List<Integer> bestOnes(Role role, Predicate<String> suitable) {
        List<Integer> fitting = start.where(column -> start.name(column).fits(role) && start.mostly(column, suitable));
        int rank = fitting.stream()
                .mapToInt(column -> start.name(column).rank(role))
                .min()
                .orElse(0);
        return fitting.stream()
                .filter(column -> start.name(column).rank(role) == rank)
                .toList();
    }

    private int theOne(List<Integer> equals, Parameter<String> option) {
        if (equals.size() > 1) {
            throw new InputException(option, "could be " + captions(equals) + "; set " + option + " to one of them");
        }
        return only(equals);
    }

    private static int only(List<Integer> columns) {
        return columns.size() == 1 ? columns.get(0) : ABSENT;
    }

    private String captions(List<Integer> columns) {
        return columns.stream().map(start::caption).collect(joining(" or "));
    }
}
