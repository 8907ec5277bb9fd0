package dev.weir.traces.read.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The row that FastCSV has just read. It is reused, and makes strings only of the columns that are wanted. */
final class Row extends CsvCallbackHandler<Row> {
    static final int MOST_COLUMNS = 1000;
    static final int MOST_CHARACTERS = 1 << 20;

    private final char separator;
    private final boolean[] wanted = new boolean[MOST_COLUMNS];
    private final String[] cells = new String[MOST_COLUMNS];
    private long line;
    private int fields;
    private int width;
    private boolean spansLines;

    Row(char separator, IntPredicate isWanted) {
        this.separator = separator;
        for (int column = 0; column < MOST_COLUMNS; column++) {
            wanted[column] = column == 0 || isWanted.test(column);
        }
        Arrays.fill(cells, "");
    }

    /** Returns a reader that yields this object for each row of a text that starts like the sample. */
    CsvReader<Row> over(Reader text, String sample) {
        // Only FastCSV's slower parser takes spaces before a quote, so it is kept for the files that need it.
        boolean padded = separator > ' ' && sample.contains(separator + " \"");
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(MOST_CHARACTERS)
                .build(this, text);
    }

    long line() {
        return line;
    }

    /** Returns the number of fields up to the last that holds anything. */
    int width() {
        return width;
    }

    boolean spansLines() {
        return spansLines;
    }

    String cell(int column) {
        return column < width ? cells[column] : "";
    }

    List<String> cells() {
        return List.of(Arrays.copyOf(cells, Math.min(width, MOST_COLUMNS)));
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        fields = 0;
        width = 0;
        spansLines = false;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        int start = offset;
        int end = offset + length;
        for (int at = start; quoted && at < end; at++) {
            spansLines |= text[at] == '\n' || text[at] == '\r';
        }
        while (start < end && isSpace(text[start])) {
            start++;
        }
        while (start < end && isSpace(text[end - 1])) {
            end--;
        }
        if (start == end && separator == ' ' && !quoted) {
            return;
        }
        if (fields < MOST_COLUMNS && wanted[fields]) {
            cells[fields] = new String(text, start, end - start);
        }
        fields++;
        width = start < end ? fields : width;
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || c == '\u00a0' || c == '\ufeff';
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
        return width == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return fields;
    }

    @Override
    protected Row buildRecord() {
        return this;
    }
}
