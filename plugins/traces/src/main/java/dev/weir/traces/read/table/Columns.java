package dev.weir.traces.read.table;

import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.ColumnName.Role;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides which columns of a table hold the times, the sizes and the classes, and how their numbers are written. */
final class Columns {
    static final int ABSENT = -1;

    private static final int MOST_LISTED = 20;

    /** Values are times, not gaps, if at most this share of their steps go against the rest. */
    private static final double MOST_DISORDER = 0.2;

    final int time;
    final int size;
    final int trafficClass;
    final boolean gaps;
    final boolean durations;

    private final TableStart head;
    private final ReadOptions options;
    private final char separator;
    private final List<String> warnings;

    Columns(TableStart head, char separator, ReadOptions options, List<String> warnings) {
        this.head = head;
        this.separator = separator;
        this.options = options;
        this.warnings = warnings;
        int first = options.has(ReadOptions.TIME_COLUMN) ? given(ReadOptions.TIME_COLUMN) : findTime();
        if (first == ABSENT) {
            throw new InputException(ReadOptions.TIME_COLUMN, "must name the column of times; " + listing());
        }
        boolean untimed = options.has(ReadOptions.TIME_VALUES)
                ? options.is(ReadOptions.TIME_VALUES, "durations")
                : head.name(first).fits(Role.DURATION) && !options.has(ReadOptions.TIME_COLUMN);
        time = untimed ? ABSENT : first;
        size = untimed ? first : options.has(ReadOptions.SIZE_COLUMN) ? given(ReadOptions.SIZE_COLUMN) : findSize();
        trafficClass = options.has(ReadOptions.CLASS_COLUMN)
                ? given(ReadOptions.CLASS_COLUMN)
                : best(Role.CLASS, ReadOptions.CLASS_COLUMN, cell -> true);
        durations = size != ABSENT
                && (untimed
                        || options.has(ReadOptions.DURATION_UNIT)
                        || !head.unit(size).isEmpty()
                        || (head.name(size).fits(Role.DURATION)
                                && !head.name(size).fits(Role.SIZE)));
        gaps = !untimed && holdsGaps();
    }

    private int given(Parameter<String> option) {
        String text = options.get(option);
        List<Integer> named = where(column -> column < head.names().size()
                && (Wording.key(head.names().get(column)).equals(Wording.key(text))
                        || head.name(column).key().equals(Wording.key(text))));
        if (named.size() == 1) {
            return named.get(0);
        }
        if (options.is(option, ReadOptions.NONE)) {
            return ABSENT;
        }
        if (text.matches("[1-9]\\d{0,3}") && Integer.parseInt(text) <= head.width()) {
            return Integer.parseInt(text) - 1;
        }
        throw new InputException(
                option,
                (named.isEmpty() ? "there is no column " : "give a number, since several columns are named ")
                        + Wording.quote(text) + "; " + listing());
    }

    private int findTime() {
        int found = best(Role.TIME, ReadOptions.TIME_COLUMN, TableStart::isValue);
        if (found == ABSENT) {
            found = best(Role.GAP, ReadOptions.TIME_COLUMN, Decimal::isNumber);
        }
        if (found != ABSENT) {
            return found;
        }
        List<Integer> dated = where(column -> head.mostly(column, DateTimes::isDateTime));
        if (dated.size() == 1) {
            return dated.get(0);
        }
        List<Integer> numeric = where(column -> head.mostly(column, Decimal::isNumber));
        boolean alone = numeric.size() == 1 && !head.name(numeric.get(0)).fits(Role.SIZE);
        return alone ? numeric.get(0) : isBarePair() ? 0 : ABSENT;
    }

    private boolean isBarePair() {
        return head.names().isEmpty() && head.width() == 2;
    }

    private int findSize() {
        List<Integer> numeric = where(column -> column != time && head.mostly(column, Decimal::isNumber));
        if (isBarePair() && numeric.size() == 1) {
            warnings.add("The file has no header. Times were taken from " + head.caption(time) + " and sizes from "
                    + head.caption(numeric.get(0)) + "; timeColumn and sizeColumn change that.");
            return numeric.get(0);
        }
        int sizes = best(Role.SIZE, ReadOptions.SIZE_COLUMN, Decimal::isNumber);
        if (sizes != ABSENT) {
            numeric.stream()
                    .filter(column -> column != sizes && head.name(column).rank(Role.DURATION) < ColumnName.HINT)
                    .findFirst()
                    .ifPresent(other -> warnings.add("Sizes were taken from " + head.caption(sizes)
                            + ". Set sizeColumn to use the durations in " + head.caption(other) + " instead."));
            return sizes;
        }
        int work = best(Role.DURATION, ReadOptions.SIZE_COLUMN, Decimal::isNumber);
        if (work != ABSENT && work != time) {
            return work;
        }
        if (head.width() > 1) {
            warnings.add("No column of sizes was found, so every size is 1. Set sizeColumn if there is one; "
                    + listing() + ".");
        }
        return ABSENT;
    }

    /** Returns the column whose name fits a role best, among those with suitable values. */
    private int best(Role role, Parameter<String> option, Predicate<String> suitable) {
        List<Integer> fitting = where(column -> head.name(column).fits(role) && head.mostly(column, suitable));
        int rank = fitting.stream()
                .mapToInt(column -> head.name(column).rank(role))
                .min()
                .orElse(0);
        List<Integer> equals = fitting.stream()
                .filter(column -> head.name(column).rank(role) == rank)
                .toList();
        if (equals.size() > 1) {
            throw new InputException(
                    option,
                    "could be " + equals.stream().map(head::caption).collect(joining(" or ")) + "; set " + option
                            + " to one of them");
        }
        return equals.isEmpty() ? ABSENT : equals.get(0);
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, head.width()).filter(test).boxed().toList();
    }

    private String listing() {
        return head.names().isEmpty()
                ? "the file has no header, so its columns go by number, from 1 to " + head.width()
                : "the columns are "
                        + IntStream.range(0, Math.min(MOST_LISTED, head.width()))
                                .mapToObj(head::caption)
                                .collect(joining(", "));
    }

    boolean holdsDates() {
        return time != ABSENT && head.mostly(time, DateTimes::isDateTime);
    }

    private boolean holdsGaps() {
        if (holdsDates()) {
            if (options.is(ReadOptions.TIME_VALUES, "gaps")) {
                throw new InputException(
                        ReadOptions.TIME_VALUES,
                        "gaps must be numbers, and " + head.caption(time) + " holds dates or times of day");
            }
            return false;
        }
        if (options.has(ReadOptions.TIME_VALUES)) {
            return options.is(ReadOptions.TIME_VALUES, "gaps");
        }
        if (head.name(time).fits(Role.GAP) || head.name(time).fits(Role.TIME)) {
            return head.name(time).fits(Role.GAP);
        }
        double[] values = numbers(time);
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        boolean epochs = Arrays.stream(values).allMatch(value -> value > 1e8);
        boolean ordered = epochs
                || (rises + falls > 0 && (double) Math.min(rises, falls) <= MOST_DISORDER * (double) (rises + falls));
        warnings.add("The numbers in " + head.caption(time) + " were read as "
                + (ordered
                        ? "arrival times, since they are in order"
                        : "gaps between arrivals, since they are in no order")
                + ". Set timeValues to times, gaps or durations to settle it.");
        return !ordered;
    }

    /** Returns the numbers among a column's first cells. */
    double[] numbers(int column) {
        Decimal decimal = decimal(column);
        return head.values(column).stream()
                .filter(decimal::read)
                .mapToDouble(cell -> decimal.value(0))
                .toArray();
    }

    /** Returns a reader for a column, with the decimal mark that it or the other columns in use show. */
    Decimal decimal(int column) {
        if (options.has(ReadOptions.DECIMAL_MARK)) {
            return new Decimal(options.is(ReadOptions.DECIMAL_MARK, "comma") ? ',' : '.');
        }
        char own = shownMark(column);
        if (own != Decimal.UNDECIDED) {
            return new Decimal(own);
        }
        List<String> values = head.values(column);
        String doubtful =
                values.stream().filter(Decimal::isAmbiguous).findFirst().orElse("");
        // Beside short whole numbers, and with no 0.123 among them, the likes of 1.234 may well be thousands.
        boolean likeThousands = !doubtful.isEmpty() && values.stream().anyMatch(cell -> cell.matches("[1-9]\\d{0,2}"));
        char other = shownMark(column == time ? size : time);
        char mark = other != Decimal.UNDECIDED
                ? other
                : separator != ';' && !doubtful.contains(",") ? '.' : Decimal.UNDECIDED;
        if (likeThousands && doubtful.indexOf(mark) >= 0) {
            throw Decimal.ambiguity(doubtful);
        }
        return new Decimal(mark);
    }

    private char shownMark(int column) {
        int votes = column == ABSENT
                ? 0
                : head.values(column).stream()
                        .mapToInt(Decimal::markOf)
                        .map(mark -> mark == '.' ? 1 : mark == ',' ? -1 : 0)
                        .sum();
        return votes > 0 ? '.' : votes < 0 ? ',' : Decimal.UNDECIDED;
    }
}
