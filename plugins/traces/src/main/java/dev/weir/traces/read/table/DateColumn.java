package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;
import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.ColumnName.Role;
import dev.weir.traces.read.value.DateTimes;
import dev.weir.traces.read.value.Decimal;
import dev.weir.traces.read.value.SerialDates;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The column of dates that goes with a column of times of day. */
final class DateColumn {
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

    final int column;
    private final DateTimes dates;
    private String lastText = "";
    private long lastMidnight = DateTimes.UNREADABLE;

    DateColumn(TableStart start, int column, ReadOptions options) {
        this.column = column;
        dates = new DateTimes(options.get(ReadOptions.DATE_ORDER), start.values(column));
    }

    /** Says whether a column has dates and no times of day. Numbers count only under a name that says so. */
    static boolean holdsDates(TableStart start, int column) {
        boolean named = start.name(column).fits(Role.DATE);
        return start.mostly(column, cell -> DateTimes.isDate(named ? spelledOut(cell) : cell))
                && start.values(column).stream()
                        .noneMatch(cell -> cell.contains(":") && DateTimes.isDateTime(cell) && !DateTimes.isDate(cell));
    }

    /** Returns the column of dates for a column of times of day, or {@link TableStart#ABSENT}. */
    static int find(TableStart start, int time) {
        List<Integer> dated = start.where(column -> column != time && holdsDates(start, column));
        String stem = start.name(time).key().replace("time", "");
        for (String name : List.of(stem + "date", "date" + stem, "date")) {
            List<Integer> named = dated.stream()
                    .filter(column -> start.name(column).key().equals(name))
                    .toList();
            if (named.size() == 1) {
                return named.get(0);
            }
        }
        if (dated.size() > 1) {
            throw new InputException(
                    ReadOptions.DATE_COLUMN,
                    "the dates of " + start.caption(time) + " could be in "
                            + dated.stream().map(start::caption).collect(joining(" or "))
                            + "; set dateColumn to one of them, or to none");
        }
        return dated.isEmpty() ? ABSENT : dated.get(0);
    }

    /**
     * Looks for a column that is named as dates and changes, but cannot be read. It can be passed over, with a warning,
     * only if it changes just when the clock is seen to pass midnight.
     */
    static void checkUnread(TableStart start, int time, List<String> warnings) {
        for (int column :
                start.where(other -> other != time && start.name(other).fits(Role.DATE))) {
            List<String> values = start.values(column);
            if (values.stream().distinct().count() < 2 || start.mostly(column, DateTimes::isDateTime)) {
                continue;
            }
            String fault = start.caption(time) + " has only times of day, and " + Wording.quote(values.get(0)) + " in "
                    + start.caption(column) + " cannot be read as a date";
            if (!changesAtMidnight(start, time, column)) {
                throw new InputException(
                        ReadOptions.DATE_COLUMN,
                        fault
                                + "; write dates as 2024-01-31, or set dateColumn to none to count a new day whenever the clock passes midnight");
            }
            warnings.add(fault
                    + ". The days were taken to follow each other; if some are missing, write dates as 2024-01-31.");
        }
    }

    private static boolean changesAtMidnight(TableStart start, int time, int column) {
        DateTimes clock = new DateTimes("", List.of());
        Map<Long, String> dateOfDay = new HashMap<>();
        for (FirstRows.Line line : start.rows()) {
            long nanos = clock.nanos(line.cell(time));
            String date = line.cell(column);
            if (nanos != DateTimes.UNREADABLE
                    && !dateOfDay
                            .computeIfAbsent(nanos / DateTimes.NANOS_PER_DAY, day -> date)
                            .equals(date)) {
                return false;
            }
        }
        return true;
    }

    /** Rewrites 20240131, or a whole serial date, as 2024-01-31. */
    private static String spelledOut(String cell) {
        Matcher compact = COMPACT.matcher(cell);
        if (compact.matches()) {
            return compact.replaceFirst("$1-$2-$3");
        }
        for (char mark : new char[] {'.', ','}) {
            Decimal number = new Decimal(mark);
            if (number.read(cell) && SerialDates.isInRange(number.value(0)) && number.value(0) % 1 == 0) {
                return LocalDate.ofEpochDay(number.rounded(0) - SerialDates.EPOCH_DAY)
                        .toString();
            }
        }
        return cell;
    }

    /** Returns the nanoseconds at which a row's day starts, or {@link DateTimes#UNREADABLE}. */
    long midnight(Row row) {
        String text = row.cell(column);
        if (!text.equals(lastText)) {
            long nanos = dates.nanos(spelledOut(text));
            lastText = text;
            lastMidnight =
                    nanos == DateTimes.UNREADABLE ? nanos : nanos - Math.floorMod(nanos, DateTimes.NANOS_PER_DAY);
        }
        return lastMidnight;
    }
}
