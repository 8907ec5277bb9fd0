package dev.weir.traces.read;

import java.util.List;
import java.util.Locale;

/** Counts the rows that share a fault, and remembers the first. */
final class Oddity {
    private long rows;
    private String first = "";

    void note(long line, String value) {
        if (rows++ == 0) {
            first = "first " + Words.quote(value) + " on line " + line;
        }
    }

    long rows() {
        return rows;
    }

    /** Fills a sentence's two gaps with the count and the first case. */
    String describe(String sentence) {
        return String.format(Locale.ROOT, sentence, Words.count(rows, "row"), first);
    }

    void report(List<String> warnings, String sentence) {
        if (rows > 0) {
            warnings.add(describe(sentence));
        }
    }
}
