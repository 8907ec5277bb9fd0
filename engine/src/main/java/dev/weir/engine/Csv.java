package dev.weir.engine;

import dev.weir.engine.internal.format.CsvRows;
import java.io.Writer;
import java.util.List;

/**
 * Writes rows for a spreadsheet.
 *
 * @deprecated It was never meant for use outside Weir. Use {@link Format#CSV}, or any CSV library.
 */
@Deprecated(since = "0.2.0")
public final class Csv {
    private final CsvRows rows;

    /** Writes to a writer, which stays open. */
    public Csv(Writer out) {
        rows = new CsvRows(out);
    }

    /** Writes a row of numbers and text. */
    public void row(List<?> cells) {
        rows.row(cells);
    }
}
