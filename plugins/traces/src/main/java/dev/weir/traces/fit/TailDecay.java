package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * How fast the loss falls in a large buffer: each further place divides it by {@code exp(decay)}. This carries a loss
 * curve on to losses that are too rare to simulate.
 *
 * <p>The decay is the d above 0 at which the growth rates of {@code E exp(d * arrivals)} and of {@code E exp(-d *
 * departures)} cancel, the usual large-deviations condition for a queue. With c busy servers and service time S, put
 * {@code d = log E exp(s S)}; the departures' rate is then {@code -c s}. For independent gaps A the condition becomes
 * {@code d + log E exp(-c s A) = 0}. For modulated arrivals, {@code c s} must be the largest eigenvalue of the
 * switching rates plus {@code exp(d) - 1} times the arrival rates. If there is no such d, as when no gap is shorter
 * than a service, the queue is bounded and the decay is as steep as need be.
 */
final class TailDecay {
    /** A steeper decay takes any loss below what matters in one place. */
    private static final double STEEPEST = 100;

    private static final double FLATTEST = 1e-12;

    private TailDecay() {}

    /** Returns the decay of a queue whose load is below 1. Modulated arrivals have one phase or two. */
    static double of(Arrivals arrivals, DiscreteDistribution service, int servers) {
        UnivariateFunction excess = s -> excess(arrivals, service.logMeanExp(s), servers * s);
        double low = 1 / service.mean();
        while (excess.value(low) >= 0) {
            low /= 2;
            if (service.logMeanExp(low) < FLATTEST) {
                return FLATTEST;
            }
        }
        while (excess.value(2 * low) < 0) {
            low *= 2;
            if (service.logMeanExp(low) > STEEPEST) {
                return STEEPEST;
            }
        }
        return service.logMeanExp(new BrentSolver(1e-12, 0, 0).solve(1000, excess, low, 2 * low));
    }

    /** Returns a number that is negative below the decay and positive above it. */
    private static double excess(Arrivals arrivals, double decay, double drain) {
        return switch (arrivals.shape()) {
            case PERIODIC ->
                decay - drain * arrivals.cycle().every() / arrivals.cycle().burst();
            case RENEWAL -> decay + ((DiscreteDistribution) arrivals.gap()).logMeanExp(-drain);
            case MODULATED -> growth(arrivals, Math.expm1(Math.min(decay, 2 * STEEPEST))) / drain - 1;
        };
    }

    private static double growth(Arrivals arrivals, double tilt) {
        if (arrivals.phases() == 1) {
            return tilt * arrivals.rate(0);
        }
        double leaveFirst = arrivals.switchRate(0, 1);
        double leaveSecond = arrivals.switchRate(1, 0);
        double first = tilt * arrivals.rate(0) - leaveFirst;
        double second = tilt * arrivals.rate(1) - leaveSecond;
        return (first + second + Math.hypot(first - second, 2 * Math.sqrt(leaveFirst * leaveSecond))) / 2;
    }
}
