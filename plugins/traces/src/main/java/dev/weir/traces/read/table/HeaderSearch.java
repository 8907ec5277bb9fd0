package dev.weir.traces.read.table;

import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.FirstRows.Line;
import dev.weir.traces.read.value.UnitOfTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a table's header among the titles and remarks that may stand above its data. */
final class HeaderSearch {
    static final int NO_HEADER = -1;

    private static final int MOST_TITLES = 100;
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)bytes|-|hh?:mm(:ss)?|mm:ss|\\(.*\\)|\\[.*]");

    private final List<Line> lines;

    private HeaderSearch(List<Line> lines) {
        this.lines = lines;
    }

    /** Returns the header's place among the lines, or {@link #NO_HEADER}. */
    static int in(List<Line> lines, ReadOptions options) {
        HeaderSearch search = new HeaderSearch(lines);
        int named = search.byName(options);
        return named != NO_HEADER ? named : search.byShape();
    }

    /** Says whether a line gives the units of the columns. */
    static boolean isUnits(Line line) {
        return !line.hasValue()
                && line.cells().stream()
                        .anyMatch(cell -> UnitOfTime.named(cell).isPresent()
                                || OTHER_UNIT.matcher(cell).matches());
    }

    /** Finds the last row that names a column of times before values appear in that column. */
    private int byName(ReadOptions options) {
        String wanted = Wording.key(options.get(ReadOptions.TIME_COLUMN));
        int found = NO_HEADER;
        List<Integer> columns = List.of();
        for (int i = 0; i < Math.min(lines.size(), MOST_TITLES); i++) {
            Line line = lines.get(i);
            if (columns.stream().map(line::cell).anyMatch(TableStart::isValue)) {
                return found;
            }
            List<Integer> naming = IntStream.range(0, line.cells().size())
                    .filter(column -> namesTimes(line.cell(column), wanted))
                    .boxed()
                    .toList();
            if (!naming.isEmpty() && !line.hasValue()) {
                found = i;
                columns = naming;
            } else if (found != NO_HEADER
                    && !line.hasValue()
                    && !isUnits(line)
                    && line.cells().size() > lines.get(found).cells().size()) {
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
    private int byShape() {
        List<List<Integer>> shapes = lines.stream()
                .limit(2 * MOST_TITLES)
                .map(line -> TableStart.isRemark(line.cell(0)) ? List.<Integer>of() : line.valueColumns())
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
                    && line.cells().stream()
                            .allMatch(cell -> ColumnName.of(cell).words().size() <= 1)
                    && !lines.get(i - 1).hasValue()
                    && lines.get(i - 1).cells().size() >= line.cells().size();
            if (!line.hasValue()
                    && !unitsBelowNames
                    && line.cells().size() > usual.get(usual.size() - 1)
                    && (line.cell(0).startsWith("#") || !TableStart.isRemark(line.cell(0)))) {
                return i;
            }
        }
        return NO_HEADER;
    }
}
