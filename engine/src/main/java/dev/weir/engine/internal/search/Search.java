package dev.weir.engine.internal.search;

import dev.weir.api.Arguments;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Trend;
import dev.weir.engine.internal.input.Requirement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongPredicate;

/**
 * Finds the best setting that meets every limit, such as the fewest servers and then the smallest buffer. Each searched
 * parameter is an {@link Axis}, numbered from its most preferred value, and a <i>box</i> is a range on every axis.
 *
 * <p>It is an exhaustive scan, axis within axis, that skips whatever the model's promised trends prove hopeless: if a
 * limit is broken at the corner of a box that is kindest to it, it is broken in the whole box. With trends for every
 * limit, little but bisection remains.
 */
public final class Search {
    /** How many values of one axis are scanned one by one before the steps start doubling, unless the user set the range. */
    private static final int LONGEST_SCAN = 5000;

    /** Bounds on two real axes can creep towards each other for ever. */
    private static final int MOST_PASSES = 200;

    private final ModelInfo model;
    private final BiFunction<Measure, String, Trend> promises;
    private final List<Axis> axes;
    private final Trials<?> trials;
    private boolean complete = true;
    private boolean assumedSmoothness;

    private enum Effect {
        HELPS,
        HURTS,
        UNKNOWN
    }

    /** @param start the input before anything is searched, if the model accepts it; some trends depend on it */
    public Search(ModelInfo model, Optional<? extends Arguments> start, List<Axis> axes, Trials<?> trials) {
        this.promises = (measure, path) ->
                start.isPresent() ? model.trend(measure, path, start.get()) : model.trend(measure, path);
        this.model = model;
        this.axes = axes;
        this.trials = trials;
    }

    public Optional<long[]> run() {
        return first(
                0, new long[axes.size()], axes.stream().mapToLong(Axis::last).toArray());
    }

    /** Says whether the whole range was covered or ruled out. */
    public boolean isComplete() {
        return complete;
    }

    /** Says whether stretches of a real axis were passed over without proof. */
    public boolean assumedSmoothness() {
        return assumedSmoothness;
    }

    /** Searches a box whose axes before this one are fixed. The arrays are this call's to change. */
    private Optional<long[]> first(int axis, long[] low, long[] high) {
        if (axis == axes.size()) {
            return trials.qualifies(low) ? Optional.of(low) : Optional.empty();
        }
        applyFixedCaps(axis, low, high);
        long stride = axes.get(axis).stride();
        long failed = low[axis] - 1;
        long leap = 0;
        for (int scanned = 0; failed < high[axis]; scanned++) {
            if (trials.exhausted()) {
                complete = false;
                break;
            }
            low[axis] = failed + 1;
            if (!narrow(axis, low, high)) {
                break;
            }
            // Where the trends have nothing to say, a real axis is scanned from knot to knot.
            boolean guided = scanned == 0 || low[axis] > failed + stride;
            long next = guided ? low[axis] : Math.min(high[axis], (low[axis] + stride - 1) / stride * stride);
            boolean slowScan = trials.simulates() && scanned > 0 && next == failed + stride;
            if (trials.isPressed() || slowScan || (scanned >= LONGEST_SCAN && !axes.get(axis).confined)) {
                // An answer that may not be the best is worth more than none.
                leap = Math.max(stride, 2 * leap);
                next = Math.min(high[axis], next + leap);
                complete = false;
            }
            Optional<long[]> found = fixing(axis, next, low, high);
            if (found.isPresent()) {
                return Optional.of(refine(axis, low[axis] - 1, found.get(), low, high));
            }
            failed = next;
        }
        return Optional.empty();
    }

    private Optional<long[]> fixing(int axis, long index, long[] low, long[] high) {
        long[] innerLow = low.clone();
        long[] innerHigh = high.clone();
        innerLow[axis] = index;
        innerHigh[axis] = index;
        return first(axis + 1, innerLow, innerHigh);
    }

    /** Bisects between the last failure and the first success of a scan. */
    private long[] refine(int axis, long failed, long[] found, long[] low, long[] high) {
        while (found[axis] - failed > 1) {
            assumedSmoothness = true;
            long middle = (failed + found[axis]) >>> 1;
            Optional<long[]> better = fixing(axis, middle, low, high);
            failed = better.isPresent() ? failed : middle;
            found = better.orElse(found);
        }
        return found;
    }

    private void applyFixedCaps(int axis, long[] low, long[] high) {
        Axis capped = axes.get(axis);
        for (int cap = 0; cap < axis; cap++) {
            if (axes.get(cap).path.equals(capped.capPath)) {
                long edge = capped.indexAtMost(axes.get(cap).value(low[cap]));
                high[axis] = capped.minimised ? Math.min(high[axis], edge) : high[axis];
                low[axis] = capped.minimised ? low[axis] : Math.max(low[axis], edge);
            }
        }
    }

    /** Raises the box's lower bounds as far as the trends allow. Returns false if nothing in it can qualify. */
    private boolean narrow(int firstFree, long[] low, long[] high) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            long[] before = low.clone();
            for (int limit = 0; limit < trials.requirements().size(); limit++) {
                for (int axis = firstFree; axis < low.length; axis++) {
                    low[axis] = firstHope(limit, axis, low, high);
                    if (low[axis] > high[axis]) {
                        return false;
                    }
                }
            }
            if (Arrays.equals(before, low) || trials.exhausted()) {
                break;
            }
        }
        return true;
    }

    /** Returns the first index of an axis at which a limit is not provably broken throughout the box. */
    private long firstHope(int limit, int axis, long[] low, long[] high) {
        Requirement requirement = trials.requirements().get(limit);
        Axis moving = axes.get(axis);
        long[] kindest = low.clone();
        int follower = -1;
        for (int other = 0; other < low.length; other++) {
            if (other == axis || low[other] == high[other]) {
                continue;
            }
            Axis free = axes.get(other);
            Effect effect = effect(requirement, free, free.trend(promises, model, requirement.measure()));
            if (effect == Effect.UNKNOWN) {
                return low[axis];
            }
            kindest[other] = effect == Effect.HELPS ? high[other] : low[other];
            // A capped parameter that wants to be large is kindest at its cap, wherever that is.
            boolean wantsToBeLarge = (effect == Effect.HELPS) == free.minimised;
            if (wantsToBeLarge
                    && moving.path.equals(free.capPath)
                    && free.stride() == 1
                    && free.value(kindest[other]) >= moving.max()) {
                follower = other;
            }
        }
        int tied = follower;
        Effect effect = effect(
                requirement,
                moving,
                tied < 0
                        ? moving.trend(promises, model, requirement.measure())
                        : promises.apply(requirement.measure(), moving.path + "+" + axes.get(tied).path));
        LongPredicate broken = index -> {
            kindest[axis] = index;
            if (tied >= 0) {
                kindest[tied] = axes.get(tied).indexAtMost(moving.value(index));
            }
            return trials.breaks(kindest, limit);
        };
        long usual = moving.usualIndex();
        if (effect == Effect.HELPS && usual > low[axis] && usual <= high[axis]) {
            // The ends of a real axis are absurd values, which a model refuses or is slow on. So start in between.
            if (broken.test(usual)) {
                return gallop(broken, usual, high[axis], moving.stride());
            }
            if (trials.isAnswered(kindest, limit)) {
                LongPredicate holds = back -> !broken.test(usual - back) && trials.isAnswered(kindest, limit);
                return usual - gallop(holds, 0, usual - low[axis], moving.stride()) + 1;
            }
        }
        // Such a test can only end the search early, and is not worth a solve at the far end of another axis.
        boolean costly = effect == Effect.HURTS && !Arrays.equals(kindest, low);
        if (effect == Effect.UNKNOWN || costly || !broken.test(low[axis])) {
            return low[axis];
        }
        return effect == Effect.HURTS ? high[axis] + 1 : gallop(broken, low[axis], high[axis], moving.stride());
    }

    /**
     * Returns the first index after a known one at which a test fails, or one past the last. It doubles its stride before
     * it bisects, since points far along an axis tend to be the costly ones.
     */
    private static long gallop(LongPredicate broken, long known, long last, long firstStride) {
        long hope = last + 1;
        for (long stride = firstStride; known < last && hope > last; stride *= 2) {
            long next = Math.min(last, known + stride);
            if (broken.test(next)) {
                known = next;
            } else {
                hope = next;
            }
        }
        while (hope - known > 1) {
            long middle = (known + hope) >>> 1;
            if (broken.test(middle)) {
                known = middle;
            } else {
                hope = middle;
            }
        }
        return hope;
    }

    /** Says what moving away from the preferred end of an axis does for a limit. */
    private Effect effect(Requirement requirement, Axis axis, Trend trend) {
        if (trend == Trend.UNKNOWN) {
            return Effect.UNKNOWN;
        }
        boolean fallsAlongAxis = (trend == Trend.FALLS) == axis.minimised;
        return fallsAlongAxis == requirement.upper() ? Effect.HELPS : Effect.HURTS;
    }
}
