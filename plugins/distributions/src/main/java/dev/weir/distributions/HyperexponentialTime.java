package dev.weir.distributions;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A duration that is mostly short and sometimes long: one of two exponential times, each of which makes up half the mean.
 * For a standard deviation of cv times the mean, the long one has the chance (1 - sqrt((cv² - 1) / (cv² + 1))) / 2. At a
 * cv of 1 the two are the same.
 */
final class HyperexponentialTime implements RandomTime {
    private final double mean;
    private final double longShare;
    private final double shortMean;
    private final double longMean;

    HyperexponentialTime(double mean, double cv) {
        double squared = cv * cv;
        this.mean = mean;
        // Rearranged so that a large cv does not cancel.
        longShare = 1 / ((squared + 1) * (1 + Math.sqrt((squared - 1) / (squared + 1))));
        shortMean = mean / (2 * (1 - longShare));
        longMean = mean / (2 * longShare);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double secondMoment() {
        return mean * (shortMean + longMean);
    }

    @Override
    public List<TimePiece> pieces() {
        return List.of(new TimePiece.Gamma(1 - longShare, 1, shortMean), new TimePiece.Gamma(longShare, 1, longMean));
    }

    @Override
    public double sample(RandomGenerator random) {
        return draw(longShare, random);
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        double stillShort = (1 - longShare) * Math.exp(elapsed / longMean - elapsed / shortMean);
        return draw(longShare / (longShare + stillShort), random);
    }

    private double draw(double chanceOfLong, RandomGenerator random) {
        return (random.nextDouble() < chanceOfLong ? longMean : shortMean) * random.nextExponential();
    }
}
