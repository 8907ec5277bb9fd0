package dev.weir.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When items arrive. The usual shape is Poisson arrivals whose rate is set by the phase of a Markov chain (an MMPP);
 * plain Poisson has one phase. Only a parameter made by {@link Parameter#anyArrivals} receives the other shapes.
 */
public final class Arrivals {
    /** The kinds of pattern. Each has its own accessors, and the others' refuse it. */
    public enum Shape {
        /** Poisson arrivals in one or more {@linkplain Arrivals#phases phases}. */
        MODULATED,
        /** The same {@linkplain Arrivals#cycle cycle} over and over. */
        PERIODIC,
        /** Independent {@linkplain Arrivals#gap gaps}. */
        RENEWAL
    }

    /**
     * One period of periodic arrivals.
     *
     * @param every the time from the start of one burst to the start of the next
     * @param burst the arrivals in a burst
     * @param spacing the time between the arrivals of a burst, which may be 0
     */
    public record Cycle(double every, int burst, double spacing) {
        /** Checks that a burst ends before the next begins. */
        public Cycle {
            Checks.that(
                    every > 0 && Double.isFinite(every) && burst >= 1 && spacing >= 0 && (burst - 1) * spacing <= every,
                    "a burst must have an arrival, and fit in its period");
        }
    }

    private final @Nullable Cycle cycle;
    private final @Nullable RandomTime gap;
    private final double[] rates;
    private final double[][] switching;

    private Arrivals(@Nullable Cycle cycle, @Nullable RandomTime gap) {
        this.cycle = cycle;
        this.gap = gap;
        this.rates = new double[0];
        this.switching = new double[0][];
    }

    private Arrivals(double[] rates, double[][] switching) {
        this.cycle = null;
        this.gap = null;
        Checks.that(rates.length > 0 && switching.length == rates.length, "each phase needs a row of switching rates");
        this.rates = checked(rates, rates.length);
        this.switching =
                Arrays.stream(switching).map(row -> checked(row, rates.length)).toArray(double[][]::new);
    }

    /** Returns Poisson arrivals. */
    public static Arrivals poisson(double rate) {
        return new Arrivals(new double[] {rate}, new double[1][1]);
    }

    /**
     * Returns modulated arrivals. Every phase must be reachable from every other.
     *
     * @param rates the arrival rate in each phase
     * @param switching the rate of moving from the row's phase to the column's; the diagonal is not used
     */
    public static Arrivals modulated(double[] rates, double[][] switching) {
        return new Arrivals(rates, switching);
    }

    /** Returns bursts that come at fixed times; see {@link Cycle}. */
    public static Arrivals periodic(double every, int burst, double spacing) {
        return new Arrivals(new Cycle(every, burst, spacing), null);
    }

    /** Returns arrivals with independent gaps, whose mean is above 0. */
    public static Arrivals renewal(RandomTime gap) {
        Checks.that(gap.mean() > 0, "the mean gap must be above 0");
        return new Arrivals(null, gap);
    }

    /** Returns the kind of pattern. */
    public Shape shape() {
        return cycle != null ? Shape.PERIODIC : gap != null ? Shape.RENEWAL : Shape.MODULATED;
    }

    /** Returns the period of periodic arrivals. */
    public Cycle cycle() {
        if (cycle == null) {
            throw notOfShape(Shape.PERIODIC);
        }
        return cycle;
    }

    /** Returns the time between renewal arrivals. */
    public RandomTime gap() {
        if (gap == null) {
            throw notOfShape(Shape.RENEWAL);
        }
        return gap;
    }

    /** Returns the number of phases of modulated arrivals. */
    public int phases() {
        if (rates.length == 0) {
            throw notOfShape(Shape.MODULATED);
        }
        return rates.length;
    }

    /** Returns the arrival rate in a phase. */
    public double rate(int phase) {
        return rates[phase];
    }

    /** Returns the rate of moving from one phase to another; 0 if they are the same. */
    public double switchRate(int from, int to) {
        return from == to ? 0 : switching[from][to];
    }

    private IllegalStateException notOfShape(Shape expected) {
        return new IllegalStateException("these arrivals are " + shape() + ", not " + expected);
    }

    private static double[] checked(double[] values, int length) {
        Checks.that(values.length == length, "the switching rates must form a square");
        Checks.that(
                Arrays.stream(values).allMatch(v -> v >= 0 && Double.isFinite(v)),
                "rates must be finite and not negative");
        return values.clone();
    }
}
