package dev.weir.traces.read.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first rows of a table, parted into titles, the header, a row of units and data. */
final class TableStart {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_TITLES = 100;
    private static final int NO_HEADER = -1;
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)bytes|-|\\(.*\\)|\\[.*]");

    private record Line(long number, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        boolean hasValue() {
            return cells.stream().anyMatch(TableStart::isValue);
        }

        List<Integer> valueColumns() {
            return IntStream.range(0, cells.size())
                    .filter(column -> isValue(cell(column)))
                    .boxed()
                    .toList();
        }
    }

    private final List<Line> lines = new ArrayList<>();
    private final int header;
    private final List<String> names;
    private final Line units;
    private final List<Line> data;
    private final long lastLineAbove;

    TableStart(String sample, char separator, ReadOptions options) {
        readLines(sample, separator);
        if (lines.stream().noneMatch(Line::hasValue)) {
            throw new InputException(
                    ReadOptions.TRACE, lines.isEmpty() ? "is empty" : "has no rows with numbers or times in them");
        }
        int named = headerByName(options);
        header = named != NO_HEADER ? named : headerByShape();
        names = header == NO_HEADER ? List.of() : lines.get(header).cells;
        boolean hasUnits = header != NO_HEADER && header + 1 < lines.size() && isUnits(lines.get(header + 1));
        units = hasUnits ? lines.get(header + 1) : new Line(0, List.of());
        lastLineAbove = hasUnits ? units.number : header == NO_HEADER ? 0 : lines.get(header).number;
        data = lines.stream()
                .filter(line -> line.number > lastLineAbove && !isRemark(line.cell(0)))
                .toList();
    }

    private void readLines(String sample, char separator) {
        try {
            for (Row row : new Row(separator, column -> true).over(new StringReader(sample), sample)) {
                List<String> cells = row.cells();
                if (!cells.isEmpty()) {
                    boolean markedAsRemark = separator == ' ' && cells.get(0).equals("#");
                    boolean isNames = cells.stream().noneMatch(TableStart::isValue);
                    lines.add(new Line(row.line(), markedAsRemark && isNames ? cells.subList(1, cells.size()) : cells));
                }
                if (lines.size() == MOST_ROWS) {
                    return;
                }
            }
        } catch (CsvParseException malformed) {
            throw Table.malformed(lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number + 1);
        }
    }

    static boolean isValue(String cell) {
        return cell.chars().anyMatch(Character::isDigit) && (Decimal.isNumber(cell) || DateTimes.isDateTime(cell));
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

    private static boolean isUnits(Line line) {
        return !line.hasValue()
                && line.cells.stream()
                        .anyMatch(cell -> !ColumnName.unitOf(cell).isEmpty()
                                || OTHER_UNIT.matcher(cell).matches());
    }

    /** Finds the last row that names a column of times before values appear in that column. */
    private int headerByName(ReadOptions options) {
        String wanted = Wording.key(options.get(ReadOptions.TIME_COLUMN));
        int found = NO_HEADER;
        List<Integer> columns = List.of();
        for (int i = 0; i < Math.min(lines.size(), MOST_TITLES); i++) {
            Line line = lines.get(i);
            if (columns.stream().map(line::cell).anyMatch(TableStart::isValue)) {
                return found;
            }
            List<Integer> naming = IntStream.range(0, line.cells.size())
                    .filter(column -> namesTimes(line.cell(column), wanted))
                    .boxed()
                    .toList();
            if (!naming.isEmpty() && !line.hasValue()) {
                found = i;
                columns = naming;
            } else if (found != NO_HEADER
                    && !line.hasValue()
                    && !isUnits(line)
                    && line.cells.size() > lines.get(found).cells.size()) {
                // That was a title which happens to speak of time.
                found = NO_HEADER;
                columns = List.of();
            }
        }
        return NO_HEADER;
    }

    private static boolean namesTimes(String cell, String wanted) {
        ColumnName name = ColumnName.of(cell);
        return (!wanted.isEmpty() && Wording.key(cell).equals(wanted))
                || name.rank(ColumnName.Role.TIME) < ColumnName.HINT
                || name.rank(ColumnName.Role.GAP) < ColumnName.HINT;
    }

    /** Finds the last row of words above the first row that has its values where most rows do. */
    private int headerByShape() {
        List<List<Integer>> shapes = lines.stream()
                .limit(2 * MOST_TITLES)
                .map(line -> isRemark(line.cell(0)) ? List.<Integer>of() : line.valueColumns())
                .toList();
        List<Integer> usual = shapes.stream()
                .filter(shape -> !shape.isEmpty())
                .max(Comparator.<List<Integer>>comparingInt(shape -> Collections.frequency(shapes, shape))
                        .thenComparingInt(List::size))
                .orElse(List.of(0));
        for (int i = shapes.indexOf(usual) - 1; i >= 0; i--) {
            Line line = lines.get(i);
            boolean unitsBelowNames = i > 0
                    && isUnits(line)
                    && line.cells.stream()
                            .allMatch(cell -> ColumnName.of(cell).words().size() <= 1)
                    && !lines.get(i - 1).hasValue()
                    && lines.get(i - 1).cells.size() >= line.cells.size();
            if (!line.hasValue()
                    && !unitsBelowNames
                    && line.cells.size() > usual.get(usual.size() - 1)
                    && (line.cell(0).startsWith("#") || !isRemark(line.cell(0)))) {
                return i;
            }
        }
        return NO_HEADER;
    }

    /** Returns the header's cells; none if there is no header. */
    List<String> names() {
        return names;
    }

    /** Returns the number of the last line that is not data. */
    long lastLineAbove() {
        return lastLineAbove;
    }

    /** Returns how many of the lines above the header hold values, and so might have been data. */
    long valuesAbove() {
        return lines.stream()
                .limit(Math.max(0, header))
                .filter(line ->
                        !isRemark(line.cell(0)) && line.cells.stream().limit(1).anyMatch(TableStart::isValue))
                .count();
    }

    int width() {
        return header != NO_HEADER
                ? names.size()
                : data.stream()
                        .mapToInt(line -> line.cells.size())
                        .sorted()
                        .skip(data.size() / 2)
                        .findFirst()
                        .orElse(1);
    }

    ColumnName name(int column) {
        return ColumnName.of(column < names.size() ? names.get(column) : "");
    }

    /** Returns a column as messages name it. */
    String caption(int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? Wording.quote(names.get(column))
                : "column " + (column + 1);
    }

    /** Returns the unit of time that the header or the row below it gives a column, or the empty string. */
    String unit(int column) {
        String inName = name(column).unit();
        return inName.isEmpty() ? ColumnName.unitOf(units.cell(column)) : inName;
    }

    /** Returns the first cells of a column that hold anything. */
    List<String> values(int column) {
        return data.stream()
                .map(line -> line.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Says whether most of a column's first cells pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> first = values(column).stream().limit(MOST_TITLES).toList();
        return !first.isEmpty() && 2 * first.stream().filter(test).count() >= first.size();
    }
}
