package dev.weir.engine;

import dev.weir.engine.internal.format.AlignedTable;
import java.io.PrintWriter;
import java.util.List;

/**
 * Rows of text in aligned columns.
 *
 * @deprecated It was never meant for use outside Weir. Use {@link Format#TABLE}.
 */
@Deprecated(since = "0.2.0")
public final class TextTable {
    private final AlignedTable table = new AlignedTable();

    /** Starts an empty table. */
    public TextTable() {}

    /** Returns text with its control characters made harmless. */
    public static String printable(String text) {
        return AlignedTable.printable(text);
    }

    /** Adds a row. */
    public TextTable row(List<String> cells) {
        table.row(cells);
        return this;
    }

    /** Adds a row. */
    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    /** Prints the rows. */
    public void print(PrintWriter out) {
        table.print(out);
    }
}
