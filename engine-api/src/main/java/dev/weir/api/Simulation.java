package dev.weir.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What a model supplies for simulation: a way to start a {@link Simulator}, and its measures as functions of counters.
 * Seeds, threads, warm-up, stopping, intervals and splitting are the engine's work.
 *
 * <pre>{@code
 * Simulation.Builder simulation = Simulation.builder();
 * int arrived = simulation.counter();
 * int lost = simulation.counter();
 * return simulation.loss(LOSS, lost, arrived).build(random -> new MyQueue(arrived, lost));
 * }</pre>
 */
public final class Simulation {
    /** The most counters that a simulation may have. */
    public static final int MAX_COUNTERS = 200_000;

    private final int counters;
    private final long leastWarmUp;
    private final List<Estimator> estimators;
    private final Function<RandomStreams, ? extends Simulator> start;
    private final List<String> warnings;
    private final List<String> notes;
    private final Map<Measure, Supplier<Value>> known;

    private Simulation(Builder builder, Function<RandomStreams, ? extends Simulator> start) {
        this.counters = builder.counters;
        this.leastWarmUp = builder.leastWarmUp;
        this.estimators = List.copyOf(builder.estimators);
        this.warnings = List.copyOf(builder.warnings);
        this.notes = List.copyOf(builder.notes);
        this.known = Map.copyOf(builder.known);
        this.start = start;
    }

    /** Starts a simulation's description. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of counters. */
    public int counters() {
        return counters;
    }

    /** Returns the fewest steps of warm-up that the model asks for. */
    public long leastWarmUp() {
        return leastWarmUp;
    }

    /** Returns how each measure follows from the counters. */
    public List<Estimator> estimators() {
        return estimators;
    }

    /** Returns sentences to show beside the result. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns sentences that inform but are no cause for doubt. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the measures that do not depend on the counters. */
    public Map<Measure, Supplier<Value>> known() {
        return known;
    }

    /** Returns a new simulator in its starting state. */
    public Simulator start(RandomStreams random) {
        return start.apply(random);
    }

    /** How one measure follows from the counters' totals. */
    public static final class Estimator {
        private final Measure measure;
        private final Function<double[], Value> formula;
        private final int gauge;
        private final boolean loss;
        private final Optional<Percentile> percentile;

        private Estimator(
                Measure measure,
                Function<double[], Value> formula,
                int gauge,
                boolean loss,
                Optional<Percentile> percentile) {
            this.percentile = percentile;
            this.measure = measure;
            this.formula = formula;
            this.gauge = gauge;
            this.loss = loss;
        }

        /** Returns the measure. */
        public Measure measure() {
            return measure;
        }

        /** Returns the measure's value for these totals, without an interval. */
        public Value valueOf(double[] totals) {
            return formula.apply(totals);
        }

        /** Returns the {@linkplain SplittableSimulator#closeness gauge} that leads towards this measure's events. */
        public int gauge() {
            return gauge;
        }

        /** Says whether the run goes on until this measure reaches the requested precision. */
        public boolean isLoss() {
            return loss;
        }

        /** Returns which percentile of what this measure is, if it is one. */
        public Optional<Percentile> percentile() {
            return percentile;
        }
    }

    /** A percentile of a counted distribution. */
    public static final class Percentile {
        private final double beyond;
        private final Function<double[], ObservedTail> tail;

        private Percentile(double beyond, Function<double[], ObservedTail> tail) {
            this.beyond = beyond;
            this.tail = tail;
        }

        /** Returns the share of the observations that exceed it. */
        public double beyond() {
            return beyond;
        }

        /** Returns the distribution that these totals stand for. */
        public ObservedTail tail(double[] totals) {
            return tail.apply(totals);
        }
    }

    /** Hands out counters and collects estimators. Of two for one measure, the later counts. */
    public static final class Builder {
        private final List<Estimator> estimators = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private final Map<Measure, Supplier<Value>> known = new HashMap<>();
        private int counters;
        private int gauge;
        private long leastWarmUp;

        private Builder() {}

        /**
         * Asks for at least this much warm-up. The engine finds its own by watching closeness to loss, which may settle
         * long before other things do: an overloaded buffer fills at once, but its first items have a short wait.
         */
        public Builder warmUpAtLeast(long steps) {
            leastWarmUp = Math.max(leastWarmUp, steps);
            return this;
        }

        /** Returns the number of a new counter. */
        public int counter() {
            return counters(1);
        }

        /** Returns the first number of so many new consecutive counters, as for a histogram. */
        public int counters(int count) {
            Checks.that(
                    count >= 0 && count <= MAX_COUNTERS - counters,
                    "a simulation has at most " + MAX_COUNTERS + " counters");
            counters += count;
            return counters - count;
        }

        /** Says that the measures added from now on are reached by another gauge than 0. */
        public Builder gauge(int number) {
            Checks.that(number >= 0, "gauges are numbered from 0");
            gauge = number;
            return this;
        }

        /** Adds a loss probability, as one counter over another. The run goes on until it is precise enough. */
        public Builder loss(Measure measure, int lost, int offered) {
            return loss(measure, totals -> totals[lost] / totals[offered]);
        }

        /** Adds a loss probability as any function of the totals; see {@link #scalar}. */
        public Builder loss(Measure measure, ToDoubleFunction<double[]> formula) {
            add(new Estimator(measure, defined(formula), gauge, true, Optional.empty()));
            return this;
        }

        /** Adds a measure that is one counter over another. */
        public Builder ratio(Measure measure, int numerator, int denominator) {
            return scalar(measure, totals -> totals[numerator] / totals[denominator]);
        }

        /**
         * Adds a measure as a function of the totals. Runs differ in length, so doubling all totals must not change
         * it. Where it comes to 0/0, the measure is reported as undefined.
         */
        public Builder scalar(Measure measure, ToDoubleFunction<double[]> formula) {
            return value(measure, defined(formula));
        }

        /**
         * Adds a measure whose value is a {@link Series} with fixed x, a scalar, or undefined for a stated reason.
         */
        public Builder value(Measure measure, Function<double[], Value> formula) {
            add(new Estimator(measure, formula, gauge, false, Optional.empty()));
            return this;
        }

        /**
         * Adds the value that a share of some observations exceed, such as 0.01 for the 99th percentile. Its interval follows
         * from that of the share, which holds even when the observations come in bursts.
         */
        public Builder percentile(Measure measure, double beyond, Function<double[], ObservedTail> tail) {
            Checks.that(beyond > 0 && beyond < 1, "the share beyond a percentile lies between 0 and 1");
            add(new Estimator(
                    measure,
                    totals -> tail.apply(totals).exceededBy(beyond),
                    gauge,
                    false,
                    Optional.of(new Percentile(beyond, tail))));
            return this;
        }

        /** Adds a measure that follows from the input, such as the load. It is reported without an interval. */
        public Builder known(Measure measure, double value) {
            return known(measure, () -> new Value.Scalar(value));
        }

        /** Adds a measure that is not estimated from the counters, such as one sample path. It is computed only if wanted. */
        public Builder known(Measure measure, Supplier<Value> value) {
            estimators.removeIf(earlier -> earlier.measure().equals(measure));
            known.put(measure, value);
            return this;
        }

        /** Adds a sentence that informs but is no cause for doubt. */
        public Builder note(String note) {
            notes.add(note);
            return this;
        }

        /** Adds a sentence that the user should read beside the result. */
        public Builder warn(String warning) {
            warnings.add(warning);
            return this;
        }

        /** Returns the simulation. The function makes a new simulator each time, usually of an empty system. */
        public Simulation build(Function<RandomStreams, ? extends Simulator> start) {
            return new Simulation(this, start);
        }

        private void add(Estimator estimator) {
            estimators.removeIf(earlier -> earlier.measure().equals(estimator.measure()));
            known.remove(estimator.measure());
            estimators.add(estimator);
        }

        private static Function<double[], Value> defined(ToDoubleFunction<double[]> formula) {
            return totals -> {
                double value = formula.applyAsDouble(totals);
                return Double.isFinite(value)
                        ? new Value.Scalar(value)
                        : new Value.Undefined("the run saw none of the events that this is measured over");
            };
        }
    }
}
