package dev.weir.traces.read.format;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.ColumnName;
import dev.weir.traces.read.table.FirstRows;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.TableStart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A log that names its columns in a line of its own: {@code #Fields:} in the W3C's extended format, and {@code #fields}
 * in Zeek's. That line may come again with other columns, after a restart or where files were joined.
 */
final class LogWithFields extends LineFormat {
    private static final Pattern FIELDS = Pattern.compile("#(?:[Ff]ields:|fields[\\t ,;|])\\s*(.+)");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s,;|]+");

    private static final Pattern TABS = Pattern.compile("\\t+");

    private final Format format;
    private final char separator;
    private final List<String> names = new ArrayList<>();
    private final TableStart start;
    private boolean learning = true;

    /** The column of each field, under the last line that named them. */
    private int[] columns = {};

    LogWithFields(TextFile text, List<String> lines, ReadOptions options) throws IOException {
        super(text);
        String fields =
                lines.stream().filter(FIELDS.asMatchPredicate()).findFirst().orElseThrow();
        boolean microsoft = lines.stream().anyMatch(line -> line.startsWith("#Software: Microsoft"));
        format = fields.charAt("#fields".length()) != ':' ? Format.ZEEK : microsoft ? Format.IIS : Format.W3C;
        separator = options.has(ReadOptions.SEPARATOR) ? Separators.of("", options) : separatorOf(lines, fields);
        FirstRows first = firstRows();
        learning = false;
        if (first.count() == 0 && !lines.stream().allMatch(LineFormat::isRemark)) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "names " + Wording.count(names.size(), "field")
                            + " in its header, but its lines have another number; check the header and separator");
        }
        start = TableStart.named(names.stream().map(ColumnName::of).toList(), first);
    }

    static boolean recognises(List<String> lines) {
        return lines.stream().takeWhile(LineFormat::isRemark).anyMatch(FIELDS.asMatchPredicate());
    }

    /** CloudFront parts the names with spaces and the data with tabs. */
    private static char separatorOf(List<String> lines, String fields) {
        if (most(lines, line -> line.contains("\t"))) {
            return '\t';
        }
        return (char) fields.chars()
                .filter(c -> c == ',' || c == ';' || c == '|')
                .findFirst()
                .orElse(' ');
    }

    @Override
    void parse(String line, Row row) {
        if (isRemark(line)) {
            Matcher fields = FIELDS.matcher(line.strip());
            if (fields.matches()) {
                Pattern between = fields.group(1).contains("\t") ? TABS : BETWEEN_NAMES;
                columns = between.splitAsStream(fields.group(1))
                        .limit(Row.MOST_COLUMNS)
                        .mapToInt(this::columnOf)
                        .toArray();
            }
            return;
        }
        List<String> cells = split(line, 0, separator, separator != '\t');
        if (cells.size() != columns.length) {
            // IIS does not quote, so a quote in an address is just a character.
            cells = split(line, 0, separator, false);
        }
        // Between spaces, one field too many or too few would shift the rest unseen.
        if (cells.size() < columns.length || (cells.size() > columns.length && separator != '\t')) {
            row.reject(line);
            return;
        }
        for (int i = 0; i < columns.length; i++) {
            row.set(columns[i], cells.get(i));
        }
    }

    private int columnOf(String name) {
        if (learning && !names.contains(name) && names.size() < Row.MOST_COLUMNS) {
            names.add(name);
        }
        return names.indexOf(name);
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public String caption() {
        return format == Format.ZEEK ? "a Zeek log" : format == Format.IIS ? "an IIS log" : "a W3C log";
    }

    @Override
    public TableStart start() {
        return start;
    }
}
