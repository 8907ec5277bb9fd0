package dev.weir.traces.read.value;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.Wording;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the spans of time in one column: bare numbers, 00:05:27, 12ms, 1m30s or PT1M30S. */
public final class TimeSpans {
    private static final Pattern ON_A_CLOCK = Pattern.compile(
            "(?:(?<days>\\d{1,5})(?:\\.| days?,? ))??(?<first>\\d{1,7}):(?<second>[0-5]\\d)(?::(?<third>[0-5]\\d))?(?<fraction>[.,]\\d{1,12})?");
    private static final Pattern PART = Pattern.compile("(\\d[\\d.,]*(?:[eE][+-]?\\d+)?)\\h*(\\p{L}+)\\h*");
    private static final int LONGEST = 60;

    private final Decimal numbers;
    private final Optional<UnitOfTime> stated;
    private final UnitOfTime unit;
    private final Parameter<String> unitOption;

    /** Takes the unit of bare numbers, or else seconds, and the option by which a user states it. */
    public TimeSpans(Decimal numbers, Optional<UnitOfTime> stated, Parameter<String> unitOption) {
        this.numbers = numbers;
        this.stated = stated;
        this.unitOption = unitOption;
        unit = stated.orElse(UnitOfTime.SECONDS);
    }

    /** Says whether a text is a span that shows its own unit, by colons or in letters. */
    public static boolean showsUnit(String text) {
        return text.length() <= LONGEST
                && (ON_A_CLOCK.matcher(text).matches()
                        || !Double.isNaN(sumOfParts(text, new Decimal('.')))
                        || !Double.isNaN(sumOfParts(text, new Decimal(','))));
    }

    /** Says whether a text is a span in any form. */
    public static boolean isSpan(String text) {
        return Decimal.isNumber(text) || showsUnit(text);
    }

    /** Returns the seconds in a text, or NaN. */
    public double seconds(String text) {
        return numbers.read(text) ? unit.seconds(numbers) : secondsShown(text);
    }

    /**
     * Returns the nanoseconds in a text, or {@link DateTimes#UNREADABLE}.
     *
     * @throws ArithmeticException if they do not fit
     */
    public long nanos(String text) {
        if (numbers.read(text)) {
            return unit.nanos(numbers);
        }
        double nanos = secondsShown(text) * 1e9;
        if (nanos >= 0x1p63) {
            throw new ArithmeticException("too large");
        }
        return Double.isNaN(nanos) ? DateTimes.UNREADABLE : Math.round(nanos);
    }

    private double secondsShown(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        Matcher clock = ON_A_CLOCK.matcher(text);
        if (!clock.matches()) {
            return sumOfParts(text, numbers);
        }
        double seconds = 60.0 * Integer.parseInt(clock.group("first")) + Integer.parseInt(clock.group("second"));
        if (clock.group("third") != null) {
            seconds = 60 * seconds + Integer.parseInt(clock.group("third"));
        } else if (clock.group("fraction") == null && startsWithHours(text)) {
            seconds *= 60;
        }
        if (clock.group("fraction") != null) {
            seconds += Double.parseDouble(clock.group("fraction").replace(',', '.'));
        }
        return seconds + (clock.group("days") == null ? 0 : 86_400.0 * Integer.parseInt(clock.group("days")));
    }

    private boolean startsWithHours(String twoParts) {
        if (stated.isEmpty()) {
            throw new InputException(
                    unitOption,
                    Wording.quote(twoParts) + " may be minutes and seconds, or hours and minutes; set " + unitOption
                            + " to min or h, whichever comes first");
        }
        return unit == UnitOfTime.HOURS;
    }

    private static double sumOfParts(String text, Decimal numbers) {
        Matcher part = PART.matcher(text);
        int at = text.startsWith("PT") ? 2 : 0;
        double seconds = at == text.length() ? Double.NaN : 0;
        for (; at < text.length(); at = part.end()) {
            if (!part.region(at, text.length()).lookingAt() || !numbers.read(part.group(1))) {
                return Double.NaN;
            }
            // A capital M stands for minutes only in ISO 8601; elsewhere it is millions.
            boolean minutes = part.group(2).equals(text.startsWith("PT") ? "M" : "m");
            Optional<UnitOfTime> named = UnitOfTime.named(minutes ? "min" : part.group(2));
            if (named.isEmpty()) {
                return Double.NaN;
            }
            seconds += named.get().seconds(numbers);
        }
        return seconds;
    }
}
