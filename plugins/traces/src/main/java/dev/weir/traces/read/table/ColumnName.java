package dev.weir.traces.read.table;

import dev.weir.traces.read.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name, parted from any unit of time that ends it.
 *
 * @param key the rest, without letter case or punctuation
 * @param words the same, word by word
 * @param unit s, ms, us or ns; empty if there is none
 */
record ColumnName(String key, List<String> words, String unit) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Map<String, Pattern> UNITS = Map.of(
            "s", Pattern.compile("s|secs?|seconds?"),
            "ms", Pattern.compile("ms|msecs?|millis|milliseconds?"),
            "us", Pattern.compile("[uμ]s|[uμ]secs?|micros|microseconds?"),
            "ns", Pattern.compile("ns|nsecs?|nanos?|nanoseconds?"));
    private static final Pattern JOINED_UNIT = Pattern.compile("(time|timestamp|duration|latency|gap)([mun]s)");

    /** What a column is for, with the names that say so, best first, and the words that hint at it. */
    enum Role {
        TIME(
                "frametimeepoch frametimerelative timestamp time arrivaltime arrival ts datetime starttime start epoch"
                        + " frametime frametimeutc wscoltime t zeit zeitstempel temps tiempo",
                "time timestamp datetime date epoch arrival arrived created"),
        GAP(
                "gap gaps iat interarrival interarrivaltime interarrivaltimes interval delta deltatime timedelta"
                        + " frametimedeltadisplayed frametimedelta",
                "gap gaps iat interarrival delta"),
        SIZE(
                "framelen length wirelength packetlength framelength len size sizes packetsize bytes lange groe grosse"
                        + " große longueur taille",
                "len length size bytes octets"),
        DURATION(
                "servicetime servicetimes service duration durations processingtime requesttime responsetime latency"
                        + " elapsed timetaken dauer duree",
                "duration latency elapsed service response processing"),
        CLASS("class trafficclass priority prio dscp ipdsfielddscp", "dscp");

        private final String names;
        private final String hints;

        Role(String names, String hints) {
            this.names = " " + names + " ";
            this.hints = " " + hints + " ";
        }

        /** Returns a number that rises along the list of names, or -1. */
        private int place(String key) {
            return names.indexOf(" " + key + " ");
        }

        private boolean isHintedAtBy(String word) {
            return hints.contains(" " + word + " ");
        }
    }

    /** The rank of a name that only hints at a role. */
    static final int HINT = 1000;

    static final int NO_MATCH = Integer.MAX_VALUE;

    static ColumnName of(String name) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(name)
                .map(Wording::key)
                .filter(word -> !word.isEmpty())
                .toList();
        Matcher joined = JOINED_UNIT.matcher(String.join("", words));
        if (joined.matches()) {
            words = List.of(joined.group(1), joined.group(2));
        }
        String unit = words.isEmpty() ? "" : unitOf(words.get(words.size() - 1));
        List<String> rest = unit.isEmpty() ? words : words.subList(0, words.size() - 1);
        return new ColumnName(String.join("", rest), rest, unit);
    }

    /** Returns the unit of time that a word names, or the empty string. */
    static String unitOf(String word) {
        return UNITS.entrySet().stream()
                .filter(unit -> unit.getValue().matcher(Wording.key(word)).matches())
                .map(Map.Entry::getKey)
                .findAny()
                .orElse("");
    }

    /** Returns how well this name fits a role; less is better. */
    int rank(Role role) {
        if (role.place(key) >= 0) {
            return role.place(key);
        }
        boolean taken = Arrays.stream(Role.values()).anyMatch(other -> other.place(key) >= 0)
                || (role == Role.TIME && (fits(Role.GAP) || fits(Role.DURATION)));
        return !taken && words.stream().anyMatch(role::isHintedAtBy) ? HINT : NO_MATCH;
    }

    boolean fits(Role role) {
        return rank(role) != NO_MATCH;
    }
}
