package dev.weir.engine.internal.run;

import dev.weir.api.Dimension;
import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.engine.SearchReport;
import dev.weir.engine.SimulationReport;
import dev.weir.engine.internal.input.Amounts;
import dev.weir.engine.internal.input.Bound;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.Quantity;
import dev.weir.engine.internal.input.Requirement;
import dev.weir.engine.internal.input.TimeUnits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that one point came to, in a form that can travel between processes. {@code Result} is its public face. */
public final class Answer implements Serializable {
    private static final long serialVersionUID = 1;

    public final String model;
    public final String scenario;
    public final Map<String, Object> at = new LinkedHashMap<>();
    public final Map<String, Object> parameters = new LinkedHashMap<>();

    /** The dimension of each numeric parameter whose unit is known, by path. */
    public final Map<String, Dimension> dimensions = new LinkedHashMap<>();

    /** The dimension of each swept value, as it was typed. */
    public final Map<String, Dimension> atDimensions = new LinkedHashMap<>();

    /** What a sentence calls each swept parameter. */
    public final Map<String, String> atLabels = new LinkedHashMap<>();

    public final Map<String, Value> measures = new LinkedHashMap<>();
    public final Map<String, String> doubts = new LinkedHashMap<>();
    public final Map<String, String> suggestions = new LinkedHashMap<>();
    public final List<String> warnings = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public final List<String> leads = new ArrayList<>();
    public final List<Verdict> verdicts = new ArrayList<>();
    public final List<Searched> searched = new ArrayList<>();
    public boolean inSeconds;

    /** Whether the study named the measures to report. */
    public boolean listsMeasures;

    /** NaN if the model names none. */
    public double load = Double.NaN;

    public @Nullable Method method;
    public @Nullable InputError error;
    public @Nullable SimulationReport simulation;
    public @Nullable SearchReport search;

    private Answer(String model, String scenario) {
        this.model = model;
        this.scenario = scenario;
    }

    static Answer solved(Point point, Evaluation evaluation, Set<String> searched, List<Requirement> requirements) {
        Problem problem = evaluation.problem();
        Answer answer = new Answer(problem.model().info().id(), point.scenario());
        answer.method = problem.method();
        answer.simulation = evaluation.simulation();
        answer.load = evaluation.load();
        answer.listsMeasures = !point.study().measures().isEmpty();
        answer.echo(point, problem, searched, requirements);
        Solution solution = evaluation.solution();
        solution.values().forEach((measure, value) -> answer.measures.put(measure.id(), value));
        evaluation.doubts().forEach((measure, reason) -> answer.doubts.put(measure.id(), reason));
        answer.warnings.addAll(solution.warnings());
        answer.notes.addAll(solution.notes());
        answer.leads.addAll(solution.leads());
        answer.suggestions.putAll(solution.suggestions());
        answer.verdicts.addAll(evaluation.verdicts(requirements));
        return answer;
    }

    private void echo(Point point, Problem problem, Set<String> searchedPaths, List<Requirement> requirements) {
        Bound arguments = problem.arguments();
        TimeUnits times = arguments.timeUnits();
        requirements.forEach(limit ->
                times.add("The limit on " + limit.measure(), limit.measure().dimension(), limit.bound(), false));
        boolean alwaysSeconds = problem.model().info().isInSeconds();
        inSeconds = alwaysSeconds || times.inSeconds();
        // A value that the search chose has no unit to forget, unless the user gave its range.
        Set<String> chosen = searchedPaths.stream()
                .filter(path -> point.study().within().keySet().stream().noneMatch(other -> Names.same(other, path)))
                .collect(Collectors.toSet());
        warnings.addAll(times.warnings(chosen, alwaysSeconds));
        warnings.addAll(arguments.warnings());
        parameters.putAll(arguments.echo());
        Stream.concat(point.at().keySet().stream(), searchedPaths.stream())
                .forEach(path -> arguments.echo(path).ifPresent(value -> parameters.put(path, value)));
        parameters.keySet().forEach(path -> setDimension(path, arguments.dimension(path)));
        point.at().forEach((path, text) -> {
            Object echo = arguments.echo(path).orElse(text);
            // The x axis shows the numbers as typed for a choice, and for a room that is swept over times.
            Optional<Quantity> typed = quantity(text)
                    .filter(quantity -> !(echo instanceof Number)
                            || (quantity.dimension() == Dimension.TIME && arguments.dimension(path) == Dimension.DATA));
            at.put(path, typed.<Object>map(Quantity::value).orElse(echo));
            arguments
                    .parameter(path)
                    .ifPresent(part ->
                            atLabels.put(path, Searched.label(problem.model().info(), path, part)));
            typed.ifPresent(quantity -> atDimensions.put(path, quantity.dimension()));
            atDimensions.putIfAbsent(path, dimensions.getOrDefault(path, Dimension.NONE));
        });
    }

    private void setDimension(String path, Dimension dimension) {
        if (Amounts.shown(dimension, inSeconds) != Dimension.NONE) {
            dimensions.put(path, dimension);
        }
    }

    static Answer failed(String model, Point point, InputError error) {
        Answer answer = new Answer(model, point.scenario());
        answer.error = error;
        point.at()
                .forEach((path, text) -> answer.at.put(
                        path, quantity(text).<Object>map(Quantity::value).orElse(text)));
        answer.parameters.putAll(answer.at);
        return answer;
    }

    private static Optional<Quantity> quantity(String text) {
        try {
            return Optional.of(Quantity.parse("", text, Dimension.NONE))
                    .filter(quantity -> Double.isFinite(quantity.value()));
        } catch (InputException notANumber) {
            return Optional.empty();
        }
    }

    /** Returns a computed or an estimated number, or NaN for any other value. */
    public static double number(@Nullable Value value) {
        return value instanceof Value.Scalar scalar
                ? scalar.value()
                : value instanceof Value.Estimate estimate ? estimate.value() : Double.NaN;
    }

    /** Returns how many numbers its series hold. */
    public long seriesValues() {
        return measures.values().stream()
                .mapToLong(value -> value instanceof Series series ? series.size() : 0)
                .sum();
    }
}
