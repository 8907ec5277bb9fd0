package dev.weir.traces.read.format;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Mends dates that hold separators and are not in quotes. tshark's "Nov  6, 2023 18:17:00.25 CET" becomes
 * "6/Nov/2023:18:17:00.25CET", and "2023-11-06 18:17:00" under one name in a header of spaces gets a T.
 */
final class UnquotedDates extends Reader {
    private static final Pattern DATE = Pattern.compile(
            "(?<![\"\\p{L}])(\\p{L}{3}) {1,2}(\\d\\d?)\\\\?, (\\d{4}) (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)(?: (?=\\p{Lu}{3,5}\\b|[+-]\\d\\d))?");
    private static final Pattern SPACED = Pattern.compile("(?<=\\d{4}[-/]\\d\\d[-/]\\d\\d) (?=\\d\\d?:\\d\\d)");
    private static final int LINES_JUDGED = 100;

    private final Lines lines;
    private final UnaryOperator<String> mending;
    private String line = "";
    private int at;

    UnquotedDates(Reader text, UnaryOperator<String> mending) {
        lines = new Lines(text);
        this.mending = mending;
    }

    /** Returns the change that a text needs, if its first lines show that it needs one. */
    static Optional<UnaryOperator<String>> mendingFor(String sample) {
        List<String> lines = sample.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_JUDGED)
                .toList();
        List<String> data = lines.subList(1, lines.size());
        if (LineFormat.most(data, DATE.asPredicate())) {
            return Optional.of(text -> DATE.matcher(text).replaceAll("$2/$1/$3:$4"));
        }
        int names = wordsIn(lines.get(0).replaceFirst("^#", ""));
        boolean underOneName = names > 1
                && !SPACED.matcher(lines.get(0)).find()
                && LineFormat.most(
                        data,
                        line -> !line.matches(".*[,;|\t\"].*")
                                && SPACED.matcher(line).find()
                                && wordsIn(line) == names + 1);
        return underOneName ? Optional.of(text -> SPACED.matcher(text).replaceAll("T")) : Optional.empty();
    }

    private static int wordsIn(String line) {
        return LineFormat.split(line, 0, ' ', false).size();
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        if (at == line.length()) {
            String next = lines.next();
            if (next == null) {
                return -1;
            }
            line = mending.apply(next) + "\n";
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
