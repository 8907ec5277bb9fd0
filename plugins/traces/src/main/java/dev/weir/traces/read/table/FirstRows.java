package dev.weir.traces.read.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gathers a file's first rows, from which its layout is worked out. */
public final class FirstRows implements Predicate<Row> {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_CHARACTERS = 1 << 20;

    /** One row, with the line on which it starts. */
    record Line(long number, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        boolean hasValue() {
            return cells.stream().anyMatch(TableStart::isValue);
        }

        List<Integer> valueColumns() {
            return IntStream.range(0, cells.size())
                    .filter(column -> TableStart.isValue(cell(column)))
                    .boxed()
                    .toList();
        }
    }

    final List<Line> lines = new ArrayList<>();
    private long characters;

    /** Returns a row that keeps every cell, to read into. */
    public static Row wholeRow() {
        return new Row(column -> true);
    }

    /** Keeps a row, and says whether more are wanted. */
    @Override
    public boolean test(Row row) {
        if (row.width() > 0 && row.condition() != Row.Condition.MALFORMED) {
            List<String> cells = row.cells();
            lines.add(new Line(row.line(), cells));
            characters += cells.stream().mapToLong(String::length).sum();
        }
        return lines.size() < MOST_ROWS && characters < MOST_CHARACTERS;
    }

    /** Drops the # from a line such as "# time size", where spaces make it a cell of its own. */
    public void unmarkHeaders() {
        lines.replaceAll(line -> line.cell(0).equals("#") && !line.hasValue()
                ? new Line(line.number, line.cells.subList(1, line.cells.size()))
                : line);
    }

    /** Returns the number of rows so far. */
    public int count() {
        return lines.size();
    }
}
