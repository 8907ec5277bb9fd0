package dev.weir.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem again in another unit of time. Every time must come out multiplied by the factor, every rate divided
 * by it, and all else unchanged. That finds absolute tolerances, hidden limits and dimensions that were not declared.
 */
final class TimeScale {
    /** Times, and curves over time, may come from root finding or an inverted transform, which aim at this error. */
    private static final double NUMERICAL = 1e-6;

    private final ModelInfo model;
    private final double factor;
    private boolean changed;
    private boolean leftItsRange;

    private TimeScale(ModelInfo model, double factor) {
        this.model = model;
        this.factor = factor;
    }

    /** Returns false if there was nothing to compare: no input has a dimension, or one would leave its declared range. */
    static boolean assertRescales(ModelInfo model, Result original, double factor) {
        return new TimeScale(model, factor).check(original);
    }

    private boolean check(Result original) {
        Study.Builder study = Study.of(model.id()).method(original.method().orElseThrow());
        for (Parameter<?> parameter : model.parameters()) {
            Object value = original.parameters().get(parameter.name());
            if (value != null) {
                study.set(parameter.name(), rescaled(parameter, value.toString()));
            }
        }
        if (!changed || leftItsRange) {
            return false;
        }
        Result rescaled = Studies.solve(study);
        for (Measure measure : model.measures()) {
            compare(
                    measure + " at " + original.parameters() + " with times multiplied by " + factor,
                    measure,
                    original.measures().get(measure.id()),
                    rescaled.measures().get(measure.id()));
        }
        return true;
    }

    private String rescaled(Parameter<?> parameter, String text) {
        if (parameter.absentAs().filter(text::equals).isPresent()) {
            return text;
        }
        if (parameter.type() == Parameter.Type.CHOICE) {
            return EchoedChoice.of(parameter, text).rewritten(this::rescaled);
        }
        if (factorOf(parameter.dimension()) == 1 || text.equals("inf")) {
            return text;
        }
        if (parameter.type() == Parameter.Type.TABLE) {
            return Pattern.compile(",")
                    .splitAsStream(text)
                    .map(pair ->
                            number(parameter, pair.substring(0, pair.indexOf(':'))) + pair.substring(pair.indexOf(':')))
                    .collect(joining(","));
        }
        return number(parameter, text);
    }

    private String number(Parameter<?> parameter, String text) {
        double value = Studies.number(text, parameter.dimension()) * factorOf(parameter.dimension());
        changed = true;
        leftItsRange |= !parameter.range().contains(value) || parameter.type() == Parameter.Type.INTEGER;
        return Numbers.exact(value);
    }

    private double factorOf(Dimension dimension) {
        return switch (dimension) {
            case TIME -> factor;
            case RATE, DATA_RATE -> 1 / factor;
            case NONE, DATA -> 1;
        };
    }

    private void compare(String what, Measure measure, @Nullable Value before, @Nullable Value after) {
        double scale = factorOf(measure.dimension());
        boolean numerical = measure.dimension() == Dimension.TIME || measure.xDimension() == Dimension.TIME;
        double tolerance = numerical ? NUMERICAL : Closeness.EXACT;
        if (before instanceof Value.Scalar from && after instanceof Value.Scalar to) {
            Closeness.assertClose(what, to.value(), from.value() * scale, tolerance);
        } else if (before instanceof Series from && after instanceof Series to) {
            // A series that ends where it falls below some level may gain or lose a point by rounding.
            assertThat(Math.abs(to.size() - from.size()))
                    .as("the change in length of " + what)
                    .isLessThan(2);
            // An inverted transform's error is a share of the curve's height, however low the point.
            double noise = numerical ? Closeness.EXACT * SimulationChecks.highest(from) : 0;
            for (int i = 0; i < Math.min(from.size(), to.size()); i++) {
                Closeness.assertClose(
                        "x " + i + " of " + what, to.x(i), from.x(i) * factorOf(measure.xDimension()), tolerance);
                if (Math.abs(to.y(i) / scale - from.y(i)) > noise) {
                    Closeness.assertClose("y " + i + " of " + what, to.y(i), from.y(i) * scale, tolerance);
                }
            }
        } else {
            assertThat(before == null || before instanceof Value.Undefined)
                    .as("%s is %s, and was %s", what, after, before)
                    .isTrue()
                    .isEqualTo(after == null || after instanceof Value.Undefined);
        }
    }
}
