package dev.weir.toolkit;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;

/**
 * The kernel of every M/G/1-type model: how often a service starts at each level, found without subtracting.
 *
 * <p>A service ends with at most one departure, so the flows across each level balance. With A the arrivals during one
 * service, and levels numbered from 0 (usually: one item present),
 *
 * <pre>
 * starts(n) P(A=0) = inflow(n) + sum over i &lt; n of starts(i) P(A &gt; n-i) + retryOdds * passing(n-1)
 * passing(n)       = sum over i &lt;= n of starts(i) P(A &gt; n-i)
 * </pre>
 *
 * {@code inflow(n)} is the rate at which other causes, such as the end of an idle period, lead to a start at level n or
 * above. {@code passing(n)} is the rate of services that climb past level n; for single Poisson arrivals it is their
 * rate times the time spent serving at level n. The level above the last is the full buffer.
 *
 * <p>Values are known up to a common factor. They are kept near {@link #UNIT}, so that probabilities of 1e-300 are
 * ordinary numbers, and scaled down by powers of two as overload makes them grow.
 */
public final class LevelRecursion {
    /** The size at which to give the largest inflow. */
    public static final double UNIT = 0x1p200;

    private static final double CEILING = 0x1p500;
    private static final int EXPONENT_AFTER_RESCALING = 250;
    private static final double VANISHED = 1e-280;
    private static final double MOST_PRODUCTS = 1e10;
    private static final int LEVELS_BETWEEN_CHECKS = 64;

    private final Counts arrivals;
    private final double[] starts;
    private final double[] passing;
    private int firstAlive;
    private int end;
    private int halvings;

    private LevelRecursion(Counts arrivals, int levels) {
        this.arrivals = arrivals;
        this.starts = new double[levels];
        this.passing = new double[levels];
    }

    /**
     * Runs the recursion.
     *
     * @param arrivals the arrivals during one service, known up to {@code levels}
     * @param inflow by level, never rising, and 0 beyond its end
     * @param retryOdds p/(1-p), where p is the probability that a service ends without a departure and is repeated
     * @param size the parameter to name if there are too many levels for so heavy a tail
     * @throws InputException if the work would take more than seconds
     */
    public static LevelRecursion solve(
            Counts arrivals, int levels, double[] inflow, double retryOdds, Parameter<?> size) {
        LevelRecursion recursion = new LevelRecursion(arrivals, levels);
        int band = Band.width(arrivals, levels, retryOdds);
        if (band * (levels - band / 2.0) > MOST_PRODUCTS) {
            long most = (long) Math.max(Math.sqrt(2 * MOST_PRODUCTS), MOST_PRODUCTS / band);
            throw new InputException(
                    size,
                    "with so heavy a tail, every level depends on " + band + " below it; at most " + most
                            + " levels can be solved, not " + levels);
        }
        recursion.climb(band, inflow, retryOdds);
        return recursion;
    }

    private void climb(int band, double[] inflow, double retryOdds) {
        // Reversed, so that the oldest and smallest terms of each sum come first.
        double[] reach = new double[band];
        Arrays.setAll(reach, j -> arrivals.above(band - j));
        double none = Math.max(arrivals.exactly(0), Double.MIN_VALUE);
        double some = arrivals.above(0);
        for (int n = 0; n < starts.length; n++) {
            if (n % LEVELS_BETWEEN_CHECKS == 0) {
                Cancellation.check();
            }
            int terms = Math.min(band, n - firstAlive);
            double fromBelow = InnerLoops.dot(starts, n - terms, reach, band - terms, terms);
            double flow =
                    fromBelow + (n < inflow.length ? scaled(inflow[n]) : 0) + (n > 0 ? retryOdds * passing[n - 1] : 0);
            if (flow < VANISHED * none || flow == 0) {
                return;
            }
            if (flow > CEILING * none) {
                int shift = Math.getExponent(flow) - Math.getExponent(none) - EXPONENT_AFTER_RESCALING;
                rescale(n, shift);
                flow = Math.scalb(flow, -shift);
                fromBelow = Math.scalb(fromBelow, -shift);
            }
            starts[n] = flow / none;
            passing[n] = fromBelow + starts[n] * some;
            end = n + 1;
        }
    }

    /**
     * A value that has been scaled down a few times is 0, and is not visited again, so all rescalings together take
     * linear time.
     */
    private void rescale(int level, int shift) {
        halvings = Math.min(halvings + shift, 1 << 20);
        double floor = Math.scalb(VANISHED, shift);
        while (firstAlive < level && starts[firstAlive] < floor) {
            starts[firstAlive] = 0;
            passing[firstAlive++] = 0;
        }
        for (int i = firstAlive; i < level; i++) {
            starts[i] = Math.scalb(starts[i], -shift);
            passing[i] = Math.scalb(passing[i], -shift);
        }
    }

    /** Brings a value from the scale of the inflow to the scale of the results. */
    public double scaled(double value) {
        return halvings == 0 ? value : Math.scalb(value, -halvings);
    }

    /** Returns the number of levels. */
    public int levels() {
        return starts.length;
    }

    /** Returns the rate of services that start at a level. */
    public double starts(int level) {
        return starts[level];
    }

    /** Returns the rate of services that start at or below a level and climb past it. */
    public double passing(int level) {
        return passing[level];
    }

    /**
     * Returns the rate of arrivals that come after their service has climbed past the last level. For single Poisson
     * arrivals it is their rate times the time that these services spend with a full buffer.
     */
    public double overflow() {
        double sum = 0;
        for (int i = Math.max(firstAlive, starts.length - arrivals.last()); i < end; i++) {
            sum += starts[i] * arrivals.excess(starts.length - i);
        }
        return sum;
    }

    /**
     * Returns, for single Poisson arrivals, the square of their rate times the time spent serving at any of the levels,
     * each instant weighted by what remains of its service.
     */
    public double remainingService() {
        double sum = 0;
        double weight = 0;
        for (int i = starts.length - 1; i >= firstAlive; i--) {
            weight += arrivals.excess(starts.length - i);
            sum += starts[i] * weight;
        }
        return sum;
    }
}
