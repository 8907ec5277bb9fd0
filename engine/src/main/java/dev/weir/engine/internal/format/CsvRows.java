package dev.weir.engine.internal.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.weir.engine.internal.input.Bound;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes rows for a spreadsheet, in which text never becomes a formula. */
public final class CsvRows {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]");

    private final CsvWriter writer;

    /** Writes to a writer, which stays open. */
    public CsvRows(Writer out) {
        writer = CsvWriter.builder().bufferSize(0).build(out);
    }

    /** Writes a row of numbers, at full precision, and text. */
    public void row(List<?> cells) {
        writer.writeRecord(cells.stream().map(CsvRows::cell).toList());
    }

    private static String cell(Object value) {
        if (value instanceof Number) {
            return Bound.text(value);
        }
        // Some spreadsheets split at semicolons or tabs whatever the quotes say, so what follows one is guarded too.
        String text = value.toString().replaceAll("([;\\t\\r\\n])(?=[ \"]*[=+\\-@])", "$1'");
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
