package dev.weir.engine;

import dev.weir.api.Measure;
import dev.weir.api.Study;
import dev.weir.engine.internal.run.Plan;
import dev.weir.engine.internal.wording.Comparison;
import dev.weir.engine.internal.wording.Phrases;
import java.util.List;
import java.util.Map;

/** Everything that a study came to. */
public final class Outcome {
    private final List<Result> results;
    private final boolean single;
    private final Map<String, List<Measure>> measures;
    private final boolean namesMeasures;
    private final List<Study> suggestedStudies;

    Outcome(Plan plan, List<Result> results, List<Study> suggestedStudies) {
        this.suggestedStudies = suggestedStudies;
        this.results = List.copyOf(results);
        this.single = plan.single();
        this.measures = plan.measures();
        this.namesMeasures = plan.namesMeasures();
    }

    /** Returns a result for each scenario and swept value. Scenarios change slowest, then the first swept parameter. */
    public List<Result> results() {
        return results;
    }

    /** Says whether the study had neither sweep nor scenarios. */
    public boolean isSingle() {
        return single;
    }

    /**
     * Returns the only result.
     *
     * @throws IllegalStateException if the study had a sweep or scenarios
     */
    public Result single() {
        if (!single) {
            throw new IllegalStateException("the study has a sweep or scenarios; use results()");
        }
        return results.get(0);
    }

    /** Returns the answer in plain words: that of the only result, or how the results compare. */
    public String sentence() {
        return single
                ? single().sentence()
                : new Comparison(
                                results.stream()
                                        .map(result -> new Phrases(result.answer(), result.info()))
                                        .toList(),
                                namesMeasures ? measures() : List.of())
                        .sentence();
    }

    /** Returns the measures that a summary shows: those that the study lists, or else its limits and its models' headlines. */
    public List<Measure> headline() {
        return (namesMeasures
                        ? measures().stream()
                        : results.stream()
                                .flatMap(result -> new Phrases(result.answer(), result.info()).leading().stream()))
                .filter(measure -> measure.shape() == Measure.Shape.SCALAR)
                .distinct()
                .toList();
    }

    /** Returns a study for each model that takes any of the first result's {@linkplain Result#suggestions() suggestions}. */
    public List<Study> suggestedStudies() {
        return suggestedStudies;
    }

    /** Returns the measures that are reported for at least one result. */
    public List<Measure> measures() {
        return measures.values().stream().flatMap(List::stream).distinct().toList();
    }

    /** Returns how many numbers the results' series hold, which is most of their memory. */
    public long seriesValues() {
        return results.stream()
                .mapToLong(result -> result.answer().seriesValues())
                .sum();
    }

    /** Series are listed for a single result, and among several only where the user named them. */
    boolean listsSeries() {
        return single || namesMeasures;
    }
}
