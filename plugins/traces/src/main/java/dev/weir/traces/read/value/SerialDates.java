package dev.weir.traces.read.value;

/**
 * A spreadsheet's dates: days since the end of 1899, with the time of day as the fraction. One object gathers the
 * evidence that a column holds them. Its numbers must all lie between 30,000 and 60,000 (the years 1982 to 2064), and
 * fall on whole seconds or milliseconds as nearly as their digits allow.
 */
public final class SerialDates {
    /** The serial date of 1 January 1970. */
    public static final int EPOCH_DAY = 25_569;

    private static final int FIRST = 30_000;
    private static final int LAST = 60_000;
    private static final long SECOND = 1_000_000_000;
    private static final long MILLISECOND = 1_000_000;

    /** A hundred-thousandth of a day is 864 ms, so any number with this few decimals falls on a millisecond. */
    private static final int ALWAYS_ON_A_MILLISECOND = 5;

    /** Spreadsheets keep 15 digits, whatever they print. */
    private static final int MOST_DECIMALS = 10;

    /** Other numbers may pass the test this often. */
    private static final double MOST_CHANCE = 0.01;

    private boolean inRange = true;
    private int decimals;
    private long count;
    private long farthestFromSecond;
    private long farthestFromMillisecond;
    private boolean timesOfDay;

    /** Starts to gather the same evidence for times of day alone, which lie between 0 and 1. */
    public static SerialDates ofTimesOfDay() {
        SerialDates evidence = new SerialDates();
        evidence.timesOfDay = true;
        return evidence;
    }

    /** Says whether a number lies where serial dates do. */
    public static boolean isInRange(double days) {
        return days >= FIRST && days <= LAST;
    }

    /** Takes in the number that was read last, and says whether the column may still hold serial dates. */
    public boolean add(Decimal number) {
        inRange &= timesOfDay ? number.value(0) >= 0 && number.value(0) < 1 : isInRange(number.value(0));
        if (inRange) {
            long nanos = UnitOfTime.DAYS.nanos(number);
            count++;
            decimals = Math.max(decimals, number.decimals());
            farthestFromSecond = Math.max(farthestFromSecond, Math.abs(nanos - nearest(nanos, SECOND)));
            farthestFromMillisecond = Math.max(farthestFromMillisecond, Math.abs(nanos - nearest(nanos, MILLISECOND)));
        }
        return inRange;
    }

    /** Says whether the numbers so far are serial dates. */
    public boolean areSerialDates() {
        return inRange
                && count > 0
                && (farthestFromMillisecond == 0
                        || fallOn(SECOND, farthestFromSecond)
                        || fallOn(MILLISECOND, farthestFromMillisecond));
    }

    /** Says whether the numbers have too few decimals to tell serial dates from seconds, except by their range. */
    public boolean areTooShortToTell() {
        return decimals <= ALWAYS_ON_A_MILLISECOND;
    }

    private boolean fallOn(long tick, long farthest) {
        double rounding = roundingNanos(decimals);
        return farthest <= rounding && Math.pow(2 * rounding / (double) tick, (double) count) <= MOST_CHANCE;
    }

    /** Returns the most that writing a day with so many decimals moves it, with the error of a double. */
    private static double roundingNanos(int decimals) {
        return 86_400e9 * (0.5 * Math.pow(10, -Math.min(decimals, MOST_DECIMALS)) + 1e-11);
    }

    /**
     * Returns the number that was read last, as days, in nanoseconds. It is moved to a whole second or millisecond if
     * only the rounding of its last digit keeps it from there.
     */
    public static long nanos(Decimal number) {
        long nanos = UnitOfTime.DAYS.nanos(number);
        if (number.decimals() > ALWAYS_ON_A_MILLISECOND) {
            double rounding = roundingNanos(number.decimals());
            for (long tick = SECOND; tick >= MILLISECOND; tick /= 1000) {
                if (Math.abs(nanos - nearest(nanos, tick)) <= rounding) {
                    return nearest(nanos, tick);
                }
            }
        }
        return nanos;
    }

    private static long nearest(long nanos, long tick) {
        return Math.floorDiv(nanos + tick / 2, tick) * tick;
    }
}
