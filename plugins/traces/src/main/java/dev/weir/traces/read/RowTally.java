package dev.weir.traces.read;

import java.util.List;
import java.util.Locale;

/** Counts the rows that share a fault, and remembers the first. */
public final class RowTally {
    private long rows;
    private String first = "";

    /** Counts a row, given its line and the value at fault. */
    public void note(long line, String value) {
        if (rows++ == 0) {
            first = "first " + Wording.quote(value) + " on line " + line;
        }
    }

    /** Returns how many were counted. */
    public long rows() {
        return rows;
    }

    /** Fills a sentence's two gaps with the count and the first case. */
    public String describe(String sentence) {
        return String.format(Locale.ROOT, sentence, Wording.count(rows, "row"), first);
    }

    /** Adds such a sentence to a list, if any row was counted. */
    public void report(List<String> warnings, String sentence) {
        if (rows > 0) {
            warnings.add(describe(sentence));
        }
    }
}
