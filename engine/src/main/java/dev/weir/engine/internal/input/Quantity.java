package dev.weir.engine.internal.input;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as the user typed it, with or without a unit.
 *
 * @param value in the stored unit: seconds, bytes, or either of them a second
 * @param dimension that of the unit; {@link Dimension#NONE} for a bare number
 * @param unitSize what one of the typed unit comes to
 */
public record Quantity(double value, Dimension dimension, double unitSize) {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "([+-]?[\\d.,]++(?:[eE][+-]?\\d++)?+)(?:\\s*+/\\s*+([\\d.,]++(?:[eE][+-]?\\d++)?+))?+\\s*+([/\\p{L}].{0,60})");

    static Quantity bare(double value) {
        return new Quantity(value, Dimension.NONE, 1);
    }

    /**
     * Reads a number with any unit. Whether its dimension suits the field is for the caller to say.
     *
     * @param expected what the field measures, which tells 300/5min (a rate) from 1/3ms (a time)
     */
    public static Quantity parse(String field, String text, Dimension expected) {
        if (NumberText.isPlain(text)) {
            return bare(Double.parseDouble(text));
        }
        Matcher parts = NUMBER_AND_UNIT.matcher(NumberText.normalised(text));
        if (!parts.matches()) {
            return bare(NumberText.parse(field, text));
        }
        Unit unit = Unit.named(field, parts.group(1), parts.group(3), expected);
        String divisor = parts.group(2);
        if (divisor != null && expected == Dimension.RATE && unit.dimension() == Dimension.TIME) {
            unit = unit.inverse();
        }
        BigDecimal number = NumberText.exact(field, parts.group(1) + (divisor == null ? "" : "/" + divisor));
        return new Quantity(
                NumberText.stored(field, text, unit.times(number)),
                unit.dimension(),
                unit.times(BigDecimal.ONE).doubleValue());
    }

    /** Reads a finite time, in seconds unless it has another unit. */
    public static double seconds(String field, String text) {
        Quantity time = parse(field, text, Dimension.TIME).require(field, text, List.of(Dimension.TIME));
        return time.hasUnit() ? time.value : NumberText.finite(field, text);
    }

    /** Returns this quantity, or refuses it if it has a unit of any other dimension than these. */
    public Quantity require(String field, String text, List<Dimension> allowed) {
        if (!hasUnit() || allowed.contains(dimension)) {
            return this;
        }
        String needed = allowed.stream()
                .filter(other -> other != Dimension.NONE)
                .map(other -> Unit.noun(other) + ", such as " + Unit.example(other))
                .collect(joining(", or "));
        String plain =
                allowed.contains(Dimension.NONE) ? "a number without a unit" + (needed.isEmpty() ? "" : ", or ") : "";
        throw new InputException(
                field, Names.quote(text) + " is " + Unit.noun(dimension) + ", but this needs " + plain + needed);
    }

    public boolean hasUnit() {
        return dimension != Dimension.NONE;
    }

    /** Writes a number so that it reads back with this dimension. */
    public static String text(double value, Dimension dimension) {
        return Numbers.exact(value) + (Double.isFinite(value) ? dimension.storedUnit() : "");
    }
}
