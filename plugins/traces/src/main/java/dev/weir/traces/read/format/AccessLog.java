package dev.weir.traces.read.format;

import dev.weir.traces.read.table.ColumnName;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.TableStart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The common and combined logs of Apache and nginx, with any fields that a site has added at the end. Columns have the
 * numbers that splitting an ordinary line at its spaces would give them.
 */
final class AccessLog extends LineFormat {
    private static final List<String> COMMON =
            List.of("client", "ident", "user", "time", "zone", "request", "status", "bytes");
    private static final int TIME = 3;
    private static final int REQUEST = 5;

    /** The request ends at the quote before the status, since old servers did not escape quotes within it. */
    private static final Pattern STATUS_AND_BYTES = Pattern.compile("\" (\\d{3}|-) (\\d+|-)(?= |$)");

    private static final Pattern LABELLED = Pattern.compile("([A-Za-z_]\\w{0,40})=(.*)");

    /** Of the usual fields, only nginx's request time has three decimals. Whole numbers may be bytes or times. */
    private static final Pattern REQUEST_TIME = Pattern.compile("\\d{1,6}\\.\\d{3}");

    private final List<String> names = new ArrayList<>(COMMON);
    private final TableStart start;

    AccessLog(TextFile text, List<String> lines) throws IOException {
        super(text);
        lines.stream().filter(AccessLog::isEntry).forEach(this::learnNames);
        start = TableStart.named(names.stream().map(ColumnName::of).toList(), firstRows());
    }

    static boolean recognises(List<String> lines) {
        return most(lines, AccessLog::isEntry);
    }

    private static boolean isEntry(String line) {
        int close = line.indexOf("] \"");
        int open = line.lastIndexOf('[', close);
        return open > 0
                && TableStart.isValue(line.substring(open + 1, close))
                && STATUS_AND_BYTES.matcher(line).find(close + 3);
    }

    private void learnNames(String line) {
        Matcher rest = STATUS_AND_BYTES.matcher(line);
        List<String> added = rest.find(line.indexOf("] \"") + 3) ? split(line, rest.end(), ' ', true) : List.of();
        boolean combined = line.startsWith(" \"", rest.end())
                && added.size() >= 2
                && !REQUEST_TIME.matcher(added.get(0)).matches();
        for (int i = 0; i < Math.min(added.size(), Row.MOST_COLUMNS - COMMON.size()); i++) {
            int column = COMMON.size() + i;
            if (column == names.size()) {
                names.add("");
            }
            Matcher labelled = LABELLED.matcher(added.get(i));
            String name = combined && i < 2
                    ? i == 0 ? "referer" : "agent"
                    : labelled.matches()
                            ? labelled.group(1)
                            : REQUEST_TIME.matcher(added.get(i)).matches() ? "request_time" : "";
            if (names.get(column).isEmpty() && !names.contains(name)) {
                names.set(column, name);
            }
        }
    }

    @Override
    void parse(String line, Row row) {
        int close = line.indexOf("] \"");
        int open = line.lastIndexOf('[', close);
        Matcher rest = STATUS_AND_BYTES.matcher(line);
        if (open <= 0 || !rest.find(close + 3)) {
            if (!isRemark(line)) {
                row.reject(line);
            }
            return;
        }
        // A virtual host or a list of proxies may come first.
        List<String> who = split(line.substring(0, open), 0, ' ', false);
        for (int i = 0; i < Math.min(TIME, who.size()); i++) {
            row.set(i, who.get(Math.max(0, who.size() - TIME) + i));
        }
        row.set(TIME, line.substring(open + 1, close));
        row.set(REQUEST, line.substring(close + 3, rest.start()));
        row.set(REQUEST + 1, rest.group(1));
        row.set(REQUEST + 2, rest.group(2));
        int lastWanted = names.size() - 1;
        while (lastWanted >= COMMON.size() && !row.wants(lastWanted)) {
            lastWanted--;
        }
        if (lastWanted >= COMMON.size()) {
            setAdded(split(line, rest.end(), ' ', true), row);
        }
    }

    /** Fields go by their place, and then by their label, since a list of upstream servers can shift them. */
    private void setAdded(List<String> added, Row row) {
        for (int i = 0; i < Math.min(added.size(), names.size() - COMMON.size()); i++) {
            row.set(COMMON.size() + i, added.get(i));
        }
        for (String field : added) {
            int equals = field.indexOf('=');
            int column = equals > 0 ? names.lastIndexOf(field.substring(0, equals)) : -1;
            if (column >= COMMON.size()) {
                row.set(column, field.substring(equals + 1));
            }
        }
    }

    @Override
    public Format format() {
        return Format.ACCESS_LOG;
    }

    @Override
    public String caption() {
        return "a web server's access log";
    }

    @Override
    public TableStart start() {
        return start;
    }
}
