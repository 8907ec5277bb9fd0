package dev.weir.engine.internal.input;

import dev.weir.api.ChoiceKind;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Weighted;
import dev.weir.engine.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Turns text into the value of a parameter that is not a choice or a file, and checks it against the legal range. */
public final class Values {
    private Values() {}

    /** Reads a number with any unit, and checks nothing but its spelling. */
    static Quantity quantity(Parameter<?> parameter, String field, String typed) {
        String text = typed.strip();
        if (parameter.suffixes().isEmpty()) {
            return Quantity.parse(field, text, expected(parameter));
        }
        // A parameter with suffixes of its own may count in any unit, so the standard ones cannot be trusted on it.
        String suffix = parameter.suffixes().keySet().stream()
                .filter(text::endsWith)
                .max(Comparator.comparing(String::length))
                .orElse("");
        return Quantity.bare(NumberText.parse(field, text.substring(0, text.length() - suffix.length()))
                * parameter.suffixes().getOrDefault(suffix, 1.0));
    }

    /** Returns what a number typed for this parameter measures. For a choice, that is its bare number. */
    private static Dimension expected(Parameter<?> parameter) {
        ChoiceKind kind = parameter.kind().orElse(null);
        return kind == ChoiceKind.TIME
                ? Dimension.TIME
                : kind == ChoiceKind.ARRIVALS ? Dimension.RATE : parameter.dimension();
    }

    /** Reads a number that has no unit, or a unit of one of these dimensions. It does not check the range. */
    static Quantity read(Parameter<?> parameter, String field, String text, List<Dimension> allowed) {
        Quantity quantity;
        try {
            quantity = quantity(parameter, field, text);
        } catch (InputException notANumber) {
            String message = notANumber.errors().get(0).message();
            String suffixes = parameter.suffixes().isEmpty()
                    ? ""
                    : ", with or without one of "
                            + String.join(", ", parameter.suffixes().keySet());
            throw message.endsWith("?")
                    ? notANumber
                    : new InputException(field, message + "; it must be " + parameter.allowed() + suffixes);
        }
        return quantity.require(field, text.strip(), allowed);
    }

    /** Returns the value if the parameter accepts it; it is infinite only where that is allowed. */
    public static double legal(Parameter<?> parameter, String field, double value) {
        boolean legal = Double.isInfinite(value)
                ? value > 0 && parameter.mayBeInfinite()
                : parameter.range().contains(value)
                        && (parameter.type() != Parameter.Type.INTEGER || value == Math.rint(value));
        if (!legal) {
            throw new InputException(field, "must be " + parameter.allowed() + ", not " + Numbers.exact(value));
        }
        return value;
    }

    /** Reads {@code value:weight} pairs, each value by the given reader. */
    static List<Weighted> table(String field, String text, ToDoubleFunction<String> value) {
        String[] rows = text.split(text.contains(";") ? ";" : ",", -1);
        if (rows.length > Limits.TABLE_ROWS) {
            throw new InputException(field, "may have at most " + Limits.TABLE_ROWS + " pairs, not " + rows.length);
        }
        List<Weighted> table = new ArrayList<>();
        for (String row : rows) {
            int colon = row.indexOf(':');
            if (colon < 0) {
                throw new InputException(field, "must be value:weight pairs such as 1:7,12:4, not " + Names.quote(row));
            }
            double weight = NumberText.finite(field, row.substring(colon + 1));
            if (weight < 0) {
                throw new InputException(field, "a weight must be 0 or more, not " + Numbers.exact(weight));
            }
            table.add(new Weighted(value.applyAsDouble(row.substring(0, colon)), weight));
        }
        double total = table.stream().mapToDouble(Weighted::weight).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw new InputException(field, "the weights must have a finite sum above 0");
        }
        return List.copyOf(table);
    }
}
