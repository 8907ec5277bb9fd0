package dev.weir.engine.internal.input;

import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Numbers;
import dev.weir.api.Study;
import java.util.Optional;

/**
 * A study's numeric settings, checked and with defaults filled in.
 *
 * @param seconds the time budget of a simulation by itself
 * @param searchSeconds the time budget of a whole search
 * @param steps the work after which a simulation stops
 */
public record Settings(double precision, double seconds, double searchSeconds, long steps, long seed) {
    private static final double MOST_SECONDS = 30 * 24 * 3600;
    private static final double USUAL_SECONDS = 60;
    private static final int RUNS_IN_A_SEARCH = 50;

    public static Settings of(Study study) {
        double precision = study.precision().orElse(0.05);
        if (!(precision > 0 && precision <= 0.5)) {
            throw new InputException("precision", "must be above 0 and at most 0.5, not " + Numbers.exact(precision));
        }
        long steps = study.steps().orElse(Long.MAX_VALUE);
        if (steps < 1) {
            throw new InputException("steps", "must be a whole number from 1, not " + steps);
        }
        // A run that is to be repeated step for step must not be cut short on a slower machine.
        double seconds = study.seconds().orElse(study.steps().isPresent() ? MOST_SECONDS : USUAL_SECONDS);
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new InputException(
                    "seconds",
                    "must be above 0 and at most " + Numbers.exact(MOST_SECONDS) + ", not " + Numbers.exact(seconds));
        }
        boolean manyRuns = study.seconds().isEmpty() && study.method().equals(Optional.of(Method.SIMULATION));
        return new Settings(
                precision,
                seconds,
                manyRuns ? RUNS_IN_A_SEARCH * seconds : seconds,
                steps,
                study.seed().orElse(1L));
    }

    public Settings withSeconds(double budget) {
        return new Settings(precision, budget, searchSeconds, steps, seed);
    }
}
