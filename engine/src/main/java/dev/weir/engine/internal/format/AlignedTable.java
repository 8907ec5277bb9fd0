package dev.weir.engine.internal.format;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Rows of text in aligned columns, for a terminal. */
public final class AlignedTable {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202a-\\u202e]");

    private static final Pattern LINE = Pattern.compile("\\S.{0,92}(?=\\s|$)|\\S+");

    private final List<List<String>> rows = new ArrayList<>();

    /** Starts an empty table. */
    public AlignedTable() {}

    /** Returns text with its control characters made harmless, so that it cannot drive a terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    /** Breaks a paragraph into printable lines. The first starts with the prefix, and the others are indented as far. */
    public static List<String> wrap(String prefix, String text) {
        List<String> lines = new ArrayList<>();
        LINE.matcher(printable(text))
                .results()
                .forEach(line -> lines.add((lines.isEmpty() ? prefix : " ".repeat(prefix.length())) + line.group()));
        return lines;
    }

    /** Adds a row. */
    public AlignedTable row(List<String> cells) {
        rows.add(cells.stream().map(AlignedTable::printable).toList());
        return this;
    }

    /** Adds a row. */
    public AlignedTable row(String... cells) {
        return row(List.of(cells));
    }

    /** Prints the rows. The last cell of a row does not widen its column. */
    public void print(PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size() - 1; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i))
                        .append(" ".repeat(Math.max(0, widths[i] - row.get(i).length()) + 2));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
