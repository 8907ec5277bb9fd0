package dev.weir.toolkit;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import java.util.List;
import java.util.random.RandomGenerator;

/** A duration that is always the same. */
public record ConstantTime(double mean) implements RandomTime {
    @Override
    public double secondMoment() {
        return mean * mean;
    }

    @Override
    public List<TimePiece> pieces() {
        return List.of(new TimePiece.Atom(1, mean));
    }

    @Override
    public double sample(RandomGenerator random) {
        return mean;
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        return Math.max(0, mean - elapsed);
    }
}
