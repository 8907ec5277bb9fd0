package dev.weir.api;

import java.util.ArrayList;
import java.util.List;

/** Words what a parameter accepts, for help and for refusals. */
final class Allowed {
    private Allowed() {}

    static String describe(Parameter<?> parameter) {
        return present(parameter)
                + parameter.absentAs().map(word -> ", or " + word).orElse("");
    }

    private static String present(Parameter<?> parameter) {
        return switch (parameter.type()) {
            case NUMBER -> "a number" + bounds(parameter);
            case INTEGER -> "a whole number" + bounds(parameter);
            case TABLE -> "value:weight pairs with values" + bounds(parameter);
            case OPTION -> "one of " + String.join(", ", parameter.options());
            case CHOICE -> "any " + parameter.kind().orElseThrow().label() + (parameter.mayBeZero() ? ", or 0" : "");
            case TEXT -> "text";
            case FILE -> "a file, or " + String.join(", ", parameter.options());
        };
    }

    private static String bounds(Parameter<?> parameter) {
        Interval range = parameter.range();
        String min = Numbers.exact(range.min());
        String max = Numbers.exact(range.max());
        List<String> limits = new ArrayList<>();
        if (range.minIncluded() && range.maxIncluded()) {
            limits.add("from " + min + " to " + max);
        } else {
            if (Double.isFinite(range.min())) {
                limits.add(range.minIncluded() ? "from " + min : "above " + min);
            }
            if (Double.isFinite(range.max())) {
                limits.add((range.maxIncluded() ? "at most " : "below ") + max);
            }
        }
        parameter.cappedBy().ifPresent(cap -> limits.add("at most " + cap));
        return (limits.isEmpty() ? "" : " " + String.join(" and ", limits))
                + (parameter.mayBeInfinite() ? ", or inf" : "");
    }
}
