package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;
import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the rows that meet every condition: the user's, and those that pick the requests from k6's metrics. */
final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("([^=]+?)\\s*(!?=)\\s*(.*)");
    private static final int MOST_LISTED = 10;

    private record Condition(int column, boolean equal, List<String> values) {
        boolean holds(String cell) {
            return values.stream().anyMatch(cell::equalsIgnoreCase) == equal;
        }
    }

    private final TableStart start;
    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(TableStart start, KnownLayout layout, ReadOptions options) {
        this.start = start;
        if (options.is(ReadOptions.ROWS, "all")) {
            return;
        }
        options.list(ReadOptions.ROWS).forEach(text -> conditions.add(parse(text)));
        if (layout.metric != ABSENT) {
            if (!uses(layout.metric)) {
                conditions.add(new Condition(layout.metric, true, List.of(layout.requestMetric)));
            }
            conditions.stream()
                    .filter(condition -> condition.column == layout.metric && condition.equal)
                    .findFirst()
                    .ifPresent(condition -> layout.useMetric(condition.values.get(0)));
        }
        if (layout.rowType != ABSENT) {
            conditions.add(new Condition(layout.rowType, true, List.of("Point")));
        }
    }

    private Condition parse(String text) {
        Matcher parts = CONDITION.matcher(text);
        int column = parts.matches() ? start.given(ReadOptions.ROWS, parts.group(1)) : ABSENT;
        if (column == ABSENT) {
            throw new InputException(
                    ReadOptions.ROWS,
                    Wording.quote(text) + " is not a condition such as method=GET, status=200|304 or status!=404");
        }
        List<String> values =
                Stream.of(parts.group(3).split("\\|", -1)).map(String::strip).toList();
        return new Condition(column, parts.group(2).equals("="), values);
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    boolean uses(int column) {
        return conditions.stream().anyMatch(condition -> condition.column == column);
    }

    boolean keeps(IntFunction<String> cells) {
        for (Condition condition : conditions) {
            if (!condition.holds(cells.apply(condition.column))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the conditions in words. */
    String describe() {
        return conditions.stream()
                .map(condition -> start.caption(condition.column)
                        + (condition.equal ? " is " : " is not ")
                        + condition.values.stream().map(Wording::quote).collect(joining(" or ")))
                .collect(joining(" and "));
    }

    /** Returns the error for a file in which no row met the conditions. */
    InputException nothingKept() {
        int column = conditions.get(0).column;
        return new InputException(
                ReadOptions.ROWS,
                "there is no row in which " + describe() + "; the first values of " + start.caption(column) + " are "
                        + start.values(column).stream()
                                .distinct()
                                .limit(MOST_LISTED)
                                .map(Wording::quote)
                                .collect(joining(", ")));
    }
}
