package dev.weir.traces.read.value;

import dev.weir.traces.read.Wording;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit that a file's times or durations are in: so many seconds, times a power of ten. */
public enum UnitOfTime {
    NANOSECONDS(1, -9, "ns|nsecs?|nanos?|nanoseconds?"),
    MICROSECONDS(1, -6, "[uμ]s|[uμ]secs?|micros|microseconds?"),
    MILLISECONDS(1, -3, "ms|msecs?|millis|milliseconds?"),
    SECONDS(1, 0, "s|secs?|seconds?|sek|sekunden"),
    MINUTES(60, 0, "mins?|minutes?|minuten"),
    HOURS(3600, 0, "h|hrs?|hours?|stunden"),
    DAYS(86_400, 0, "d|days?|tage");

    private final int seconds;
    private final int power;
    private final Pattern spellings;

    UnitOfTime(int seconds, int power, String spellings) {
        this.seconds = seconds;
        this.power = power;
        this.spellings = Pattern.compile(spellings);
    }

    /** Returns the unit that a word names, whatever its letter case and the brackets around it. */
    public static Optional<UnitOfTime> named(String word) {
        String key = Wording.key(word);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(key).matches())
                .findAny();
    }

    /** Returns the number that was read last, in seconds. */
    public double seconds(Decimal number) {
        return number.value(power) * seconds;
    }

    /**
     * Returns the number that was read last, to the nearest nanosecond.
     *
     * @throws ArithmeticException if that does not fit
     */
    public long nanos(Decimal number) {
        return seconds == 1 ? number.rounded(9 + power) : number.roundedTimes(seconds * 1_000_000_000L);
    }

    /** Returns the unit as a sentence names it, such as "minutes". */
    public String plural() {
        return Wording.key(name());
    }
}
