package dev.weir.engine.internal.input;

import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Value;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A limit on a scalar measure, such as {@code loss<=1e-6}. */
public record Requirement(Measure measure, boolean upper, boolean strict, Quantity bound) {
    private static final String FIELD = "require";
    private static final Pattern FORM = Pattern.compile("([^<>=≤≥]++)(<=|>=|≤|≥|<|>)([^<>=]++)");

    public static Requirement parse(ModelInfo model, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InputException(FIELD, Names.quote(text) + " is not a limit such as loss<=1e-6 or goodput>=0.9");
        }
        List<Measure> scalars = model.measures().stream()
                .filter(m -> m.shape() == Measure.Shape.SCALAR)
                .toList();
        Measure measure = Names.pick(FIELD, "scalar measure", parts.group(1).strip(), scalars, Measure::id);
        String relation = parts.group(2);
        boolean upper = relation.startsWith("<") || relation.equals("≤");
        boolean strict = relation.equals("<") || relation.equals(">");
        String number = parts.group(3).strip();
        Quantity bound =
                Quantity.parse(FIELD, number, measure.dimension()).require(FIELD, number, List.of(measure.dimension()));
        if (Double.isInfinite(bound.value())) {
            throw new InputException(FIELD, "must be a finite number, not " + Names.quote(number));
        }
        return new Requirement(measure, upper, strict, bound);
    }

    public double limit() {
        return bound.value();
    }

    /** Returns the number that is held against the limit: of a simulated value, the worse end of its interval. */
    public OptionalDouble tested(@Nullable Value value) {
        if (value instanceof Value.Estimate estimate) {
            return OptionalDouble.of(upper ? estimate.high() : estimate.low());
        }
        return value instanceof Value.Scalar scalar ? OptionalDouble.of(scalar.value()) : OptionalDouble.empty();
    }

    public boolean isMetBy(double tested) {
        return tested == limit() ? !strict : upper == (tested < limit());
    }

    /** Returns the room left, as a share of the limit (or absolute, for a limit of 0); negative when it is broken. */
    public double margin(double tested) {
        double room = upper ? limit() - tested : tested - limit();
        return limit() == 0 ? room : room / Math.abs(limit());
    }

    @Override
    public String toString() {
        return measure.id() + (upper ? "<" : ">") + (strict ? "" : "=") + Numbers.exact(limit());
    }
}
