package dev.weir.buffers.link;

import dev.weir.api.RandomStreams;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Chance for the runs that the model makes itself, outside the engine's replications. */
record SeededStreams(RandomGenerator arrivals, RandomGenerator service, RandomGenerator decisions)
        implements RandomStreams {
    static SeededStreams of(long seed) {
        SplittableRandom root = new SplittableRandom(seed);
        return new SeededStreams(root.split(), root.split(), root.split());
    }
}
