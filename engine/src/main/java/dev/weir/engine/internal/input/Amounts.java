package dev.weir.engine.internal.input;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes numbers as people read them: 4.5 ms, 200 kB, 0.088%, 5,283. */
public final class Amounts {
    public static final int DIGITS = 3;
    private static final double SMALLEST_PERCENTAGE = 1e-6;
    private static final int MOST_DIGITS = 12;

    /** A unit, and the least value that is written in it. */
    private record Step(double from, double size, String name) {}

    private static final List<Step> TIMES = List.of(
            new Step(0, 1e-9, " ns"),
            new Step(1e-6, 1e-6, " µs"),
            new Step(1e-3, 1e-3, " ms"),
            new Step(1, 1, " s"),
            new Step(120, 60, " min"),
            new Step(7200, 3600, " h"),
            new Step(172_800, 86_400, " days"));
    private static final List<Step> RATES = List.of(
            new Step(0, 1 / 3600.0, "/h"),
            new Step(0.5, 1, "/s"),
            new Step(1e6, 1e6, " M/s"),
            new Step(1e9, 1e9, " G/s"));
    private static final List<Step> DATA = thousands(1, "B");
    private static final List<Step> DATA_RATES = thousands(1 / 8.0, "bit/s");

    private Amounts() {}

    private static List<Step> thousands(double size, String unit) {
        List<String> prefixes = List.of("", "k", "M", "G", "T");
        return IntStream.range(0, prefixes.size())
                .mapToObj(i -> new Step(
                        i == 0 ? 0 : size * Math.pow(1000, i), size * Math.pow(1000, i), " " + prefixes.get(i) + unit))
                .toList();
    }

    /** Returns the dimension to show: a study of bare numbers has a unit of time of its own, which Weir cannot name. */
    public static Dimension shown(Dimension dimension, boolean inSeconds) {
        return inSeconds || dimension == Dimension.DATA ? dimension : Dimension.NONE;
    }

    /** Writes a measure's value, as a percentage if it is a probability. */
    public static String of(Measure measure, double value, boolean inSeconds, int digits) {
        if (measure.unit().equals(Measure.PROBABILITY)) {
            return share(value, digits);
        }
        String amount = of(value, shown(measure.dimension(), inSeconds), digits);
        if (measure.dimension() != Dimension.NONE || measure.unit().isEmpty()) {
            return amount;
        }
        // "1 packet", not "1 packets".
        return amount + " "
                + (amount.equals("1") ? measure.unit().replaceFirst("(?<=^[a-z]{3,20})s$", "") : measure.unit());
    }

    public static String of(double value, Dimension dimension, int digits) {
        return of(value, dimension, new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    /** Writes a value in the unit that suits it. The rounding may go one way, so that a size stays on the safe side. */
    public static String of(double value, Dimension dimension, MathContext rounding) {
        List<Step> steps = switch (dimension) {
            case NONE -> List.of(new Step(0, 1, ""));
            case TIME -> TIMES;
            case RATE -> RATES;
            case DATA -> DATA;
            case DATA_RATE -> DATA_RATES;
        };
        // Zero takes the unit that 1 would.
        double size = value == 0 ? 1 : Math.abs(value) * (1 + 1e-9);
        Step step = steps.stream()
                .filter(candidate -> size >= candidate.from)
                .reduce((first, last) -> last)
                .orElseThrow();
        return Double.isInfinite(value) ? "inf" : number(value / step.size, rounding) + step.name;
    }

    /** Writes a probability or a load. Only what is within a millionth of 1 becomes 100%. */
    public static String share(double value, int digits) {
        if (value > 0 && value * (1 + 1e-4) < SMALLEST_PERCENTAGE) {
            return Numbers.rounded(value, Math.max(2, digits - 1));
        }
        String text = number(100 * value, new MathContext(digits, RoundingMode.HALF_EVEN));
        return text.equals("100") && Math.abs(value - 1) > 1e-6 && digits < MOST_DIGITS
                ? share(value, digits + 1)
                : text + "%";
    }

    /** Writes a count in full. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    private static String number(double value, MathContext rounding) {
        // First to a few digits fewer than a double has, so that 0.30000000000000004 is not rounded up.
        BigDecimal tidy = new BigDecimal(value).round(new MathContext(MOST_DIGITS + 2));
        if (Math.abs(value) >= 1000 && Math.abs(value) < 1e12) {
            return count(tidy.setScale(0, rounding.getRoundingMode()).longValue());
        }
        return Numbers.rounded(tidy.round(rounding).doubleValue(), rounding.getPrecision());
    }
}
