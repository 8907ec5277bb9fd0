package dev.weir.toolkit.fifo;

import dev.weir.api.RandomTime;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * The transform of the waits of those who find a server busy, when all arrivals fall on the ticks of one Poisson clock. That
 * covers arrivals in bursts and thresholds, which {@link PeriodTransform} does not.
 *
 * <p>An arrival that comes after k ticks of a service waits for the rest of it, and then for whole services. Given k, the two
 * are independent. With a(j) the chance that a service has j ticks, and z = 1 - s / (the clock's rate), the rest has the
 * transform
 *
 * <pre>
 * w(k) = sum over j &gt; k of a(j) z^(j-k-1),   so that   w(k-1) = a(k) + z w(k)
 * </pre>
 *
 * and w(-1) is the transform of a whole service. The recursion is run in the direction in which its errors shrink.
 */
final class TickTransform implements WaitTransform {
    /** The processor does about this many of the table's products in the time of one complex product. */
    private static final double PRODUCTS_AT_ONCE = 8;

    private final TimeTransforms times = new TimeTransforms();
    private final RandomTime service;
    private final double rate;
    private final double[][] found;
    private final int fewestAhead;
    private final Counts ticks;

    /** The share of admitted arrivals that have the services of a column ahead of them, or more. */
    private final double[] fromColumn;

    /** The arguments are those of {@link Waits#onTicks}. */
    TickTransform(RandomTime service, double rate, double[][] found, int fewestAhead) {
        this.service = service;
        this.rate = rate;
        this.found = found;
        this.fewestAhead = fewestAhead;
        times.prepare(service);
        ticks = ArrivalCounts.during(service, rate, RecursionLimits.mostArrivals(found.length));
        int columns = found[0].length;
        fromColumn = new double[columns + 1];
        for (int tick = 0; tick < found.length; tick++) {
            InnerLoops.addMultiple(fromColumn, ticks.above(tick), found[tick], 0, columns);
        }
        for (int column = columns - 1; column >= 0; column--) {
            fromColumn[column] += fromColumn[column + 1];
        }
    }

    @Override
    public double share() {
        return fromColumn[0];
    }

    @Override
    public double cost() {
        return (found.length / PRODUCTS_AT_ONCE + 1) * found[0].length + found.length + times.cost();
    }

    @Override
    public Complex at(Complex s) {
        Complex logService = times.logOf(service, s);
        int columns = RecursionLimits.powers(logService, fewestAhead, found[0].length);
        if (columns <= 0) {
            return Complex.ZERO;
        }
        Complex whole = Complexes.exp(logService);
        Complex[] rests = rests(Complex.ONE.subtract(s.divide(rate)), whole);
        double[] real = new double[columns];
        double[] imaginary = new double[columns];
        for (int tick = 0; tick < found.length; tick++) {
            InnerLoops.addMultiple(real, rests[tick].getReal(), found[tick], 0, columns);
            InnerLoops.addMultiple(imaginary, rests[tick].getImaginary(), found[tick], 0, columns);
        }
        Complex sum = Complex.ZERO;
        for (int column = columns - 1; column >= 0; column--) {
            sum = sum.multiply(whole).add(new Complex(real[column], imaginary[column]));
        }
        return sum.multiply(Complexes.exp(logService.multiply(fewestAhead)));
    }

    /** Returns w for each tick. */
    private Complex[] rests(Complex z, Complex whole) {
        Complex[] rests = new Complex[found.length];
        double decay = -Math.log(z.abs());
        if (RecursionLimits.isStableUpwards(rests.length, decay)) {
            Complex overZ = z.reciprocal();
            Arrays.setAll(
                    rests,
                    k -> (k == 0 ? whole : rests[k - 1])
                            .subtract(ticks.exactly(k))
                            .multiply(overZ));
            return rests;
        }
        Arrays.fill(rests, Complex.ZERO);
        Complex rest = Complex.ZERO;
        for (int k = RecursionLimits.startDownwards(rests.length, decay, ticks.last()); k > 0; k--) {
            rest = rest.multiply(z).add(Math.max(RecursionLimits.FLOOR, ticks.exactly(k)));
            if (k <= rests.length) {
                rests[k - 1] = rest;
            }
        }
        return rests;
    }

    /**
     * Returns the share that wait longer than a time, without any inversion. Whole services fix the column that matters, and
     * in it those count who came early enough in the current service.
     */
    double tailUnderConstantService(double wait) {
        double ahead = Math.floor(wait / service.mean());
        if (ahead < fewestAhead || ahead - fewestAhead >= found[0].length) {
            return ahead < fewestAhead ? share() : 0;
        }
        int column = (int) ahead - fewestAhead;
        double earlyEnough = Math.max(0, Math.fma(ahead + 1, service.mean(), -wait));
        Counts early = ArrivalCounts.poisson(rate * earlyEnough, found.length);
        double longer = fromColumn[column + 1];
        for (int tick = 0; tick < found.length; tick++) {
            longer += found[tick][column] * early.above(tick);
        }
        return longer;
    }
}
