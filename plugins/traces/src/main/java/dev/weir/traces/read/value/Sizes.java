package dev.weir.traces.read.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads sizes: bare numbers, or bytes with a unit such as 1.5 kB. */
public final class Sizes {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(\\d[\\d.,\\h]{0,30}?)\\h?(?:[Bb]ytes?|B|(?<prefix>[kKMG])(?<binary>i)?B)");

    private Sizes() {}

    /** Says whether a text is a size under either decimal mark. */
    public static boolean isSize(String text) {
        return !Double.isNaN(read(text, new Decimal('.'))) || !Double.isNaN(read(text, new Decimal(',')));
    }

    /** Returns the size in a text, or NaN. */
    public static double read(String text, Decimal numbers) {
        if (numbers.read(text)) {
            return numbers.value(0);
        }
        Matcher size = WITH_UNIT.matcher(text);
        if (!size.matches() || !numbers.read(size.group(1))) {
            return Double.NaN;
        }
        int steps = size.group("prefix") == null ? 0 : Math.max(1, "kKMG".indexOf(size.group("prefix")));
        return size.group("binary") == null ? numbers.value(3 * steps) : Math.scalb(numbers.value(0), 10 * steps);
    }
}
