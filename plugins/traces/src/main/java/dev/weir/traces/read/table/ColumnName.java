package dev.weir.traces.read.table;

import dev.weir.traces.read.Wording;
import dev.weir.traces.read.value.UnitOfTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name, parted from any unit of time in it.
 *
 * @param text the name as it is written
 * @param key the name without a unit at its end, letter case or punctuation
 * @param words the same, word by word
 * @param innermost for a nested JSON field, its own name without those of the objects around it
 */
public record ColumnName(
        String text,
        String key,
        List<String> words,
        Optional<UnitOfTime> unit,
        @Nullable ColumnName innermost) {
    /** The rank of a name that only hints at a role. */
    static final int HINT = 1000;

    static final int NO_MATCH = Integer.MAX_VALUE;

    /** Puts a nested field behind any at the top, and before any hint. */
    private static final int NESTED = 500;

    private static final int LONGEST = 200;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern JOINED_UNIT = Pattern.compile("(time|timestamp|duration|latency|gap)([mun]s)");
    private static final Pattern CLOCK_LAYOUT = Pattern.compile("(?i)\\b(hh?:mm(:ss)?|mm?:ss)\\b(\\.[sf0]+)?");

    /** These are units only in brackets, because of names such as "time of day" and "ring d". */
    private static final Set<String> ALSO_PLAIN_WORDS = Set.of("d", "day", "hour", "minute");

    /** Words that show that a "response" or a "service" is not a span of time. */
    private static final Set<String> NOT_SPANS =
            Set.of("code", "status", "id", "count", "port", "type", "name", "bytes", "size", "length", "len");

    /** A name that one of these roles lists can hint at no other. */
    private static final Set<Role> CLAIMING = Set.of(Role.TIME, Role.GAP, Role.SIZE, Role.DURATION, Role.CLASS);

    private static final Pattern RATE = Pattern.compile("(?i).*(\\bper |_per_|bytes/)\\w+\\W?");
    private static final Pattern SINCE_PREVIOUS = Pattern.compile(".*since(the)?(prev|last).*");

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
                        + " große longueur taille frameframelen bodybytessent",
                "len length size bytes octets"),
        DURATION(
                "servicetime servicetimes service duration durations processingtime requesttime responsetime latency"
                        + " elapsed timetaken dauer duree",
                "duration latency elapsed service response processing"),
        /** Durations too, but bare numbers under these names become sizes only when durations are asked for. */
        HANDLING(
                "handletime handlingtime aht talktime calllength runtime executiontime exectime walltime took duracion",
                "handle handling talk"),
        /** Spans of time that are no work, and no times of day however they look. */
        WAITING("waittime waitingtime holdtime queuetime ringtime", "wait waiting hold"),
        /** Names that mean a time of day if that is what the column holds. */
        CLOCK("timeofday uhrzeit heure hora hour clock", "start started begin entry received"),
        DATE("datum fecha day tag", "date"),
        CLASS("class trafficclass priority prio dscp ipdsfielddscp", "dscp"),
        FLOW("flow flowid flowlabel", ""),
        ECN("ecn ect ipdsfieldecn", "");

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

    /** Reads a name from a header. */
    public static ColumnName of(String text) {
        String name = text.substring(0, Math.min(text.length(), LONGEST));
        List<String> words = BETWEEN_WORDS
                .splitAsStream(CLOCK_LAYOUT.matcher(name).replaceAll(""))
                .map(Wording::key)
                .filter(word -> !word.isEmpty())
                .toList();
        Matcher joined = JOINED_UNIT.matcher(String.join("", words));
        if (joined.matches()) {
            words = List.of(joined.group(1), joined.group(2));
        }
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        boolean bracketed = name.endsWith(")") || name.endsWith("]");
        boolean mayBeUnit = (bracketed || !ALSO_PLAIN_WORDS.contains(last))
                && !RATE.matcher(name).matches();
        Optional<UnitOfTime> unit = mayBeUnit ? UnitOfTime.named(last) : Optional.empty();
        List<String> rest = unit.isEmpty() ? words : words.subList(0, words.size() - 1);
        return new ColumnName(
                text,
                String.join("", rest),
                rest,
                unit.or(() -> unitOfLayout(name)).or(() -> unitBeforeSince(rest)),
                null);
    }

    /** Reads the name of a JSON field, given with those of the objects around it, and alone. */
    public static ColumnName ofField(String path, String field) {
        ColumnName whole = of(path);
        return path.equals(field) ? whole : new ColumnName(path, whole.key, whole.words, whole.unit, of(field));
    }

    /** Returns the unit that a cell in a row of units gives. */
    static Optional<UnitOfTime> unitIn(String cell) {
        return UnitOfTime.named(cell).or(() -> unitOfLayout(cell));
    }

    /** Of a layout with two parts, such as mm:ss, returns the unit of the first. */
    private static Optional<UnitOfTime> unitOfLayout(String name) {
        Matcher layout = CLOCK_LAYOUT.matcher(name);
        if (!layout.find() || layout.group(2) != null) {
            return Optional.empty();
        }
        return Optional.of(Wording.key(layout.group(1)).startsWith("h") ? UnitOfTime.HOURS : UnitOfTime.MINUTES);
    }

    /** Finds the unit in a name such as "minutes since opening". */
    private static Optional<UnitOfTime> unitBeforeSince(List<String> words) {
        int since = Math.max(words.indexOf("since"), Math.max(words.indexOf("from"), words.indexOf("after")));
        return since > 0 ? UnitOfTime.named(words.get(since - 1)) : Optional.empty();
    }

    /** Says whether this is a name, but for letter case and punctuation. */
    boolean isWritten(String name) {
        return !text.isEmpty() && Wording.key(text).equals(Wording.key(name));
    }

    /** Says whether a user may mean this by a name that leaves out its unit or the objects around it. */
    boolean isKnownAs(String name) {
        return (!key.isEmpty() && key.equals(Wording.key(name))) || (innermost != null && innermost.isWritten(name));
    }

    /** Says whether the name ends in "(m)", which may be minutes or milliseconds. */
    boolean hasUnclearUnit() {
        return text.endsWith("(m)") || text.endsWith("[m]");
    }

    /** Returns how well this name fits a role; less is better. */
    int rank(Role role) {
        if (role.place(key) >= 0) {
            return role.place(key);
        }
        if (CLAIMING.stream().anyMatch(other -> other.place(key) >= 0)) {
            return NO_MATCH;
        }
        if (innermost != null) {
            int rank = innermost.rank(role);
            return rank < HINT ? NESTED + rank : rank;
        }
        boolean contradicted = role == Role.TIME
                ? fits(Role.GAP) || isSpan()
                : role == Role.DURATION && words.stream().anyMatch(NOT_SPANS::contains);
        boolean hinted = words.stream().anyMatch(role::isHintedAtBy)
                || (role == Role.GAP && SINCE_PREVIOUS.matcher(key).matches())
                || (role == Role.TIME && unitBeforeSince(words).isPresent());
        return hinted && !contradicted ? HINT : NO_MATCH;
    }

    boolean fits(Role role) {
        return rank(role) != NO_MATCH;
    }

    /** Says whether the name is that of how long something took. */
    boolean isSpan() {
        return fits(Role.DURATION) || fits(Role.HANDLING) || fits(Role.WAITING);
    }

    boolean isAboutTime() {
        return fits(Role.TIME) || fits(Role.GAP) || isSpan();
    }
}
