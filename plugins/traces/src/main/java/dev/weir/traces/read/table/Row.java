package dev.weir.traces.read.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The row that a format has just read. It is reused, and needs strings only for the columns that are wanted. */
public final class Row {
    public static final int MOST_COLUMNS = 1000;
    public static final int MOST_CHARACTERS = 1 << 20;

    /** What is unusual about a row as a whole. */
    public enum Condition {
        PLAIN,
        /** A quoted field holds a message of several lines. */
        SPANS_LINES,
        /** A quoted field holds what look like further rows. */
        MAY_HIDE_ROWS,
        /** It is not in the log's format, and its first cell holds all of it. */
        MALFORMED
    }

    private final boolean[] wanted = new boolean[MOST_COLUMNS];
    private final String[] cells = new String[MOST_COLUMNS];
    private long line;
    private int fields;
    private int width;
    private Condition condition = Condition.PLAIN;

    /** Makes a row that keeps its first cell, and those that are wanted. */
    public Row(IntPredicate isWanted) {
        for (int column = 0; column < MOST_COLUMNS; column++) {
            wanted[column] = column == 0 || isWanted.test(column);
        }
        Arrays.fill(cells, "");
    }

    /** Empties the row. */
    public void begin(long startingLine) {
        line = startingLine;
        fields = 0;
        width = 0;
        condition = Condition.PLAIN;
    }

    /** Says whether a column's text is needed. */
    public boolean wants(int column) {
        return column >= 0 && column < MOST_COLUMNS && wanted[column];
    }

    /** Appends the next field, which has no spaces around it. */
    public void add(char[] text, int start, int end) {
        if (wants(fields)) {
            cells[fields] = new String(text, start, end - start);
        }
        fields++;
        width = start < end ? fields : width;
    }

    /** Fills a column, in any order. */
    public void set(int column, String text) {
        if (column >= 0 && column < MOST_COLUMNS) {
            if (column >= fields) {
                Arrays.fill(cells, fields, column, "");
                fields = column + 1;
            }
            cells[column] = text;
            width = text.isEmpty() ? width : Math.max(width, column + 1);
        }
    }

    /** Notes something unusual. */
    public void mark(Condition unusual) {
        condition = unusual.compareTo(condition) > 0 ? unusual : condition;
    }

    /** Replaces the cells with a text that is not in the log's format. */
    public void reject(String text) {
        begin(line);
        set(0, text);
        mark(Condition.MALFORMED);
    }

    /** Returns the line of the file on which the row starts. */
    public long line() {
        return line;
    }

    /** Returns the number of fields up to the last that holds anything. */
    public int width() {
        return width;
    }

    Condition condition() {
        return condition;
    }

    String cell(int column) {
        return column < width ? cells[column] : "";
    }

    List<String> cells() {
        return List.of(Arrays.copyOf(cells, Math.min(width, MOST_COLUMNS)));
    }
}
