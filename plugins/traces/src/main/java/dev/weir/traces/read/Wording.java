package dev.weir.traces.read;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Small things done to text: comparing names, and wording messages. */
public final class Wording {
    private static final Pattern NOT_IN_A_KEY = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int LONGEST_QUOTE = 40;

    private Wording() {}

    /** Returns a name without letter case, accents, spaces or punctuation. */
    public static String key(String name) {
        return NOT_IN_A_KEY
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** Writes a whole number with its thousands marked. */
    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Writes a number with a noun, such as "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** Puts the start of a text from a file in quotes. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text) + "'";
    }
}
