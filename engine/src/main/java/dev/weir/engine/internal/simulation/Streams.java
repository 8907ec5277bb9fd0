package dev.weir.engine.internal.simulation;

import dev.weir.api.RandomStreams;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random streams of one replication. They follow from its seed alone, whichever thread runs it. */
final class Streams implements RandomStreams {
    private final Generator arrivals;
    private final Generator service;
    private final Generator decisions;

    Streams(long seed) {
        SplitMix64 seeds = new SplitMix64(seed);
        arrivals = new Generator(seeds);
        service = new Generator(seeds);
        decisions = new Generator(seeds);
    }

    /** Returns the seed of a numbered part of a run. */
    static long derive(long seed, long part) {
        return new SplitMix64(new SplitMix64(seed).next() + part).next();
    }

    @Override
    public RandomGenerator arrivals() {
        return arrivals;
    }

    @Override
    public RandomGenerator service() {
        return service;
    }

    @Override
    public RandomGenerator decisions() {
        return decisions;
    }

    private static final class Generator implements RandomGenerator {
        private final XoRoShiRo128PlusPlus bits;
        private final ZigguratSampler.Exponential exponential;
        private final ZigguratSampler.NormalizedGaussian gaussian;

        Generator(SplitMix64 seeds) {
            bits = new XoRoShiRo128PlusPlus(seeds.next(), seeds.next());
            exponential = ZigguratSampler.Exponential.of(bits);
            gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
        }

        @Override
        public long nextLong() {
            return bits.next();
        }

        @Override
        public double nextDouble() {
            return (double) (bits.next() >>> 11) * 0x1p-53;
        }

        @Override
        public double nextExponential() {
            return exponential.sample();
        }

        @Override
        public double nextGaussian() {
            return gaussian.sample();
        }
    }
}
