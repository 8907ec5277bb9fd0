package dev.weir.engine.internal.wording;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.engine.SearchReport;
import dev.weir.engine.internal.input.Amounts;
import dev.weir.engine.internal.run.Answer;
import dev.weir.engine.internal.run.Searched;
import dev.weir.engine.internal.run.Verdict;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says what one answer means, for someone who knows no queueing theory. */
public final class Sentences {
    private static final int MEASURES_IN_A_SENTENCE = 2;
    private static final String RELIEF = "It needs a faster server or fewer arrivals.";

    private final Answer answer;
    private final ModelInfo model;
    private final Phrases phrases;

    public Sentences(Answer answer, ModelInfo model) {
        this.answer = answer;
        this.model = model;
        this.phrases = new Phrases(answer, model);
    }

    /** Returns the model's own opening, any overload, and then the answer. */
    public String whole() {
        return String.join(" ", parts());
    }

    List<String> parts() {
        if (answer.error != null) {
            return List.of("This setting has no answer: " + answer.error + ".");
        }
        List<String> sentences = new ArrayList<>(answer.leads);
        SearchReport search = answer.search;
        if (search != null && !search.feasible() && isBeyondAnyBuffer()) {
            sentences.add("No buffer is large enough: " + overload(answer.load) + ". " + RELIEF);
        } else {
            if (answer.load > 1) {
                sentences.add(overloaded(answer.load));
            }
            if (search != null) {
                sentences.add(search.feasible() ? found() : notFound(search));
            } else if (!answer.verdicts.isEmpty()) {
                answer.verdicts.forEach(verdict -> sentences.add(Phrases.sentence(standing(verdict))));
            } else if (!model.fitsFiles() || sentences.isEmpty()) {
                sentences.add(figures());
            }
        }
        if (phrases.leading().stream().anyMatch(measure -> answer.doubts.containsKey(measure.id()))
                && answer.verdicts.stream().noneMatch(this::isInDoubt)) {
            sentences.add("The simulation cannot vouch for all of these numbers; the warnings say why.");
        }
        return sentences;
    }

    static String overloaded(double load) {
        return "The system is overloaded: " + overload(load) + " in the long run, whatever the buffer.";
    }

    private static String overload(double load) {
        // Rounded down, or "at least" would not be true.
        return "the load is " + Amounts.share(load, Amounts.DIGITS) + ", so at least "
                + Amounts.of(100 * (1 - 1 / load), Dimension.NONE, new MathContext(2, RoundingMode.FLOOR))
                + "% is lost";
    }

    /** Says whether a limit asks for less loss than the overload leaves. */
    private boolean isBeyondAnyBuffer() {
        double floor = 1 - 1 / answer.load;
        return answer.load > 1
                && answer.searched.stream().allMatch(searched -> searched.isBuffer() && !searched.confined())
                && answer.verdicts.stream()
                        .anyMatch(verdict -> !verdict.isMet()
                                && verdict.upper()
                                && verdict.limit() < floor
                                && phrases.measure(verdict.measure()).unit().equals(Measure.PROBABILITY)
                                && verdict.value() != null
                                && verdict.value() >= 0.9 * floor);
    }

    private boolean isInDoubt(Verdict verdict) {
        return answer.doubts.containsKey(verdict.measure());
    }

    private String figures() {
        List<String> figures = phrases.leading().stream()
                .filter(measure -> phrases.hasNumber(measure) && !model.load().equals(Optional.of(measure)))
                .limit(MEASURES_IN_A_SENTENCE)
                .map(measure -> Phrases.name(measure) + " is " + about(measure) + phrases.value(measure))
                .toList();
        if (figures.isEmpty()) {
            return Double.isNaN(answer.load) || answer.load > 1
                    ? "There is no other figure to report."
                    : "The load is " + Amounts.share(answer.load, Amounts.DIGITS) + ".";
        }
        return Phrases.sentence(
                (answer.load <= 1 ? "at a load of " + Amounts.share(answer.load, Amounts.DIGITS) + ", " : "")
                        + Phrases.list(figures));
    }

    private String about(Measure measure) {
        return phrases.interval(measure).isEmpty() ? "" : "about ";
    }

    /** Returns "the loss is 2%, over the limit of 1%". */
    private String standing(Verdict verdict) {
        Measure measure = phrases.measure(verdict.measure());
        if (!phrases.hasNumber(measure)) {
            return Phrases.name(measure) + " is " + phrases.value(measure);
        }
        return Phrases.name(measure) + " is " + valueAndLimit(verdict);
    }

    private String valueAndLimit(Verdict verdict) {
        Measure measure = phrases.measure(verdict.measure());
        String value = phrases.valueBeside(measure, verdict.limit());
        // A probability too small for a percentage is easier to hold against a limit that is not one either.
        boolean bare = measure.unit().equals(Measure.PROBABILITY) && !value.endsWith("%");
        String limit = bare ? Numbers.rounded(verdict.limit(), 6) : phrases.amount(measure, verdict.limit(), 6);
        return about(measure)
                + value
                + switch (verdict.status()) {
                    case MET ->
                        value.equals(limit)
                                ? verdict.limit() == 0 ? "" : ", just on the limit"
                                : (verdict.upper() ? ", under" : ", above") + " the limit of " + limit;
                    case BROKEN -> (verdict.upper() ? ", over" : ", short of") + " the limit of " + limit;
                    case UNDECIDED ->
                        (isInDoubt(verdict)
                                ? ", but that estimate cannot be trusted, so the limit of " + limit + " is undecided"
                                : ", too close to the limit of " + limit + " for this run to tell");
                };
    }

    private String found() {
        Searched first = answer.searched.get(0);
        boolean plural = answer.searched.size() > 1
                || (phrases.countsItself(first) && !Objects.equals(answer.parameters.get(first.path()), 1));
        String kept = answer.verdicts.stream()
                .map(verdict -> Phrases.name(phrases.measure(verdict.measure())) + " at " + valueAndLimit(verdict))
                .collect(joining(", and "));
        return Phrases.sentence(phrases.settings() + (plural ? " keep " : " keeps ") + kept);
    }

    private String notFound(SearchReport search) {
        List<Verdict> missed =
                answer.verdicts.stream().filter(verdict -> !verdict.isMet()).toList();
        String nearest = Phrases.sentence("with " + phrases.settings() + ", "
                + missed.stream().map(this::standing).collect(joining(", and ")));
        if (missed.stream().allMatch(this::isInDoubt)) {
            return nearest;
        }
        if (!search.complete()) {
            return "None of the settings that Weir tried meets the " + limits() + ", but it could not try them all. "
                    + nearest;
        }
        String ranges = Phrases.list(answer.searched.stream()
                .map(searched -> Phrases.lowerCase(searched.label())
                        + (searched.confined()
                                ? " from " + phrases.settingValue(searched, searched.from()) + " to "
                                        + phrases.settingValue(searched, searched.to())
                                : ""))
                .toList());
        return "No choice of " + ranges + " meets the " + limits() + ". "
                + nearest.replaceFirst("^With", "At best, with") + " " + advice();
    }

    private String limits() {
        return answer.verdicts.size() > 1 ? "limits together" : "limit";
    }

    private String advice() {
        if (answer.searched.stream().anyMatch(Searched::confined)) {
            return "A wider range may help.";
        }
        if (model.load().isPresent() && answer.searched.stream().allMatch(Searched::isBuffer)) {
            return (answer.verdicts.size() > 1 ? "A larger buffer loses less but makes the wait longer. " : "")
                    + RELIEF;
        }
        return "It needs a looser limit, or a change in another parameter.";
    }
}
