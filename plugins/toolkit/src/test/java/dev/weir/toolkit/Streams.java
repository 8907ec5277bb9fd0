package dev.weir.toolkit;

import dev.weir.api.RandomStreams;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Stands in for the engine's random streams, on which the toolkit cannot depend. */
public record Streams(RandomGenerator arrivals, RandomGenerator service, RandomGenerator decisions)
        implements RandomStreams {
    public static Streams of(long seed) {
        SplittableRandom root = new SplittableRandom(seed);
        return new Streams(root.split(), root.split(), root.split());
    }
}
