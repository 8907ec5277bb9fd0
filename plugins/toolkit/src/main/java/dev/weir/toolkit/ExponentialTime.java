package dev.weir.toolkit;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import java.util.List;
import java.util.random.RandomGenerator;

/** A memoryless duration. */
public record ExponentialTime(double mean) implements RandomTime {
    @Override
    public double secondMoment() {
        return 2 * mean * mean;
    }

    @Override
    public List<TimePiece> pieces() {
        return List.of(new TimePiece.Gamma(1, 1, mean));
    }

    @Override
    public double sample(RandomGenerator random) {
        return mean * random.nextExponential();
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        return sample(random);
    }
}
