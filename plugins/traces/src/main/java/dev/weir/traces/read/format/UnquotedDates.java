package dev.weir.traces.read.format;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/**
 * Mends the {@code frame.time} that tshark writes without quotes. "Nov  6, 2023 18:17:00.25 CET" holds a comma and
 * spaces that would pass for separators, so it becomes "6/Nov/2023:18:17:00.25CET".
 */
final class UnquotedDates extends Reader {
    private static final Pattern DATE = Pattern.compile(
            "(?<![\"\\p{L}])(\\p{L}{3}) {1,2}(\\d\\d?)\\\\?, (\\d{4}) (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)(?: (?=\\p{Lu}{3,5}\\b|[+-]\\d\\d))?");

    private final Lines lines;
    private String line = "";
    private int at;

    UnquotedDates(Reader text) {
        lines = new Lines(text);
    }

    static boolean areIn(String sample) {
        return LineFormat.most(
                sample.lines()
                        .filter(line -> !line.isBlank())
                        .limit(100)
                        .skip(1)
                        .toList(),
                DATE.asPredicate());
    }

    static String mend(String text) {
        return DATE.matcher(text).replaceAll("$2/$1/$3:$4");
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        if (at == line.length()) {
            String next = lines.next();
            if (next == null) {
                return -1;
            }
            line = mend(next) + "\n";
            at = 0;
        }
        int count = Math.min(length, line.length() - at);
        line.getChars(at, at + count, chars, offset);
        at += count;
        return count;
    }

    /** The text is closed by whoever opened it. */
    @Override
    public void close() {}
}
