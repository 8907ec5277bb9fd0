package dev.weir.engine.internal.wording;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.engine.internal.input.Amounts;
import dev.weir.engine.internal.run.Answer;
import dev.weir.engine.internal.run.Searched;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names one answer's measures and settings as people would, with their units. */
public final class Phrases {
    private static final int DIGITS_OF_A_SETTING = 4;
    private static final int MOST_DIGITS = 9;

    final Answer answer;
    final ModelInfo model;

    public Phrases(Answer answer, ModelInfo model) {
        this.answer = answer;
        this.model = model;
    }

    Measure measure(String id) {
        return model.measures().stream()
                .filter(measure -> measure.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the measures that matter most, of those that were computed: the limited ones, then the model's headline. */
    public List<Measure> leading() {
        List<Measure> scalars = answer.measures.keySet().stream()
                .map(this::measure)
                .filter(measure -> measure.shape() == Measure.Shape.SCALAR)
                .toList();
        // A study that lists its measures leads with those, in its own order.
        return Stream.concat(
                        answer.verdicts.stream().map(verdict -> measure(verdict.measure())),
                        answer.listsMeasures
                                ? scalars.stream()
                                : model.headline().stream().filter(this::hasNumber))
                .distinct()
                .toList();
    }

    public List<Result.Figure> headline() {
        return leading().stream()
                .map(measure -> new Result.Figure(measure.id(), measure.label(), value(measure), interval(measure)))
                .toList();
    }

    boolean hasNumber(Measure measure) {
        return !Double.isNaN(number(measure));
    }

    /** Returns a measure's value or estimate, or NaN. */
    double number(Measure measure) {
        return Answer.number(answer.measures.get(measure.id()));
    }

    /** Returns "4.5 ms", or "under 1e-7" for something that a run never saw. */
    String value(Measure measure) {
        Value value = answer.measures.get(measure.id());
        if (value instanceof Value.Estimate estimate && estimate.value() == 0 && estimate.high() > 0) {
            return "under " + amount(measure, estimate.high(), 2);
        }
        return hasNumber(measure)
                ? amount(measure, number(measure), Amounts.DIGITS)
                : value instanceof Value.Undefined undefined ? "unknown: " + undefined.reason() : "unknown";
    }

    /** Returns the value with as many digits as it takes to tell it from a limit. */
    String valueBeside(Measure measure, double limit) {
        for (int digits = Amounts.DIGITS;
                digits <= MOST_DIGITS && hasNumber(measure) && number(measure) != 0;
                digits++) {
            String text = amount(measure, number(measure), digits);
            if (!text.equals(amount(measure, limit, digits))) {
                return text;
            }
            if (Math.abs(number(measure) - limit) <= 1e-6 * Math.abs(limit)) {
                break;
            }
        }
        return value(measure);
    }

    /** Returns "4.3 ms to 4.7 ms", or the empty string for a value without an interval to show. */
    String interval(Measure measure) {
        return answer.measures.get(measure.id()) instanceof Value.Estimate estimate
                        && estimate.value() != 0
                        && estimate.high() > estimate.low()
                ? amount(measure, estimate.low(), Amounts.DIGITS) + " to "
                        + amount(measure, estimate.high(), Amounts.DIGITS)
                : "";
    }

    String amount(Measure measure, double value, int digits) {
        return model.load().equals(Optional.of(measure))
                ? Amounts.share(value, digits)
                : Amounts.of(measure, value, answer.inSeconds, digits);
    }

    /** Returns "the mean wait". */
    static String name(Measure measure) {
        // A label such as "Rejected" needs a noun to stand in a sentence.
        return (measure.label().matches("\\w+ed") && measure.unit().equals(Measure.PROBABILITY) ? "the share " : "the ")
                + lowerCase(measure.label());
    }

    /** Returns "24 servers" or "a waiting room of 22 places". */
    String setting(Searched searched) {
        String value = settingValue(searched, answer.parameters.get(searched.path()));
        if (countsItself(searched)) {
            return value + " " + searched.noun();
        }
        String label = lowerCase(searched.label());
        boolean counted = !searched.noun().isEmpty() && !answer.dimensions.containsKey(searched.path());
        return ("aeio".indexOf(label.charAt(0)) >= 0 ? "an " : "a ") + label + " of " + value
                + (counted ? " " + searched.noun() : "");
    }

    /** Says whether the noun alone names the parameter, as "servers" and "waiting places" do. */
    boolean countsItself(Searched searched) {
        return !searched.noun().isEmpty()
                && !answer.dimensions.containsKey(searched.path())
                && searched.label()
                        .toLowerCase(Locale.ROOT)
                        .startsWith(searched.noun().split(" ", -1)[0]);
    }

    /** Writes a value of a searched parameter, rounded to the side on which the limits hold. */
    String settingValue(Searched searched, @Nullable Object value) {
        MathContext rounding =
                new MathContext(DIGITS_OF_A_SETTING, searched.minimised() ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return value instanceof Number number
                ? Amounts.of(
                        number.doubleValue(), answer.dimensions.getOrDefault(searched.path(), Dimension.NONE), rounding)
                : String.valueOf(value);
    }

    String settings() {
        return list(answer.searched.stream().map(this::setting).toList());
    }

    /** Joins "a", "a and b", "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Leaves an abbreviation, such as TCP, as it is. */
    static String lowerCase(String label) {
        return label.length() > 1 && Character.isUpperCase(label.charAt(1))
                ? label
                : label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
    }

    static String sentence(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + ".";
    }
}
