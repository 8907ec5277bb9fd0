package dev.weir.engine;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Dimension;
import dev.weir.api.InputError;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.engine.internal.format.JsonTrees;
import dev.weir.engine.internal.input.Amounts;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Outcomes and errors as maps and lists, which any JSON library can write. */
public final class ResultJson {
    private ResultJson() {}

    /** Returns a single result, or {@code {"points": [...]}}. */
    public static Map<String, Object> of(Outcome outcome) {
        if (outcome.isSingle()) {
            Map<String, Object> result = of(outcome.single(), true);
            if (!outcome.suggestedStudies().isEmpty()) {
                result.put(
                        "studies",
                        outcome.suggestedStudies().stream()
                                .map(StudyJson::toTree)
                                .toList());
            }
            return result;
        }
        // One point at a time, so that a long sweep is not held twice.
        Iterable<Map<String, Object>> points = () -> outcome.results().stream()
                .map(result -> of(result, result.at().isEmpty()))
                .iterator();
        return JsonTrees.object(
                "sentence",
                outcome.sentence(),
                "headline",
                outcome.headline().stream().map(Measure::id).toList(),
                "points",
                points);
    }

    /** Returns {@code {"errors": [{"field": ..., "message": ...}]}}. */
    public static Map<String, Object> of(List<InputError> errors) {
        return JsonTrees.object("errors", errors.stream().map(ResultJson::of).toList());
    }

    private static Map<String, Object> of(InputError error) {
        return JsonTrees.object("field", error.field(), "message", error.message());
    }

    /** @param inWords false along a sweep, whose thousands of points nobody reads one by one */
    private static Map<String, Object> of(Result result, boolean inWords) {
        Map<String, Object> measures = new LinkedHashMap<>();
        Map<String, Measure> described = new HashMap<>();
        result.info().measures().forEach(measure -> described.put(measure.id(), measure));
        result.measures().forEach((id, value) -> {
            Map<String, Object> tree = of(value);
            Measure measure = requireNonNull(described.get(id));
            tree.put("unit", unit(measure.dimension(), result));
            tree.put("xUnit", unit(measure.xDimension(), result));
            tree.put("doubt", Optional.ofNullable(result.doubts().get(id)));
            tree.values().removeIf(Optional.empty()::equals);
            measures.put(id, tree);
        });
        Map<String, Object> units = new LinkedHashMap<>();
        result.dimensions().forEach((path, dimension) -> units.put(path, dimension.storedUnit()));
        Map<String, Object> atUnits = new LinkedHashMap<>();
        result.at()
                .keySet()
                .forEach(path -> unit(result.dimensionAt(path), result).ifPresent(unit -> atUnits.put(path, unit)));
        boolean worded = inWords && result.error().isEmpty();
        List<Map<String, Object>> limits =
                result.limits().stream().map(limit -> of(limit, result)).toList();
        return JsonTrees.object(
                "model",
                result.model(),
                "method",
                result.method().map(Method::id),
                "scenario",
                Optional.of(result.scenario()).filter(name -> !name.isEmpty()),
                "at",
                Optional.of(result.at()).filter(at -> !at.isEmpty()),
                "atUnits",
                Optional.of(atUnits).filter(map -> !map.isEmpty()),
                "sentence",
                worded ? result.sentence() : Optional.empty(),
                "headline",
                worded ? result.headline().stream().map(ResultJson::of).toList() : Optional.empty(),
                "parameters",
                result.parameters(),
                "units",
                Optional.of(units).filter(map -> !map.isEmpty()),
                "error",
                result.error().map(ResultJson::of),
                "measures",
                Optional.of(measures).filter(unused -> result.error().isEmpty()),
                "limits",
                Optional.of(limits).filter(list -> !list.isEmpty()),
                "search",
                result.search().map(ResultJson::of),
                "simulation",
                result.simulation().map(ResultJson::of),
                "suggestions",
                Optional.of(result.suggestions()).filter(map -> !map.isEmpty()),
                "notes",
                Optional.of(result.notes()).filter(list -> !list.isEmpty()),
                "warnings",
                result.warnings());
    }

    private static Optional<String> unit(Dimension dimension, Result result) {
        return Optional.of(Amounts.shown(dimension, result.isInSeconds()).storedUnit())
                .filter(unit -> !unit.isEmpty());
    }

    private static Map<String, Object> of(Result.Figure figure) {
        return JsonTrees.object(
                "measure",
                figure.measure(),
                "label",
                figure.label(),
                "text",
                figure.text(),
                "interval",
                Optional.of(figure.interval()).filter(text -> !text.isEmpty()));
    }

    private static Map<String, Object> of(Value value) {
        if (value instanceof Value.Scalar scalar) {
            return JsonTrees.object("value", scalar.value());
        }
        if (value instanceof Value.Estimate estimate) {
            return JsonTrees.object("value", estimate.value(), "low", estimate.low(), "high", estimate.high());
        }
        if (value instanceof Series series) {
            Map<String, Object> tree = JsonTrees.object(
                    "x",
                    new JsonTrees.Doubles(series.size(), series::x),
                    "y",
                    new JsonTrees.Doubles(series.size(), series::y));
            if (series.hasIntervals()) {
                tree.put("low", new JsonTrees.Doubles(series.size(), series::low));
                tree.put("high", new JsonTrees.Doubles(series.size(), series::high));
            }
            return tree;
        }
        return JsonTrees.object("undefined", ((Value.Undefined) value).reason());
    }

    private static Map<String, Object> of(LimitReport limit, Result result) {
        return JsonTrees.object(
                "requirement",
                limit.requirement(),
                "measure",
                limit.measure(),
                "limit",
                limit.limit(),
                "value",
                limit.value(),
                "margin",
                limit.margin(),
                "met",
                limit.met(),
                "verdict",
                limit.status().id(),
                "binds",
                result.search().map(search -> search.binding().getOrDefault(limit.requirement(), List.of())));
    }

    private static Map<String, Object> of(SearchReport search) {
        return JsonTrees.object(
                "feasible",
                search.feasible(),
                "complete",
                search.complete(),
                "found",
                search.found(),
                "evaluations",
                search.evaluations());
    }

    private static Map<String, Object> of(SimulationReport run) {
        return JsonTrees.object(
                "seed",
                run.seed(),
                "precision",
                run.precision(),
                "reached",
                Optional.of(run.reached()).filter(Double::isFinite),
                "steps",
                run.steps(),
                "splitting",
                run.splitting());
    }
}
