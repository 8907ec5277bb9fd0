package dev.weir.toolkit.markov;

import dev.weir.api.TimePiece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The queue as one dense Markov chain over level, phase and stage of service, for mixtures of Erlang times. */
final class FullChain {
    private record Stage(double entry, double rate, boolean last) {}

    private final ModulatedQueue queue;
    private final List<Stage> stages = new ArrayList<>();
    private final int phases;
    private final double[][] rates;
    private final double[] weights;

    FullChain(ModulatedQueue queue) {
        this.queue = queue;
        for (TimePiece piece : queue.service().pieces()) {
            TimePiece.Gamma gamma = (TimePiece.Gamma) piece;
            for (int k = 1; k <= Math.round(gamma.shape()); k++) {
                stages.add(new Stage(k == 1 ? gamma.weight() : 0, 1 / gamma.scale(), k == Math.round(gamma.shape())));
            }
        }
        phases = queue.arrivals().phases();
        int states = state(queue.capacity() + 1, 0, 0);
        rates = new double[states][states];
        weights = new double[states];
        for (int level = 0; level <= queue.capacity(); level++) {
            for (int phase = 0; phase < phases; phase++) {
                for (int stage = 0; stage < (level == 0 ? 1 : stages.size()); stage++) {
                    addMoves(level, phase, stage);
                }
            }
        }
        solve();
    }

    private int state(int level, int phase, int stage) {
        return level == 0 ? phase : phases + ((level - 1) * phases + phase) * stages.size() + stage;
    }

    private void addMoves(int level, int phase, int stage) {
        double[] row = rates[state(level, phase, stage)];
        for (int other = 0; other < phases; other++) {
            row[state(level, other, stage)] += queue.arrivals().switchRate(phase, other);
        }
        double arriving = queue.arrivals().rate(phase) * (level < queue.threshold() ? 1 : queue.highShare());
        if (level == 0) {
            begin(row, 1, phase, arriving);
            return;
        }
        if (level < queue.capacity()) {
            row[state(level + 1, phase, stage)] += arriving;
        }
        if (stages.get(stage).last) {
            begin(row, level - 1, phase, stages.get(stage).rate);
        } else {
            row[state(level, phase, stage + 1)] += stages.get(stage).rate;
        }
    }

    private void begin(double[] row, int level, int phase, double rate) {
        for (int stage = 0; stage < stages.size(); stage++) {
            row[state(level, phase, stage)] += rate * stages.get(stage).entry;
        }
    }

    /** Grassmann, Taksar and Heyman's elimination. */
    private void solve() {
        double[] down = new double[weights.length];
        for (int k = weights.length - 1; k > 0; k--) {
            down[k] = Arrays.stream(rates[k], 0, k).sum();
            for (int i = 0; i < k; i++) {
                for (int j = 0; rates[i][k] > 0 && j < k; j++) {
                    rates[i][j] += rates[i][k] * (rates[k][j] / down[k]);
                }
            }
        }
        weights[0] = 1e100;
        for (int k = 1; k < weights.length; k++) {
            for (int i = 0; i < k; i++) {
                weights[k] += weights[i] * (rates[i][k] / down[k]);
            }
            if (weights[k] > 1e200) {
                Arrays.setAll(weights, i -> weights[i] * 1e-100);
            }
        }
    }

    double occupancy(int level) {
        return sum(level, level, phase -> 1) / sum(0, queue.capacity(), phase -> 1);
    }

    /** Returns the share of arrivals that find at least so many. */
    double seenFrom(int level) {
        return sum(level, queue.capacity(), queue.arrivals()::rate) / sum(0, queue.capacity(), queue.arrivals()::rate);
    }

    private double sum(int from, int to, IntToDoubleFunction byPhase) {
        double sum = 0;
        for (int level = from; level <= to; level++) {
            for (int phase = 0; phase < phases; phase++) {
                for (int stage = 0; stage < (level == 0 ? 1 : stages.size()); stage++) {
                    sum += weights[state(level, phase, stage)] * byPhase.applyAsDouble(phase);
                }
            }
        }
        return sum;
    }
}
