package dev.weir.distributions;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.internal.Bisection;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A gamma duration, whose variance is mean² / shape. With a whole shape it is an Erlang time: the sum of that many
 * exponential stages.
 *
 * <p>Draws follow Marsaglia and Tsang, "A simple method for generating gamma variables". That needs a shape of at least 1,
 * so a smaller one is drawn with shape + 1 and multiplied by U^(1 / shape), for a uniform U. Commons RNG has such a
 * sampler, but ties it to one generator, and a duration is drawn from many.
 */
record GammaTime(double shape, double mean) implements RandomTime {
    /** An Erlang time of so few stages is quicker to draw as their sum. */
    private static final int MOST_STAGES_TO_ADD = 4;

    @Override
    public double secondMoment() {
        return mean * mean * (1 + 1 / shape);
    }

    @Override
    public List<TimePiece> pieces() {
        return List.of(new TimePiece.Gamma(1, shape, mean / shape));
    }

    @Override
    public double sample(RandomGenerator random) {
        if (shape <= MOST_STAGES_TO_ADD && shape == Math.rint(shape)) {
            double sum = 0;
            for (int stage = 0; stage < (int) shape; stage++) {
                sum += random.nextExponential();
            }
            return sum * (mean / shape);
        }
        double unit = shape >= 1
                ? standard(shape, random)
                : standard(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
        return unit * mean / shape;
    }

    /** Draws with a scale of 1, for a shape of at least 1. */
    private static double standard(double shape, RandomGenerator random) {
        double centre = shape - 1.0 / 3;
        double spread = 1 / Math.sqrt(9 * centre);
        while (true) {
            double normal = random.nextGaussian();
            double root = 1 + spread * normal;
            double cube = root * root * root;
            double uniform = random.nextDouble();
            double square = normal * normal;
            if (cube > 0
                    && (uniform < 1 - 0.0331 * square * square
                            || Math.log(uniform) < square / 2 + centre * (1 - cube + Math.log(cube)))) {
                return centre * cube;
            }
        }
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        double scale = mean / shape;
        double passed = elapsed / scale;
        if (passed <= Math.max(1, shape + Math.sqrt(shape))) {
            // A few fresh draws usually outlast so early an instant; if they do not, inverting is just as right.
            for (int attempt = 0; attempt < 50; attempt++) {
                double fresh = sample(random);
                if (fresh > elapsed) {
                    return fresh - elapsed;
                }
            }
            return scale * (invertTail(passed, random.nextDouble()) - passed);
        }
        // Far out, propose from an exponential that bounds the tail.
        double slope = shape > 1 ? (shape - 1) / passed : 0;
        while (true) {
            double more = random.nextExponential() / (1 - slope);
            if (-random.nextExponential() < (shape - 1) * Math.log1p(more / passed) - slope * more) {
                return scale * more;
            }
        }
    }

    /** Returns the time, at a scale of 1, by which this share of the durations that outlast {@code passed} have ended. */
    private double invertTail(double passed, double share) {
        double target = (1 - share) * RegularizedGamma.Q.value(shape, passed);
        double low = Math.max(passed, Double.MIN_NORMAL);
        double high = passed + 10 * Math.sqrt(shape) + shape + 50;
        return Bisection.lastPassing(
                high, low, Bisection.TO_LAST_DIGIT, x -> RegularizedGamma.Q.value(shape, x) <= target);
    }
}
