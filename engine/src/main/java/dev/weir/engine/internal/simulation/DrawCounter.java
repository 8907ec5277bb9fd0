package dev.weir.engine.internal.simulation;

import dev.weir.api.RandomTime;
import dev.weir.api.Simulation;
import dev.weir.api.Tally;
import dev.weir.api.TimePiece;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A duration that counts how often it is drawn, which tells how long a run must be to meet its rare values. */
final class DrawCounter implements RandomTime {
    private static final int STEPS = 1 << 16;

    private final RandomTime time;
    private long draws;

    private DrawCounter(RandomTime time) {
        this.time = time;
    }

    /** Runs a model for a while, and returns the draws in a step from each of its durations, by name. */
    static Map<String, Double> perStep(Inputs inputs, long seed) {
        Map<String, DrawCounter> counters = new HashMap<>();
        inputs.choices().forEach((field, value) -> {
            if (value instanceof RandomTime time) {
                counters.put(field, new DrawCounter(time));
            }
        });
        Simulation simulation = inputs.simulationWith().apply(counters);
        Streams streams = new Streams(seed);
        Replication.advance(simulation.start(streams), streams, new Tally(new double[simulation.counters()]), STEPS);
        Map<String, Double> perStep = new HashMap<>();
        counters.forEach((field, counter) -> perStep.put(field, Math.max(1.0, (double) counter.draws) / STEPS));
        return perStep;
    }

    @Override
    public double mean() {
        return time.mean();
    }

    @Override
    public double secondMoment() {
        return time.secondMoment();
    }

    @Override
    public List<TimePiece> pieces() {
        return time.pieces();
    }

    @Override
    public double sample(RandomGenerator random) {
        draws++;
        return time.sample(random);
    }

    @Override
    public double sampleRemaining(double elapsed, RandomGenerator random) {
        return time.sampleRemaining(elapsed, random);
    }
}
