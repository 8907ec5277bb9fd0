package dev.weir.engine.internal.input;

import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Interval;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.engine.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands a sweep: {@code 1..20}, {@code 0.1..0.9:0.05}, {@code 1e-4..1:log25}, single values, and lists of these. */
public final class Ranges {
    private static final int INTERVALS_WITHOUT_STEP = 20;
    private static final int MOST_STEPS_OF_A_UNIT = 100;

    private static final Pattern HYPHENATED = Pattern.compile("[\\d. ]++-[\\d. ]++");

    private Ranges() {}

    /** Returns the values as texts. They are checked against the parameter later, point by point. */
    public static List<String> expand(Parameter<?> parameter, String field, List<String> items) {
        if (items.isEmpty()) {
            throw new InputException(field, "a sweep needs at least one value, or a range such as 1..20");
        }
        if (items.size() > 1 || parameter.type() == Parameter.Type.TABLE) {
            return expandEach(parameter, field, items);
        }
        try {
            return expandEach(parameter, field, Lists.split(field, items.get(0)));
        } catch (InputException notAList) {
            try {
                return expandEach(parameter, field, items); // Its commas may be decimal ones.
            } catch (InputException notARange) {
                throw notAList;
            }
        }
    }

    /**
     * A range as typed.
     *
     * @param unit the upper end, which stands for the dimension and the unit of both
     */
    public record Span(Interval interval, Quantity unit) {}

    /** Reads {@code low..high}. */
    public static Span span(Parameter<?> parameter, String field, String text) {
        int dots = text.indexOf("..");
        if (dots < 0 || text.contains("...")) {
            throw new InputException(field, Names.quote(text) + " is not a range such as 1..20");
        }
        Quantity from = Values.quantity(parameter, field, text.substring(0, dots));
        Quantity to = Values.quantity(parameter, field, text.substring(dots + 2));
        checkAlike(field, text, from, to);
        if (!(from.value() <= to.value() && Double.isFinite(to.value() - from.value()))) {
            throw new InputException(field, "the range " + Names.quote(text) + " must be finite and run upwards");
        }
        return new Span(new Interval(from.value(), true, to.value(), true), to);
    }

    /** In {@code 1..10ms} the 1 might be a second or a millisecond. */
    private static void checkAlike(String field, String text, Quantity part, Quantity end) {
        if (part.dimension() != end.dimension() && (part.hasUnit() || part.value() != 0)) {
            throw new InputException(
                    field,
                    "in " + Names.quote(text)
                            + ", give every number a unit of the same kind or give none, as in 1ms..10ms:1ms");
        }
    }

    private static List<String> expandEach(Parameter<?> parameter, String field, List<String> items) {
        boolean numeric = switch (parameter.type()) {
            case NUMBER, INTEGER, CHOICE -> true;
            case OPTION, TABLE, TEXT, FILE -> false;
        };
        List<String> values = new ArrayList<>();
        for (String item : items) {
            if (numeric && item.contains("..")) {
                range(parameter, field, item).distinct().forEach(values::add);
            } else if (numeric && HYPHENATED.matcher(item).matches()) {
                throw new InputException(field, Names.quote(item) + " is not a range; write two dots, as in 1..20");
            } else {
                values.add(item.strip());
            }
            limit(field, values.size());
        }
        return values;
    }

    private static Stream<String> range(Parameter<?> parameter, String field, String text) {
        int colon = text.indexOf(':');
        Span span = span(parameter, field, colon < 0 ? text : text.substring(0, colon));
        Dimension dimension = span.unit().dimension();
        boolean whole = parameter.type() == Parameter.Type.INTEGER && dimension != Dimension.TIME;
        String step = colon < 0 ? "" : text.substring(colon + 1).strip();
        DoubleStream values;
        if (colon < 0) {
            values = linear(field, span.interval(), usualStep(span, whole))
                    .map(value -> whole && span.unit().hasUnit() ? Math.rint(value) : value);
        } else if (step.regionMatches(true, 0, "log", 0, 3)) {
            values = logarithmic(field, span.interval(), NumberText.finite(field, step.substring(3)))
                    .map(value -> whole ? Math.rint(value) : value);
        } else {
            Quantity stride = Values.quantity(parameter, field, step);
            checkAlike(field, text, stride, span.unit());
            values = linear(field, span.interval(), stride.value());
        }
        return values.mapToObj(value -> Quantity.text(value, dimension));
    }

    /** One of the unit between whole numbers of it, and otherwise a fixed share of the range. */
    private static double usualStep(Span span, boolean whole) {
        double unit = span.unit().unitSize();
        double width = span.interval().max() - span.interval().min();
        double slack = span.unit().hasUnit() ? 1e-9 : 0;
        boolean wholeEnds = DoubleStream.of(
                        span.interval().min(), span.interval().max())
                .allMatch(end -> Math.abs(end / unit - Math.rint(end / unit)) <= slack);
        boolean byUnits =
                span.unit().hasUnit() ? wholeEnds && width <= MOST_STEPS_OF_A_UNIT * unit : whole || wholeEnds;
        return byUnits || width == 0 ? unit : width / INTERVALS_WITHOUT_STEP;
    }

    private static DoubleStream linear(String field, Interval span, double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InputException(field, "the step of a range must be a finite number above 0");
        }
        double count = Math.floor((span.max() - span.min()) / step + 1e-9) + 1;
        limit(field, count);
        // In decimal, so that 0.1 + 0.2 is the 0.3 that the user means.
        BigDecimal first = BigDecimal.valueOf(span.min());
        BigDecimal stride = BigDecimal.valueOf(step);
        return IntStream.range(0, (int) count)
                .mapToDouble(i -> i == 0 ? span.min() : tidy(first.add(stride.multiply(BigDecimal.valueOf(i))), 15))
                .map(value -> Math.min(value, span.max()));
    }

    private static DoubleStream logarithmic(String field, Interval span, double count) {
        if (!(span.min() > 0) || count < 2 || count != Math.rint(count)) {
            throw new InputException(field, "a log range starts above 0 and has 2 or more points, as in 1e-4..1:log25");
        }
        limit(field, count);
        double from = Math.log10(span.min());
        double step = (Math.log10(span.max()) - from) / (count - 1);
        return IntStream.range(0, (int) count).mapToDouble(i -> {
            double inner = Math.min(span.max(), Math.pow(10, from + i * step));
            return i == 0 ? span.min() : i == count - 1 ? span.max() : tidy(BigDecimal.valueOf(inner), 13);
        });
    }

    private static double tidy(BigDecimal value, int digits) {
        return value.round(new MathContext(digits)).doubleValue();
    }

    private static void limit(String field, double points) {
        if (points > Limits.POINTS) {
            throw new InputException(
                    field, "a study may have at most " + Limits.POINTS + " points, not " + Numbers.rounded(points, 9));
        }
    }
}
