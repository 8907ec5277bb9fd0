package dev.weir.traces.read.format;

import dev.weir.traces.read.table.FirstRows;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.RowSource;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A log with one row on each line, so that a faulty line costs only itself. */
abstract class LineFormat implements RowSource {
    private final TextFile text;

    LineFormat(TextFile text) {
        this.text = text;
    }

    /** Fills a row from a line, rejects it, or leaves it empty if the line holds no data. */
    abstract void parse(String line, Row row) throws IOException;

    static boolean isRemark(String line) {
        return line.startsWith("#") || line.startsWith("//") || line.startsWith("```");
    }

    /** Says whether most of the lines that are no remarks pass a test. */
    static boolean most(List<String> lines, Predicate<String> test) {
        List<String> data = lines.stream().filter(line -> !isRemark(line)).toList();
        return 2 * data.stream().filter(test).count() > data.size();
    }

    final FirstRows firstRows() throws IOException {
        FirstRows first = new FirstRows();
        read(new StringReader(text.sample()), FirstRows.wholeRow(), first);
        return first;
    }

    @Override
    public final void read(Row row, Predicate<Row> goOn) throws IOException {
        try (Reader whole = text.open()) {
            read(whole, row, goOn);
        }
    }

    void read(Reader from, Row row, Predicate<Row> goOn) throws IOException {
        Lines lines = new Lines(from);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank()) {
                row.begin(lines.number());
                parse(line, row);
                if (!goOn.test(row)) {
                    return;
                }
            }
        }
    }

    /** Splits a line at a separator, or at runs of spaces. Quotes, which are dropped, hold a field together. */
    static List<String> split(String line, int from, char separator, boolean heedQuotes) {
        List<String> fields = new ArrayList<>();
        int start = from;
        boolean quoted = false;
        boolean hasQuotes = false;
        for (int at = from; at <= line.length(); at++) {
            char c = at < line.length() ? line.charAt(at) : separator;
            if (c == separator && (!quoted || at == line.length())) {
                String field = line.substring(start, at);
                if (separator != ' ' || !field.isEmpty()) {
                    fields.add((hasQuotes ? field.replace("\"", "") : field).strip());
                }
                start = at + 1;
                hasQuotes = false;
            } else if (c == '"' && heedQuotes) {
                quoted = !quoted;
                hasQuotes = true;
            } else if (c == '\\' && quoted && at + 1 < line.length()) {
                at++;
            }
        }
        return fields;
    }
}
