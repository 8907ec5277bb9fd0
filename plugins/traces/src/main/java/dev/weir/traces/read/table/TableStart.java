package dev.weir.traces.read.table;

import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.FirstRows.Line;
import dev.weir.traces.read.value.DateTimes;
import dev.weir.traces.read.value.Sizes;
import dev.weir.traces.read.value.TimeSpans;
import dev.weir.traces.read.value.UnitOfTime;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The start of a table: the names and units of its columns, and its first rows of data. */
public final class TableStart {
    /** The number of a column that is not there. */
    static final int ABSENT = -1;

    private static final int MOST_JUDGED = 100;
    private static final int MOST_LISTED = 20;
    private static final Pattern NOT_BYTES =
            Pattern.compile("(.*(size|length|len)(in)?)?([kmg]i?b|[kmg]?bits?|([kmg]|kilo|mega|giga)bytes?)");
    private static final Line NO_LINE = new Line(0, List.of());

    private final List<ColumnName> names;
    private final Line units;
    private final List<Line> data;
    private final long lastLineAbove;
    private final long valuesAbove;

    private TableStart(List<ColumnName> names, Line units, List<Line> data, long lastLineAbove, long valuesAbove) {
        this.names = names;
        this.units = units;
        this.data = data;
        this.lastLineAbove = lastLineAbove;
        this.valuesAbove = valuesAbove;
    }

    /** Parts the first rows of a table into titles, the header, a row of units and data. */
    public static TableStart search(FirstRows first, ReadOptions options) {
        List<Line> lines = requireValues(first);
        int header = HeaderSearch.in(lines, options);
        Line names = header == HeaderSearch.NO_HEADER ? NO_LINE : lines.get(header);
        boolean hasUnits = header != HeaderSearch.NO_HEADER
                && header + 1 < lines.size()
                && HeaderSearch.isUnits(lines.get(header + 1));
        Line units = hasUnits ? lines.get(header + 1) : NO_LINE;
        long lastLineAbove = Math.max(names.number(), units.number());
        return new TableStart(
                names.cells().stream().map(ColumnName::of).toList(),
                units,
                lines.stream()
                        .filter(line -> line.number() > lastLineAbove && !isRemark(line.cell(0)))
                        .toList(),
                lastLineAbove,
                lines.stream()
                        .limit(Math.max(0, header))
                        .filter(line -> isValue(line.cell(0)))
                        .count());
    }

    /** Takes the names from a log's format, in which every row is data. */
    public static TableStart named(List<ColumnName> names, FirstRows first) {
        return new TableStart(List.copyOf(names), NO_LINE, requireValues(first), 0, 0);
    }

    private static List<Line> requireValues(FirstRows first) {
        if (first.lines.stream().noneMatch(Line::hasValue)) {
            throw new InputException(ReadOptions.TRACE, "has no rows with numbers or times in them");
        }
        return first.lines;
    }

    /** Says whether a cell holds a number, a time or a size, and so is no name. */
    public static boolean isValue(String cell) {
        return cell.chars().anyMatch(Character::isDigit)
                && (Sizes.isSize(cell) || DateTimes.isDateTime(cell) || TimeSpans.showsUnit(cell));
    }

    /** Says whether a row that starts so is a comment, a code fence or a spreadsheet's note of its separator. */
    static boolean isRemark(String firstCell) {
        return (firstCell.startsWith("#")
                        && !firstCell.endsWith("!")
                        && !firstCell.startsWith("#N")
                        && !firstCell.startsWith("##"))
                || firstCell.startsWith("```")
                || firstCell.startsWith("sep=");
    }

    /** Returns the start with only some of its rows, or as it is if that would leave none. */
    TableStart keeping(Predicate<Line> wanted) {
        List<Line> kept = data.stream().filter(wanted).toList();
        return kept.isEmpty() ? this : new TableStart(names, units, kept, lastLineAbove, valuesAbove);
    }

    /** Says whether the header names a column of times, gaps or durations that has values in it. */
    public boolean namesTimes() {
        return !where(column -> name(column).isAboutTime() && mostly(column, TableStart::isValue))
                .isEmpty();
    }

    boolean hasHeader() {
        return !names.isEmpty();
    }

    /** Returns the number of the last line that is not data. */
    long lastLineAbove() {
        return lastLineAbove;
    }

    /** Returns how many of the lines above the header start with a value, and so might have been data. */
    long valuesAbove() {
        return valuesAbove;
    }

    /** Returns the number of columns. */
    public int width() {
        return hasHeader()
                ? names.size()
                : data.stream()
                        .mapToInt(line -> line.cells().size())
                        .sorted()
                        .skip(data.size() / 2)
                        .findFirst()
                        .orElse(1);
    }

    List<Integer> where(IntPredicate test) {
        return IntStream.range(0, width()).filter(test).boxed().toList();
    }

    ColumnName name(int column) {
        return column >= 0 && column < names.size() ? names.get(column) : ColumnName.of("");
    }

    /** Returns the column that has the first of some names to occur, or {@link #ABSENT}. */
    int find(String... wanted) {
        for (String name : wanted) {
            List<Integer> found = where(column -> name(column).isWritten(name));
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        return ABSENT;
    }

    /** Returns the column that a user gave for an option, by name or by number; {@link #ABSENT} for none. */
    int given(Parameter<String> option, String text) {
        List<Integer> named = where(column -> name(column).isWritten(text));
        if (named.isEmpty()) {
            named = where(column -> name(column).isKnownAs(text));
        }
        if (named.size() == 1) {
            return named.get(0);
        }
        if (text.equalsIgnoreCase(ReadOptions.NONE)) {
            return ABSENT;
        }
        if (text.matches("[1-9]\\d{0,3}") && Integer.parseInt(text) <= width()) {
            return Integer.parseInt(text) - 1;
        }
        throw new InputException(
                option,
                (named.isEmpty() ? "there is no column " : "give a number, since several columns are named ")
                        + Wording.quote(text) + "; " + listing());
    }

    /** Returns a column as messages name it. */
    String caption(int column) {
        return name(column).text().isEmpty()
                ? "column " + (column + 1)
                : Wording.quote(name(column).text());
    }

    String listing() {
        return hasHeader()
                ? "the columns are "
                        + IntStream.range(0, Math.min(MOST_LISTED, width()))
                                .mapToObj(this::caption)
                                .collect(joining(", "))
                        + (width() > MOST_LISTED ? " and " + (width() - MOST_LISTED) + " more" : "")
                : "the file has no header, so its columns go by number, from 1 to " + width();
    }

    /** Returns the unit of time that the header or the row below it gives a column. */
    Optional<UnitOfTime> unit(int column) {
        ColumnName name = name(column);
        boolean minimum = name.unit().equals(Optional.of(UnitOfTime.MINUTES))
                && names.stream().anyMatch(other -> other.key().equals(name.key() + "max"));
        return minimum ? Optional.empty() : name.unit().or(() -> ColumnName.unitIn(units.cell(column)));
    }

    /** Says whether the header or the row below it gives a column a unit of data other than bytes, such as kB. */
    boolean hasUnitOtherThanBytes(int column) {
        return Stream.of(name(column).text(), units.cell(column))
                .map(Wording::key)
                .anyMatch(NOT_BYTES.asMatchPredicate());
    }

    /** Returns the first cells of a column that hold anything. */
    List<String> values(int column) {
        return data.stream()
                .map(line -> line.cell(column))
                .filter(cell -> !cell.isEmpty() && !cell.equals("-"))
                .toList();
    }

    /** Returns the first rows of data. */
    List<Line> rows() {
        return data;
    }

    /** Says whether most of a column's first cells pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> first = values(column).stream().limit(MOST_JUDGED).toList();
        return !first.isEmpty() && 2 * first.stream().filter(test).count() >= first.size();
    }
}
