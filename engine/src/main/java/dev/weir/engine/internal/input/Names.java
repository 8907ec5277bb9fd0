package dev.weir.engine.internal.input;

import dev.weir.api.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Matches names as users type them, and words the message for one that is unknown. */
public final class Names {
    private static final int LONGEST_QUOTE = 60;

    private Names() {}

    /** Says whether two names are the same but for letter case, spaces, hyphens and underscores. */
    public static boolean same(String typed, String known) {
        return typed.equals(known) || key(typed).equals(key(known));
    }

    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '-' && c != '_' && !Character.isSpaceChar(c) && !Character.isWhitespace(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    public static <T> Optional<T> find(String typed, Collection<T> known, Function<T, String> name) {
        for (T candidate : known) {
            if (name.apply(candidate).equals(typed)) {
                return Optional.of(candidate);
            }
        }
        String key = key(typed);
        return known.stream().filter(item -> key(name.apply(item)).equals(key)).findFirst();
    }

    /** Returns the item of this name, or reports against the field that it is not a known {@code what}. */
    public static <T> T pick(String field, String what, String typed, Collection<T> known, Function<T, String> name) {
        return find(typed, known, name)
                .orElseThrow(() -> new InputException(
                        field, unknown(what, typed, known.stream().map(name).toList())));
    }

    public static String unknown(String what, String typed, List<String> known) {
        String message = "unknown " + what + " " + quote(typed);
        if (known.isEmpty()) {
            return message + "; there is none to choose from";
        }
        return message
                + nearest(typed, known)
                        .map(name -> "; did you mean " + name + "?")
                        .orElse(".") + " Allowed: " + String.join(", ", known);
    }

    /** Quotes a user's text in a message, cut to a readable length. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    private static Optional<String> nearest(String typed, List<String> known) {
        String key = key(typed);
        int mostEdits = Math.min(3, 1 + key.length() / 4);
        return known.stream()
                .filter(name ->
                        Math.abs(key.length() - key(name).length()) <= mostEdits && edits(key, key(name)) <= mostEdits)
                .min(Comparator.comparing(name -> edits(key, key(name))))
                .or(() -> known.stream()
                        .filter(name -> key.length() >= 3 && (key(name).contains(key) || key.startsWith(key(name))))
                        .findFirst());
    }

    /** Returns how many letters must be added, dropped or changed to turn one word into the other (Levenshtein). */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
