package dev.weir.engine.internal.simulation;

import dev.weir.api.Measure;
import dev.weir.api.Simulation;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The distributions and patterns that a simulation draws from.
 *
 * @param choices by parameter name
 * @param simulationWith describes the same simulation again, with some of them replaced
 * @param load the measure that the model names as its load, if any
 */
public record Inputs(
        Map<String, Object> choices, Function<Map<String, ?>, Simulation> simulationWith, Optional<Measure> load) {}
