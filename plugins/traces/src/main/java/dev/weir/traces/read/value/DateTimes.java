package dev.weir.traces.read.value;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of day in one column. A time without an offset is taken as it stands, in no zone. */
public final class DateTimes {
    public static final long UNREADABLE = Long.MIN_VALUE;

    private static final Pattern STAMP =
            Pattern.compile("(?i)\\[?(?:(?<date>.{6,32}?)(?:T|[\\h:_,]+))??(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
                    + "(?::(?<second>[0-6]\\d(?:[.,]\\d+)?))?\\h*(?<half>[ap](?:m|\\.\\h?m\\.?))?\\h*"
                    + "(?:(?:UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?))?\\h*(?<zone>\\p{L}[\\p{L}. ]*)?]?");
    private static final Pattern DATE = Pattern.compile(
            "(?:\\p{L}{3,9},? )??(\\d{1,4}|\\p{L}{3,9})([-/., ]{1,2})(\\d{1,2}|\\p{L}{3,9})[-/., ]{1,2}(\\d{1,4})");
    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("[-\\d.]*\\d[ ,][-\\d., ]*");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final long NANOS_PER_HOUR = 3_600_000_000_000L;
    public static final long NANOS_PER_DAY = 24 * NANOS_PER_HOUR;
    private static final int LONGEST = 100;

    /** A log's second date is within so many days of its first, even over a long weekend. */
    private static final int FEW_DAYS = 7;

    private final Decimal withPoint = new Decimal('.');
    private final ZoneNames zones = new ZoneNames();
    private boolean countsDays = true;
    private String order;
    private String guessedDate = "";
    private long daysPassed;
    private final boolean newestFirst;
    private boolean begun;

    // Until a second date has appeared, a year of two digits may stand at either end.
    private boolean doubtsShortYear;
    private @Nullable MatchResult firstShortDate;

    // The rows of one minute differ only in their seconds, so the rest is read once.
    private String beforeSeconds = "";
    private String afterSeconds = "";
    private long minuteStart;

    /** Starts with the order that the user gave, or else the one that some of the column's values show. */
    public DateTimes(String givenOrder, List<String> sample) {
        order = givenOrder;
        doubtsShortYear = givenOrder.isEmpty();
        newestFirst = !sample.isEmpty() && areFallingTimesOfDay(sample);
        for (String text : sample) {
            if (text.length() > LONGEST) {
                continue;
            }
            Matcher stamp = STAMP.matcher(text);
            Matcher date = DATE.matcher(stamp.matches() && stamp.group("date") != null ? stamp.group("date") : text);
            if (date.matches() && needsOrder(date)) {
                learnOrder(date);
            }
        }
    }

    /** Says whether a clock without dates mostly steps back, taking the shorter way round at midnight. */
    private static boolean areFallingTimesOfDay(List<String> sample) {
        DateTimes clock = withinADay();
        long[] times = sample.stream()
                .filter(DateTimes::isTimeOfDay)
                .mapToLong(clock::nanos)
                .toArray();
        int falls = 0;
        int rises = 0;
        for (int i = 1; i < times.length; i++) {
            long ahead = Math.floorMod(times[i] - times[i - 1], NANOS_PER_DAY);
            falls += ahead > NANOS_PER_DAY / 2 ? 1 : 0;
            rises += ahead > 0 && ahead <= NANOS_PER_DAY / 2 ? 1 : 0;
        }
        return falls > 1 + 2 * rises;
    }

    /** Returns a reader for times of day whose dates stand in another column. */
    public static DateTimes withinADay() {
        DateTimes clock = new DateTimes("", List.of());
        clock.countsDays = false;
        return clock;
    }

    /** Says whether a text is a time of day without a date. */
    public static boolean isTimeOfDay(String text) {
        Matcher stamp = STAMP.matcher(text);
        return isDateTime(text) && stamp.matches() && stamp.group("date") == null;
    }

    /** Says whether a text is a date without a time of day, or at midnight as spreadsheets write such a date. */
    public static boolean isDate(String text) {
        long nanos = new DateTimes("", List.of()).nanos(text);
        return nanos != UNREADABLE && nanos % NANOS_PER_DAY == 0 && !isTimeOfDay(text);
    }

    /** Says whether a text is a date, a time of day or both. */
    public static boolean isDateTime(String text) {
        return new DateTimes("", List.of()).nanos(text) != UNREADABLE;
    }

    /** Returns the nanoseconds since 1970, or since the first midnight if there are no dates; or {@link #UNREADABLE}. */
    public long nanos(String text) {
        if (text.length() > LONGEST) {
            return UNREADABLE;
        }
        int end = text.length() - afterSeconds.length();
        if (!beforeSeconds.isEmpty()
                && end >= beforeSeconds.length() + 2
                && text.startsWith(beforeSeconds)
                && text.endsWith(afterSeconds)) {
            long seconds = seconds(text.substring(beforeSeconds.length(), end));
            if (seconds != UNREADABLE) {
                return minuteStart + seconds;
            }
        }
        try {
            return readWhole(text);
        } catch (DateTimeException | ArithmeticException | NumberFormatException impossible) {
            return UNREADABLE;
        }
    }

    private long seconds(String text) {
        boolean valid = withPoint.read(text.replace(',', '.')) && withPoint.value(0) >= 0 && withPoint.value(0) < 61;
        return valid ? withPoint.rounded(9) : UNREADABLE;
    }

    private long readWhole(String text) {
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches()) {
            return Math.multiplyExact(day(text), NANOS_PER_DAY);
        }
        int hour = Integer.parseInt(stamp.group("hour"));
        if (stamp.group("half") != null) {
            hour = hour % 12 + (Wording.key(stamp.group("half")).equals("pm") ? 12 : 0);
        }
        // Without a date, the hours may be those of a stopwatch.
        int wholeDays = stamp.group("date") == null ? hour / 24 : 0;
        long start = wholeDays * NANOS_PER_DAY
                + LocalTime.of(hour - 24 * wholeDays, Integer.parseInt(stamp.group("minute")))
                        .toNanoOfDay();
        if (stamp.group("offset") != null) {
            start -= ZoneOffset.of(stamp.group("offset")).getTotalSeconds() * 1_000_000_000L;
        } else if (stamp.group("zone") != null) {
            start -= zones.hoursAhead(stamp.group("zone")) * NANOS_PER_HOUR;
        }
        if (stamp.group("date") != null) {
            start = Math.addExact(start, Math.multiplyExact(day(stamp.group("date")), NANOS_PER_DAY));
        } else if (countsDays) {
            // A clock without dates that jumps by more than half a day has passed midnight.
            long jump = start + daysPassed * NANOS_PER_DAY - minuteStart;
            boolean intoTheDayBefore =
                    newestFirst ? begun && jump > NANOS_PER_DAY / 2 : daysPassed > 0 && jump > NANOS_PER_DAY * 23 / 24;
            daysPassed += jump < -NANOS_PER_DAY / 2 ? 1 : intoTheDayBefore ? -1 : 0;
            begun = true;
            start += daysPassed * NANOS_PER_DAY;
        }
        minuteStart = start;
        String second = stamp.group("second");
        beforeSeconds = second == null ? "" : text.substring(0, stamp.start("second"));
        afterSeconds = second == null ? "" : text.substring(stamp.end("second"));
        long seconds = second == null ? 0 : seconds(second);
        return seconds == UNREADABLE ? UNREADABLE : Math.addExact(start, seconds);
    }

    private long day(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches() || SEVERAL_NUMBERS.matcher(text).matches()) {
            throw new DateTimeException("not a date");
        }
        String first = date.group(1);
        String second = date.group(3);
        int last = Integer.parseInt(date.group(4));
        if (isYear(first)) {
            return LocalDate.of(Integer.parseInt(first), month(second), last).toEpochDay();
        }
        if (date.group(4).length() % 2 != 0) {
            throw new DateTimeException("not a year");
        }
        if (doubtsShortYear && last < 100 && !isName(first)) {
            refuseIfYearIsFirst(date.toMatchResult());
        }
        boolean monthFirst = needsOrder(date) ? isMonthFirst(date) : isName(first);
        return LocalDate.of(
                        last < 100 ? 2000 + last : last,
                        month(monthFirst ? first : second),
                        Integer.parseInt(monthFirst ? second : first))
                .toEpochDay();
    }

    /** Read with the year last, 24/01/30 and 24/01/31 would be a year apart where they are meant as a day apart. */
    private void refuseIfYearIsFirst(MatchResult date) {
        if (firstShortDate == null) {
            firstShortDate = date;
        } else if (!firstShortDate.group().equals(date.group())) {
            doubtsShortYear = false;
            if (!firstShortDate.group(4).equals(date.group(4))
                    && Math.abs(roughDayIfYearIsFirst(date) - roughDayIfYearIsFirst(firstShortDate)) <= FEW_DAYS) {
                throw new InputException(
                        ReadOptions.DATE_ORDER,
                        Wording.quote(firstShortDate.group()) + " and " + Wording.quote(date.group())
                                + " seem to start with the year; write it with four digits, or set dateOrder if it is last");
            }
        }
    }

    /** Counts every month as 31 days, so that an impossible date has a number too. */
    private static int roughDayIfYearIsFirst(MatchResult date) {
        return (Integer.parseInt(date.group(1)) * 12 + month(date.group(3))) * 31 + Integer.parseInt(date.group(4));
    }

    /** Within a single day the order makes no difference, so it is asked for only when a second day appears. */
    private boolean isMonthFirst(Matcher date) {
        if (order.isEmpty() && guessedDate.isEmpty()) {
            learnOrder(date);
            guessedDate = date.group();
        }
        if (order.isEmpty() && !guessedDate.equals(date.group())) {
            throw new InputException(
                    ReadOptions.DATE_ORDER,
                    Wording.quote(guessedDate)
                            + " may have its day or its month first; set dateOrder to day-first or month-first");
        }
        return order.equals("month-first");
    }

    private void learnOrder(Matcher date) {
        if (order.isEmpty() && Integer.parseInt(date.group(3)) > 12) {
            order = "month-first";
        } else if (order.isEmpty()
                && (Integer.parseInt(date.group(1)) > 12 || date.group(2).equals("."))) {
            order = "day-first";
        }
    }

    private static boolean needsOrder(Matcher date) {
        return !isYear(date.group(1)) && !isName(date.group(1)) && !isName(date.group(3));
    }

    private static boolean isYear(String part) {
        return part.length() == 4 && !isName(part);
    }

    private static boolean isName(String part) {
        return !Character.isDigit(part.charAt(0));
    }

    private static int month(String part) {
        return isName(part)
                ? MONTHS.indexOf(part.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : Integer.parseInt(part);
    }
}
