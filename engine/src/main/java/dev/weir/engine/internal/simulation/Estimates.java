package dev.weir.engine.internal.simulation;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import java.util.List;
import java.util.Optional;

/** Reads a sample with the rare parts of the input in mind: what it says, whether it can be trusted, and how far to go on. */
final class Estimates {
    /** A rare part that so many steps would not show is not waited for. A minute on two cores is about this. */
    private static final double MOST_STEPS_TO_WAIT = 4e9;

    /** A mean known no better than this, relatively, rests on so few events that its interval is a guess too. */
    private static final double WIDEST_TRUSTED = 0.6;

    /**
     * Ten or twenty rare events of uneven size often give a low estimate with a narrow interval. A run that ends by itself
     * has gone far past that; one that is cut short must have seen this many times as much to be trusted.
     */
    private static final double MORE_IF_CUT_SHORT = 5;

    private final Sample sample;
    private final RareInputs rare;
    private final Goal goal;
    private final double precision;
    private final double largestLoss;

    Estimates(Sample sample, Simulation simulation, RareInputs rare, Goal goal, double precision) {
        this.sample = sample;
        this.rare = rare;
        this.goal = goal;
        this.precision = precision;
        largestLoss = simulation.estimators().stream()
                .filter(estimator -> estimator.isLoss() && isProbability(estimator))
                .mapToDouble(sample::valueOf)
                .max()
                .orElse(0);
    }

    private static boolean isProbability(Simulation.Estimator estimator) {
        return estimator.measure().unit().equals(Measure.PROBABILITY);
    }

    /** Returns a measure with its interval, widened by as much as what has not been seen could move it. */
    Value of(Simulation.Estimator estimator) {
        Value value = sample.estimate(estimator);
        return value instanceof Value.Estimate estimate && Sample.isMean(estimator)
                ? widened(estimator, estimate)
                : value;
    }

    private Value.Estimate widened(Simulation.Estimator estimator, Value.Estimate estimate) {
        double bias = bias(estimator, estimate, (double) sample.steps());
        double low = estimate.low() - bias;
        double high = estimate.high() + bias;
        return new Value.Estimate(
                estimate.value(),
                estimate.low() < 0 ? low : Math.max(0, low),
                isProbability(estimator) ? Math.min(Math.max(1, estimate.high()), high) : high);
    }

    /** Returns the most by which the parts that a run of this length misses could move an estimate. */
    private double bias(Simulation.Estimator estimator, Value.Estimate estimate, double steps) {
        RareInputs.Unseen unseen = rare.after(steps, sample.copies());
        if (estimator.percentile().isPresent()) {
            return Math.abs(estimate.value())
                    * unseen.share()
                    / estimator.percentile().get().beyond();
        }
        if (isProbability(estimator)) {
            // What is exactly 0 by the model's own formula, as the loss of an endless buffer is, stays so.
            return estimate.value() == 0 && !estimator.isLoss() ? 0 : unseen.share();
        }
        Dimension dimension = estimator.measure().dimension();
        boolean isRate = dimension == Dimension.RATE || dimension == Dimension.DATA_RATE;
        // A long time holds up as many items as arrive during it, but no more than fit in the buffer.
        double relative = isRate
                ? unseen.share()
                : largestLoss > 0
                        ? Math.min(unseen.shareOfSquares(), unseen.share() / largestLoss)
                        : unseen.shareOfSquares();
        return relative * Math.abs(estimate.value());
    }

    private double tolerance(Value.Estimate estimate) {
        return Math.max((estimate.high() - estimate.low()) / 2, precision * Math.abs(estimate.value()));
    }

    /** Says whether a longer run would meet rare parts that matter to a mean, within reason. */
    boolean awaitsRareParts(Simulation.Estimator estimator) {
        return Sample.isMean(estimator)
                && rare.after((double) sample.steps(), sample.copies()).shareOfSquares() > 0
                && sample.estimate(estimator) instanceof Value.Estimate estimate
                && bias(estimator, estimate, (double) sample.steps()) > tolerance(estimate) / 2
                && isWithinReach(estimator, estimate);
    }

    /** Says whether these losses may well come from a rare part that splitting cannot climb towards. */
    boolean awaitsSuddenParts(List<Simulation.Estimator> losses) {
        double share =
                rare.after((double) sample.steps(), Double.POSITIVE_INFINITY).share();
        return losses.stream().anyMatch(loss -> share > precision * sample.valueOf(loss));
    }

    private boolean isWithinReach(Simulation.Estimator estimator, Value.Estimate estimate) {
        return bias(estimator, estimate, MOST_STEPS_TO_WAIT) <= tolerance(estimate) / 2;
    }

    /** Returns how many times as long the run must be for these estimates to be precise enough. */
    double shortfall(List<Simulation.Estimator> targets) {
        double widest = 0;
        for (Simulation.Estimator target : targets) {
            if (sample.estimate(target) instanceof Value.Estimate bare) {
                Value.Estimate estimate = Sample.isMean(target) ? widened(target, bare) : bare;
                if (!goal.isDecided(target.measure(), estimate)) {
                    widest = Math.max(widest, Sample.relativeHalfWidth(isWithinReach(target, bare) ? estimate : bare));
                    // A share that has been exactly 1 so far looks precise, but only a longer run shows which side of a
                    // limit it is on.
                    if (isProbability(target)
                            && estimate.value() == 1
                            && goal.hasLimitWithin(target.measure(), estimate)) {
                        widest = Math.max(widest, 2 * precision);
                    }
                }
            }
        }
        return Math.pow(widest / precision, 2);
    }

    /**
     * Returns why an estimate's interval may miss the truth, in words that follow "cannot be trusted:".
     *
     * @param cutShort whether the run was stopped before it was precise
     */
    Optional<String> doubt(Simulation.Estimator estimator, boolean cutShort) {
        if (estimator.measure().shape() != Measure.Shape.SCALAR
                || !(sample.estimate(estimator) instanceof Value.Estimate estimate)) {
            return Optional.empty();
        }
        double steps = (double) sample.steps() / (cutShort ? MORE_IF_CUT_SHORT : 1);
        if (bias(estimator, estimate, steps) > tolerance(estimate)) {
            return Optional.of("the run saw too few of the "
                    + rare.after(steps, sample.copies()).what()
                    + (isWithinReach(estimator, estimate)
                            ? ". A longer run would see them"
                            : ", and no run of a practical length would. Use an exact method if the model has one"));
        }
        boolean thin = Sample.isMean(estimator)
                && !isProbability(estimator)
                && estimate.value() != 0
                && Sample.relativeHalfWidth(estimate) > WIDEST_TRUSTED;
        return thin ? Optional.of("the run saw too few of the events that make up the average") : Optional.empty();
    }
}
