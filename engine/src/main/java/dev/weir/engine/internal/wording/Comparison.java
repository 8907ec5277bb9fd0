package dev.weir.engine.internal.wording;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Value;
import dev.weir.engine.internal.input.Amounts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Says how the answers of a sweep, or of several scenarios, compare. */
public final class Comparison {
    private static final int MEASURES_COMPARED = 3;

    private final List<Phrases> all;
    private final List<Phrases> solved;
    private final List<Measure> listed;

    /** @param listed the measures that the study lists, of which the first leads; empty if it lists none */
    public Comparison(List<Phrases> all, List<Measure> listed) {
        this.all = all;
        this.solved = all.stream().filter(point -> point.answer.error == null).toList();
        this.listed = listed.stream()
                .filter(measure -> measure.shape() == Measure.Shape.SCALAR)
                .toList();
    }

    public String sentence() {
        Phrases last = solved.get(solved.size() - 1);
        // A set, since the words of a lone point open as these do.
        Set<String> sentences = new LinkedHashSet<>(
                solved.stream().allMatch(point -> point.answer.leads.equals(last.answer.leads))
                        ? last.answer.leads
                        : List.of());
        long overloaded = solved.stream().filter(point -> point.answer.load > 1).count();
        if (overloaded > 0 && solved.stream().allMatch(point -> point.answer.load == last.answer.load)) {
            sentences.add(Sentences.overloaded(last.answer.load));
        }
        List<Phrases> rivals = solved.stream()
                .filter(point -> point.answer.at.equals(last.answer.at))
                .toList();
        List<Phrases> lastScenario = solved.stream()
                .filter(point -> point.answer.scenario.equals(last.answer.scenario))
                .toList();
        if (rivals.stream().anyMatch(point -> !point.answer.scenario.equals(last.answer.scenario))) {
            sentences.add(ranking(
                    rivals, last.answer.at.isEmpty() ? "" : "at " + at(last) + ", ", point -> point.answer.scenario));
        } else if (lastScenario.size() == 1) {
            sentences.addAll(new Sentences(last.answer, last.model).parts());
        } else {
            sentences.add(sweep(lastScenario));
        }
        if (overloaded > 0 && solved.stream().anyMatch(point -> point.answer.load != last.answer.load)) {
            sentences.add("The load is over 100% at " + points(overloaded)
                    + ", where some loss is certain whatever the buffer.");
        }
        long doubted = solved.stream()
                .filter(point ->
                        measures(point).stream().anyMatch(measure -> point.answer.doubts.containsKey(measure.id())))
                .count();
        if (doubted > 0) {
            sentences.add("The simulation cannot vouch for " + points(doubted) + "; the warnings say why.");
        }
        if (solved.size() < all.size()) {
            sentences.add("There is no answer at " + points(all.size() - solved.size()) + ".");
        }
        return String.join(" ", sentences);
    }

    private String points(long count) {
        return Amounts.count(count) + " of " + Amounts.count(all.size()) + " points";
    }

    private List<Measure> measures(Phrases point) {
        return (listed.isEmpty() ? point.leading() : listed)
                .stream().filter(point::hasNumber).toList();
    }

    private String sweep(List<Phrases> points) {
        Phrases first = points.get(0);
        Phrases last = points.get(points.size() - 1);
        if (last.answer.at.size() == 1 && !(last.answer.at.values().iterator().next() instanceof Number)) {
            // Choices such as schemes have no order, so they are ranked as scenarios are.
            String where = last.answer.scenario.isEmpty() ? "" : "with " + last.answer.scenario + ", ";
            return ranking(points, where, point -> shortName(point, points));
        }
        String opening = (last.answer.scenario.isEmpty() ? "" : "under " + last.answer.scenario + ", ")
                + span(first, last) + ", ";
        if (last.answer.search != null) {
            return Phrases.sentence(opening + "the answer goes from " + outcome(first) + " to " + outcome(last));
        }
        return measures(last).stream()
                .filter(first::hasNumber)
                .findFirst()
                .map(measure -> Phrases.sentence(opening + Phrases.name(measure) + course(measure, points)))
                .orElse("The results are series, which the other formats list.");
    }

    /** Returns "with the waiting room from 1 to 20". */
    private static String span(Phrases first, Phrases last) {
        if (last.answer.at.size() > 1) {
            return "from " + at(first) + " to " + at(last);
        }
        String path = last.answer.at.keySet().iterator().next();
        String label = Phrases.lowerCase(last.answer.atLabels.getOrDefault(path, path));
        return "with the " + label + " from " + swept(first, path) + " to " + swept(last, path);
    }

    /** Gives a measure's first and last values, and any dip or peak between them, which the ends would hide. */
    private static String course(Measure measure, List<Phrases> points) {
        Phrases first = points.get(0);
        Phrases last = points.get(points.size() - 1);
        List<Phrases> ranked = ranked(measure, points);
        Phrases lowest = ranked.get(0);
        Phrases highest = ranked.get(ranked.size() - 1);
        List<String> turns = new ArrayList<>();
        if (!isTied(measure, lowest, first) && !isTied(measure, lowest, last)) {
            turns.add("lowest at " + place(lowest) + " (" + lowest.value(measure) + ")");
        }
        if (!isTied(measure, first, highest) && !isTied(measure, last, highest)) {
            turns.add("highest at " + place(highest) + " (" + highest.value(measure) + ")");
        }
        if (turns.isEmpty() && first.value(measure).equals(last.value(measure))) {
            return " stays at " + first.value(measure);
        }
        return " goes from " + first.value(measure) + " to " + last.value(measure)
                + (turns.isEmpty() ? "" : ". It is " + Phrases.list(turns));
    }

    private static List<Phrases> ranked(Measure measure, List<Phrases> points) {
        return points.stream()
                .filter(point -> point.hasNumber(measure))
                .sorted(Comparator.comparing(point -> point.number(measure)))
                .toList();
    }

    private static String outcome(Phrases point) {
        return point.answer.search != null && point.answer.search.feasible()
                ? point.settings()
                : "no setting that meets the limits";
    }

    /** Names a point by its one swept value, or in full if there are two. */
    private static String place(Phrases point) {
        return point.answer.at.size() > 1
                ? at(point)
                : swept(point, point.answer.at.keySet().iterator().next());
    }

    private static String at(Phrases point) {
        return point.answer.at.keySet().stream()
                .map(path -> path + " = " + swept(point, path))
                .collect(joining(" and "));
    }

    private static String swept(Phrases point, String path) {
        Object value = point.answer.at.get(path);
        return value instanceof Number number
                ? Amounts.of(number.doubleValue(), point.answer.atDimensions.getOrDefault(path, Dimension.NONE), 4)
                : String.valueOf(value);
    }

    /** Returns a swept choice without its settings, unless another of the points differs from it only in those. */
    private static String shortName(Phrases point, List<Phrases> points) {
        Function<Phrases, String> bare = any -> place(any).replaceFirst("\\(.*", "");
        return points.stream().map(bare).filter(bare.apply(point)::equals).count() == 1
                ? bare.apply(point)
                : place(point);
    }

    private String ranking(List<Phrases> rivals, String where, Function<Phrases, String> name) {
        if (rivals.stream().allMatch(point -> point.answer.search != null)) {
            return Phrases.sentence(where + "the answer is "
                    + Phrases.list(rivals.stream()
                            .map(point -> outcome(point) + " under " + name.apply(point))
                            .toList()));
        }
        List<Measure> shared = measures(rivals.get(0)).stream()
                .filter(measure -> rivals.stream().allMatch(point -> point.hasNumber(measure)))
                .limit(MEASURES_COMPARED)
                .toList();
        if (shared.isEmpty()) {
            return "The scenarios have no figure in common.";
        }
        Measure lead = shared.get(0);
        List<Phrases> ranked = ranked(lead, rivals);
        Phrases lowest = ranked.get(0);
        Phrases highest = ranked.get(ranked.size() - 1);
        if (isTied(lead, lowest, highest)) {
            return Phrases.sentence(
                    where + Phrases.name(lead) + " is much the same in every case: " + lowest.value(lead));
        }
        List<String> tied = ranked.stream()
                .filter(point -> isTied(lead, lowest, point))
                .map(name)
                .toList();
        String ranking = Phrases.sentence(where + Phrases.name(lead) + " is lowest under " + Phrases.list(tied) + " ("
                + lowest.value(lead) + ") and highest under " + name.apply(highest) + " (" + highest.value(lead) + ")");
        List<String> costs = shared.stream()
                .skip(1)
                .map(measure -> Phrases.name(measure) + " is " + lowest.value(measure)
                        + (lowest.value(measure).equals(highest.value(measure))
                                ? " for both"
                                : " against " + highest.value(measure)))
                .toList();
        return costs.isEmpty()
                ? ranking
                : ranking + " " + Phrases.sentence("between those two, " + String.join(", and ", costs));
    }

    /** Says whether two values read the same, or their intervals overlap. */
    private static boolean isTied(Measure measure, Phrases lower, Phrases higher) {
        return lower.value(measure).equals(higher.value(measure))
                || (lower.answer.measures.get(measure.id()) instanceof Value.Estimate low
                        && higher.answer.measures.get(measure.id()) instanceof Value.Estimate high
                        && low.high() >= high.low());
    }
}
