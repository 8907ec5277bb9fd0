package dev.weir.engine;

import dev.weir.engine.internal.run.Verdict;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;

/** How a result stands against one limit. A simulated value is judged by the worse end of its interval. */
public final class LimitReport implements Serializable {
    private static final long serialVersionUID = 2;

    /** What can be said of a limit. */
    public enum Status {
        /** It holds. */
        MET,
        /** It does not hold. */
        BROKEN,
        /** The measure has no value, its interval lies on both sides of the limit, or its estimate cannot be trusted. */
        UNDECIDED;

        /** Returns the name in results. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Verdict verdict;

    LimitReport(Verdict verdict) {
        this.verdict = verdict;
    }

    /** Returns the limit as text, such as {@code loss<=1e-6}. */
    public String requirement() {
        return verdict.requirement();
    }

    /** Returns the limited measure's id. */
    public String measure() {
        return verdict.measure();
    }

    /** Returns the limit's number. */
    public double limit() {
        return verdict.limit();
    }

    /** Returns the number that was held against the limit; empty if the measure is undefined. */
    public Optional<Double> value() {
        return Optional.ofNullable(verdict.value());
    }

    /** Returns the room left as a share of the limit, negative when the limit is broken. */
    public Optional<Double> margin() {
        return Optional.ofNullable(verdict.margin());
    }

    /** Says whether the limit is known to hold. */
    public boolean met() {
        return verdict.isMet();
    }

    /** Says whether the limit holds, is broken, or cannot be judged. */
    public Status status() {
        return verdict.status();
    }
}
