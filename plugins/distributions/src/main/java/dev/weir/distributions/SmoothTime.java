package dev.weir.distributions;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.Densities;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A duration with a Commons Statistics distribution.
 *
 * @param meanAbove for a time, the part of the mean that longer durations make up
 * @param sampler draws a duration from any generator, where the library's own samplers are tied to one
 */
record SmoothTime(
        ContinuousDistribution law,
        double mean,
        DoubleUnaryOperator meanAbove,
        ToDoubleFunction<RandomGenerator> sampler)
        implements RandomTime {
    @Override
    public double secondMoment() {
        return law.getVariance() + mean * mean;
    }

    @Override
    public List<TimePiece> pieces() {
        return List.of(new TimePiece.Smooth(1, Densities.of(law, meanAbove)));
    }

    @Override
    public double sample(RandomGenerator random) {
        return sampler.applyAsDouble(random);
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        double tail = (1 - random.nextDouble()) * law.survivalProbability(elapsed);
        return tail > 0 ? Math.max(0, law.inverseSurvivalProbability(tail) - elapsed) : 0;
    }
}
