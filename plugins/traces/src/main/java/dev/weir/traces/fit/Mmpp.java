package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Numbers;
import dev.weir.traces.fit.WindowCounts.Scale;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Bursty traffic in four numbers: random arrivals whose rate switches, at random, between a busy phase and a quiet one.
 * This is a two-phase Markov-modulated Poisson process (MMPP), and it is fitted to a trace's {@link WindowCounts}.
 *
 * <p>The dispersion is the variance over the mean of the count in a window. For a window of t seconds, and {@code x =
 * switching * t}, it is {@code 1 + excess * (1 - (1 - exp(-x)) / x)}. That follows from the rate's autocovariance, which
 * falls as {@code exp(-x)} from a variance of {@code excess * rate * switching / 2}. The fit keeps the trace's mean rate,
 * and finds {@code excess} and {@code switching} by weighted least squares on the logarithm of the dispersion over all
 * time scales. The counts' third moment then says how rare and how steep the bursts are.
 *
 * <p>Counts that vary no more than Poisson ones may by chance, or that are too few to tell, give Poisson arrivals. No
 * MMPP is smoother than that.
 *
 * @param rate the mean arrival rate
 * @param excess 0 for Poisson arrivals
 * @param switching the sum of the two rates of leaving a phase
 * @param steepness how many standard deviations of the rate the busy phase lies above the mean
 */
record Mmpp(double rate, double excess, double switching, double steepness) {
    /**
     * A scale's weight is one over its noise plus the error of the model itself, both squared. Where two phases suit
     * the trace the quiet short scales then decide, and where they do not, all scales count alike.
     */
    private static final double LEAST_MODEL_ERROR = 0.005;

    private static final int REWEIGHTINGS = 3;
    private static final double REPORTED_MODEL_ERROR = 0.1;
    private static final double SIGNIFICANT = 4;
    private static final double GRID_STEP = 0.5;
    private static final int DIGITS = 6;

    static Mmpp poisson(double rate) {
        return new Mmpp(rate, 0, rate, 1);
    }

    static Mmpp fit(double rate, List<Scale> scales) {
        if (scales.stream().allMatch(scale -> scale.dispersion() < 1.05 + SIGNIFICANT * scale.noise())) {
            return poisson(rate);
        }
        Mmpp fitted = fit(rate, scales, LEAST_MODEL_ERROR);
        double modelError = LEAST_MODEL_ERROR;
        for (int i = 0; i < REWEIGHTINGS; i++) {
            modelError = Math.max(LEAST_MODEL_ERROR, Math.sqrt(fitted.squaredMisfit(scales, modelError)));
            fitted = fit(rate, scales, modelError);
        }
        return fitted;
    }

    private static Mmpp fit(double rate, List<Scale> scales, double modelError) {
        DoubleUnaryOperator misfit = logSwitching ->
                bestExcess(Math.exp(logSwitching), scales, modelError).getValue();
        double slowest = -Math.log(scales.get(scales.size() - 1).seconds());
        double fastest = -Math.log(scales.get(0).seconds()) + 1;
        double coarse = DoubleStream.iterate(slowest, value -> value <= fastest, value -> value + GRID_STEP)
                .mapToObj(value -> new UnivariatePointValuePair(value, misfit.applyAsDouble(value)))
                .min(Comparator.comparingDouble(UnivariatePointValuePair::getValue))
                .orElseThrow()
                .getPoint();
        double switching = Math.exp(
                minimise(misfit, coarse - GRID_STEP, coarse + GRID_STEP).getPoint());
        double excess = Math.exp(bestExcess(switching, scales, modelError).getPoint());
        return new Mmpp(rate, excess, switching, steepness(rate, excess, switching, scales));
    }

    private static UnivariatePointValuePair bestExcess(double switching, List<Scale> scales, double modelError) {
        return minimise(
                logExcess -> new Mmpp(1, Math.exp(logExcess), switching, 1).squaredMisfit(scales, modelError), -10, 25);
    }

    private static UnivariatePointValuePair minimise(DoubleUnaryOperator function, double from, double to) {
        return new BrentOptimizer(1e-8, 1e-8)
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to));
    }

    /** Matches the third moment in the windows nearest to the length of a phase, as far as rates from 0 allow. */
    private static double steepness(double rate, double excess, double switching, List<Scale> scales) {
        Scale scale = Collections.min(
                scales, Comparator.comparingDouble(each -> Math.abs(Math.log(each.seconds() * switching))));
        double x = scale.seconds() * switching;
        double spread = deviationOfRate(rate, excess, switching);
        double skewness =
                scale.thirdCumulant() / (6 * (x - 2 + (x + 2) * Math.exp(-x))) * Math.pow(switching / spread, 3);
        return Math.max(spread / rate, (skewness + Math.hypot(skewness, 2)) / 2);
    }

    /** Returns the standard deviation of the arrival rate over time. */
    private static double deviationOfRate(double rate, double excess, double switching) {
        return Math.sqrt(excess * rate * switching / 2);
    }

    /** Returns the variance over the mean of the count in a window. */
    double dispersion(double seconds) {
        double x = seconds * switching;
        return 1 + excess * (x < 1e-6 ? x / 2 : 1 + Math.expm1(-x) / x);
    }

    private double squaredMisfit(List<Scale> scales, double modelError) {
        double sum = 0;
        double weights = 0;
        for (Scale scale : scales) {
            double weight = 1 / (scale.noise() * scale.noise() + modelError * modelError);
            double error = Math.log(Math.max(1e-3, scale.dispersion()) / dispersion(scale.seconds()));
            sum += weight * error * error;
            weights += weight;
        }
        return sum / weights;
    }

    /** Returns the typical factor, 1 or more, between the measured dispersion and this one's. */
    double misfit(List<Scale> scales) {
        return Math.exp(Math.sqrt(squaredMisfit(scales, REPORTED_MODEL_ERROR)));
    }

    Arrivals arrivals() {
        if (excess == 0) {
            return Arrivals.poisson(rate);
        }
        double spread = deviationOfRate(rate, excess, switching);
        double busyShare = 1 / (1 + steepness * steepness);
        double quiet = rate - spread / steepness;
        return Arrivals.modulated(
                new double[] {rate + spread * steepness, quiet < 1e-12 * rate ? 0 : quiet},
                new double[][] {{0, switching * steepness * steepness * busyShare}, {switching * busyShare, 0}});
    }

    /** Returns the same two rates, in phases that last so many times as long. */
    Mmpp lengthened(double factor) {
        return new Mmpp(rate, excess * factor, switching / factor, steepness);
    }

    /** Returns the same time scale with so many times the variance. Bursts get rarer once the quiet rate reaches 0. */
    Mmpp heightened(double factor) {
        double spread = deviationOfRate(rate, excess * factor, switching);
        return new Mmpp(rate, excess * factor, switching, Math.max(spread / rate, steepness));
    }

    /** Returns arrivals of one phase or two as a user would type them, with a unit after each rate unless it is empty. */
    static String text(Arrivals arrivals, String unit) {
        DoubleFunction<String> rate = value -> Numbers.rounded(value, DIGITS) + unit;
        return arrivals.phases() == 1
                ? "poisson(rate=" + rate.apply(arrivals.rate(0)) + ")"
                : "mmpp(rate1=" + rate.apply(arrivals.rate(0))
                        + ",rate2=" + rate.apply(arrivals.rate(1))
                        + ",leave1=" + rate.apply(arrivals.switchRate(0, 1))
                        + ",leave2=" + rate.apply(arrivals.switchRate(1, 0)) + ")";
    }
}
