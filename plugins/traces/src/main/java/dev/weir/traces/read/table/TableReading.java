package dev.weir.traces.read.table;

import dev.weir.traces.read.ReadOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * What is settled about a table before its rows are read.
 *
 * @param start the first of the rows that the filter keeps
 * @param warnings takes each guess as it is made
 */
record TableReading(
        RowSource source,
        ReadOptions options,
        KnownLayout layout,
        RowFilter filter,
        TableStart start,
        Columns columns,
        DecimalMarks marks,
        List<String> warnings) {
    static TableReading of(RowSource source, ReadOptions options) {
        List<String> warnings = new ArrayList<>();
        KnownLayout layout = new KnownLayout(source);
        RowFilter filter = new RowFilter(source.start(), layout, options);
        TableStart start = source.start().keeping(line -> filter.keeps(line::cell));
        Columns columns = new Columns(start, layout, options, warnings);
        DecimalMarks marks = new DecimalMarks(start, layout, columns, options, source.hasSemicolons(), warnings);
        return new TableReading(source, options, layout, filter, start, columns, marks, warnings);
    }
}
