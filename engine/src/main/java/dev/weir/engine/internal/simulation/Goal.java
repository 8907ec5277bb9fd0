package dev.weir.engine.internal.simulation;

import dev.weir.api.Measure;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import dev.weir.engine.internal.input.Requirement;
import java.util.List;

/**
 * What a simulation is for.
 *
 * @param wanted the measures to report
 * @param limits in a search, its limits; then only their measures need to be precise
 * @param stopWhenDecided whether the run may end as soon as it is plain whether the limits hold
 */
public record Goal(List<Measure> wanted, List<Requirement> limits, boolean stopWhenDecided) {
    /** Returns the estimators that must reach the requested precision. */
    List<Simulation.Estimator> targets(Simulation simulation) {
        return simulation.estimators().stream()
                .filter(estimator -> limits.isEmpty()
                        ? estimator.isLoss() && wanted.contains(estimator.measure())
                        : limits.stream().anyMatch(limit -> limit.measure().equals(estimator.measure())))
                .toList();
    }

    /** Says whether the run should go on for a measure's sake; in a search, only for that of a limit. */
    boolean concerns(Measure measure) {
        return limits.isEmpty()
                || limits.stream().anyMatch(limit -> limit.measure().equals(measure));
    }

    boolean hasLimitWithin(Measure measure, Value.Estimate estimate) {
        return limits.stream()
                .anyMatch(limit -> limit.measure().equals(measure)
                        && limit.limit() > estimate.low()
                        && limit.limit() < estimate.high());
    }

    /** Says whether every limit on a measure lies a whole interval's width outside its interval. */
    boolean isDecided(Measure measure, Value.Estimate estimate) {
        double width = estimate.high() - estimate.low();
        return stopWhenDecided
                && limits.stream()
                        .filter(limit -> limit.measure().equals(measure))
                        .allMatch(limit ->
                                limit.limit() > estimate.high() + width || limit.limit() < estimate.low() - width);
    }
}
