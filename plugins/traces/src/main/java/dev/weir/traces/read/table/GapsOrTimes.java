package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.table.ColumnName.Role;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells a column of arrival times from one of the gaps between arrivals, by its name and the order of its numbers. */
final class GapsOrTimes {
    /** Values are in order if at most this share of their steps go against the rest. */
    private static final double MOST_DISORDER = 0.2;

    /** Times in local disorder, as in a log written when requests end, still rise this often over half the rows. */
    private static final double LEAST_TREND = 0.9;

    private static final int FEWEST_TO_DOUBT_A_NAME = 8;
    private static final double LEAST_EPOCH_SECONDS = 1e8;

    private GapsOrTimes() {}

    static boolean holdsGaps(TableReading table, int column) {
        TableStart start = table.start();
        if (table.options().has(ReadOptions.TIME_VALUES)) {
            return table.options().is(ReadOptions.TIME_VALUES, "gaps");
        }
        if (start.name(column).fits(Role.GAP)) {
            return true;
        }
        double[] values = table.marks().numbers(column);
        boolean ordered = Arrays.stream(values).allMatch(value -> value > LEAST_EPOCH_SECONDS) || isOrdered(values);
        if (start.name(column).fits(Role.TIME)) {
            boolean isExport = table.layout().packetNumber != ABSENT;
            return (looksLikeGaps(values, ordered) || (isExport && repeatsOneGap(values)))
                    && holdsGapsDespiteItsName(table, column, values);
        }
        table.warnings()
                .add("The numbers in " + start.caption(column) + " were read as "
                        + (ordered
                                ? "arrival times, since they are in order"
                                : "gaps between arrivals, since they are in no order")
                        + ". Set timeValues to times, gaps or durations to settle it.");
        return !ordered;
    }

    private static boolean isOrdered(double[] values) {
        long rises = countSteps(values, 1, 1);
        long falls = countSteps(values, 1, -1);
        return rises + falls > 0 && (double) Math.min(rises, falls) <= MOST_DISORDER * (double) (rises + falls);
    }

    private static long countSteps(double[] values, int length, int sign) {
        return IntStream.range(length, values.length)
                .filter(i -> sign * (values[i] - values[i - length]) > 0)
                .count();
    }

    private static boolean looksLikeGaps(double[] values, boolean ordered) {
        if (values.length < 4 || Arrays.stream(values).allMatch(value -> value == values[0])) {
            return false;
        }
        int half = values.length / 2;
        long rises = countSteps(values, half, 1);
        long falls = countSteps(values, half, -1);
        boolean trend = rises > 0
                && (double) rises >= LEAST_TREND * (double) (rises + falls)
                && (half >= FEWEST_TO_DOUBT_A_NAME || countSteps(values, 1, -1) < 2);
        return !ordered && !trend;
    }

    /** Says whether the numbers are those of a steady stream's gaps: 0, and then always the same. */
    private static boolean repeatsOneGap(double[] values) {
        return values.length >= 4
                && values[0] == 0
                && values[1] > 0
                && Arrays.stream(values).skip(1).allMatch(value -> value == values[1]);
    }

    /** Wireshark calls its column "Time" even when it shows the seconds since the previous packet. */
    private static boolean holdsGapsDespiteItsName(TableReading table, int column, double[] values) {
        String caption = table.start().caption(column);
        int number = table.layout().packetNumber;
        if (number != ABSENT
                && table.start().name(column).rank(Role.TIME)
                        >= ColumnName.of("time").rank(Role.TIME)) {
            boolean inCaptureOrder = countSteps(table.marks().numbers(number), 1, -1) == 0;
            if (inCaptureOrder) {
                table.warnings()
                        .add(
                                "The numbers in " + caption + " were read as gaps since the previous packet, as"
                                        + " Wireshark can export them, since they do not rise. Set timeValues to times if they are not.");
            }
            return inCaptureOrder;
        }
        if (values.length >= FEWEST_TO_DOUBT_A_NAME && (values[0] == 0 || isSkewed(values))) {
            throw new InputException(
                    ReadOptions.TIME_VALUES,
                    "the numbers in " + caption + " do not rise, so they may be gaps between arrivals, or times in no"
                            + " order; set timeValues to gaps or times");
        }
        return false;
    }

    /** Shuffled times fill their range evenly, while most gaps are far below the longest. */
    private static boolean isSkewed(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double range = sorted[sorted.length - 1] - sorted[0];
        return sorted[0] >= 0 && sorted[0] < range && sorted[sorted.length / 2] - sorted[0] < range / 4;
    }

    /** Warns if packets are missing from an export whose gaps may still count from them. */
    static void checkNumbering(TableReading table, int column) {
        int number = table.layout().packetNumber;
        if (number == ABSENT
                || table.start().name(column).words().contains("displayed")
                || !table.options().get(ReadOptions.ROWS).isEmpty()) {
            return;
        }
        double[] numbers = table.marks().numbers(number);
        if (IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] > numbers[i - 1] + 1)) {
            table.warnings()
                    .add(
                            "The packet numbers skip. If the gaps in "
                                    + table.start().caption(column)
                                    + " count from packets that were not exported, the rate is too high; export absolute times instead.");
        }
    }
}
