package dev.weir.engine.internal.run;

import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.engine.PluginException;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Checks what a model returns, so that NaN, infinity or an impossible probability never reaches a user. */
final class Audit {
    /** Sums of rounded probabilities may pass 1 by this much. */
    private static final double ROUNDING = 1e-9;

    private Audit() {}

    /** Returns the wanted measures in order, each with a value or a reason. */
    static Solution of(Problem problem, Solution raw) {
        Solution checked = new Solution();
        raw.warnings().forEach(checked::warn);
        raw.notes().forEach(checked::note);
        raw.leads().forEach(checked::lead);
        raw.suggestions().forEach(checked::suggest);
        for (Measure measure : raw.values().keySet()) {
            if (!problem.model().info().measures().contains(measure)) {
                throw fault(problem, "returned " + measure + ", which its description does not list");
            }
        }
        for (Measure measure : problem.wanted()) {
            Value value = raw.values().get(measure);
            if (value == null) {
                checked.undefined(measure, "the " + problem.method().id() + " method does not give it");
            } else {
                checked.set(measure, check(problem, measure, value));
            }
        }
        return checked;
    }

    private static Value check(Problem problem, Measure measure, Value value) {
        if (!(value instanceof Value.Undefined)
                && (value instanceof Series) != (measure.shape() == Measure.Shape.SERIES)) {
            throw fault(problem, "returned the wrong shape for " + measure + "; a series is described with over()");
        }
        boolean probability = measure.unit().equals(Measure.PROBABILITY);
        double min = probability ? 0 : -Double.MAX_VALUE;
        double max = probability ? 1 + ROUNDING : Double.MAX_VALUE;
        if (value instanceof Value.Scalar scalar) {
            within(problem, measure, scalar.value(), min, max);
            return probability && scalar.value() > 1 ? new Value.Scalar(1) : value;
        }
        if (value instanceof Value.Estimate estimate) {
            within(problem, measure, estimate.value(), min, max);
            within(problem, measure, estimate.high() - estimate.low(), 0, Double.MAX_VALUE);
            return probability
                    ? new Value.Estimate(
                            Math.min(1, estimate.value()), Math.min(1, estimate.low()), Math.min(1, estimate.high()))
                    : value;
        }
        if (value instanceof Series series) {
            boolean passesOne = false;
            for (int i = 0; i < series.size(); i++) {
                passesOne |= series.high(i) > 1 || series.y(i) > 1;
                within(problem, measure, series.y(i), min, max);
                within(
                        problem,
                        measure,
                        series.x(i) + series.high(i) - series.low(i),
                        -Double.MAX_VALUE,
                        Double.MAX_VALUE);
            }
            return probability && passesOne ? atMostOne(series) : value;
        }
        return value;
    }

    /** Takes off the rounding by which a probability passed 1. */
    private static Series atMostOne(Series series) {
        Function<IntToDoubleFunction, double[]> capped = at -> IntStream.range(0, series.size())
                .mapToDouble(i -> Math.min(1, at.applyAsDouble(i)))
                .toArray();
        Series bare = Series.of(
                IntStream.range(0, series.size()).mapToDouble(series::x).toArray(), capped.apply(series::y));
        return series.hasIntervals() ? bare.withIntervals(capped.apply(series::low), capped.apply(series::high)) : bare;
    }

    private static void within(Problem problem, Measure measure, double number, double min, double max) {
        if (!(number >= min && number <= max)) {
            throw fault(
                    problem,
                    "returned " + Numbers.exact(number) + " for " + measure
                            + (Double.isFinite(number) ? ", which is a probability" : ""));
        }
    }

    private static PluginException fault(Problem problem, String what) {
        return new PluginException(problem.model() + " " + what, null);
    }
}
