package dev.weir.engine.internal.simulation;

import dev.weir.api.Simulation;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation has found so far, ready to be reported whenever its time runs out. It changes only together with
 * the count of steps, and in a fixed order. So a run that is told to stop at the same count ends with the same numbers.
 */
final class Findings {
    /** Ends a run whose steps are used up, or whose result has been reported. */
    static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Closed() {
            super(null, null, false, false);
        }
    }

    private final long mostSteps;
    private final Map<Integer, Sample> splitByGauge = new HashMap<>();
    private @Nullable Sample plain;
    private boolean settled;
    private long steps;
    private boolean closed;

    Findings(long mostSteps) {
        this.mostSteps = mostSteps;
    }

    /** Counts some work, and makes the change that it led to. */
    synchronized void record(long work, Runnable change) {
        if (!closed) {
            change.run();
            steps += work;
            closed = steps >= mostSteps;
        }
        if (closed) {
            throw new Closed();
        }
    }

    /** Makes this the sample that is reported. Call it from a change. */
    synchronized void show(Sample sample, boolean afterEnoughWarmUp) {
        plain = sample;
        settled = afterEnoughWarmUp;
    }

    /** Makes this the sample that is reported for one gauge's measures. Call it from a change. */
    synchronized void showSplit(int gauge, Sample sample) {
        splitByGauge.put(gauge, sample);
    }

    /** Refuses further changes, after which the samples are safe to read on any thread. */
    synchronized void close() {
        closed = true;
    }

    synchronized long steps() {
        return steps;
    }

    synchronized boolean isSettled() {
        return settled;
    }

    synchronized boolean isSplit() {
        return !splitByGauge.isEmpty();
    }

    /** Returns the sample that a measure is read from; empty if not even the first steps have been taken. */
    synchronized Optional<Sample> sampleOf(Simulation.Estimator estimator) {
        return Optional.ofNullable(splitByGauge.getOrDefault(estimator.gauge(), plain));
    }
}
