package dev.weir.toolkit.fifo;

import dev.weir.api.RandomTime;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.internal.Trimming;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * How long those wait who arrive during one kind of period, such as a service or a vacation, as a Laplace transform.
 * Each waits for what remains of the period, and then for as many whole services as the level that it finds.
 *
 * <p>Let y(n) be the transform of what remains of the period, over the arrivals that find it at level n. With X the
 * period's transform, B a service's, λ the arrival rate, z = 1 - s/λ, and {@code entering} and {@code found} as in
 * {@link Levels},
 *
 * <pre>
 * z y(n) = y(n-1) - entering(n) (1 - X(s)) + found(n) - found(n-1)
 * </pre>
 *
 * and the wait's transform is the sum of y(n) B(s)^n. Upwards the recursion divides each rounding error by z at every
 * level, so where |z| is well below 1 it is run downwards, from a last value that is summed from the arrival counts.
 */
final class PeriodTransform implements WaitTransform {
    /** The most levels with a noticeable probability; more would take too much time and memory. */
    static final int MOST_LEVELS = 300_000;

    /** Levels at either end that hold no more than this share of all who queue are left out. */
    private static final double NEGLIGIBLE_SHARE = 1e-15;

    private final TimeTransforms times = new TimeTransforms();
    private final RandomTime serviceTime;
    private final double rate;
    private final Levels levels;
    private final int lowest;
    private final double[] entering;
    private final double[] rise;
    private final double share;
    private double @Nullable [] counts;

    PeriodTransform(SingleServerQueue queue, Levels levels, double allQueueing) {
        rate = queue.arrivalRate();
        serviceTime = queue.service();
        times.prepare(serviceTime);
        times.prepare(levels.duration());
        levels.followedBy().forEach(times::prepare);
        double negligible = NEGLIGIBLE_SHARE * allQueueing;
        this.levels = levels;
        IntToDoubleFunction found = levels.found();
        int end = Trimming.end(found, 0, levels.count(), negligible);
        int start = Trimming.start(found, 0, end, negligible);
        lowest = start;
        entering = IntStream.range(start, end).mapToDouble(levels.entering()).toArray();
        rise = IntStream.range(start, end).mapToDouble(found).toArray();
        share = Arrays.stream(rise).sum();
        for (int n = rise.length - 1; n > 0; n--) {
            rise[n] -= rise[n - 1];
        }
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public double cost() {
        return rise.length > MOST_LEVELS ? Double.POSITIVE_INFINITY : rise.length + times.cost();
    }

    /** Returns the sum of y(n) B(s)^n, times the transform of what follows the period. */
    @Override
    public Complex at(Complex s) {
        Complex logService = times.logOf(serviceTime, s);
        int count = RecursionLimits.powers(logService, lowest, rise.length);
        if (count <= 0) {
            return Complex.ZERO;
        }
        Complex z = Complex.ONE.subtract(s.divide(rate));
        Complex lack = times.ofTail(levels.duration(), s).multiply(s);
        Complex service = Complexes.exp(logService);
        double decay = -Math.log(z.abs());
        Complex sum = RecursionLimits.isStableUpwards(count, decay)
                ? upwards(count, z.reciprocal(), lack, service)
                : downwards(count, z, last(count, z, decay), lack, service);
        return sum.multiply(Complexes.exp(logService.multiply(lowest))).multiply(times.ofAll(levels.followedBy(), s));
    }

    private Complex upwards(int count, Complex overZ, Complex lack, Complex service) {
        double yRe = 0;
        double yIm = 0;
        double powerRe = 1;
        double powerIm = 0;
        double sumRe = 0;
        double sumIm = 0;
        for (int n = 0; n < count; n++) {
            double re = yRe + (rise[n] - entering[n] * lack.getReal());
            double im = yIm - entering[n] * lack.getImaginary();
            yRe = re * overZ.getReal() - im * overZ.getImaginary();
            yIm = re * overZ.getImaginary() + im * overZ.getReal();
            sumRe += yRe * powerRe - yIm * powerIm;
            sumIm += yRe * powerIm + yIm * powerRe;
            double next = powerRe * service.getReal() - powerIm * service.getImaginary();
            powerIm = powerRe * service.getImaginary() + powerIm * service.getReal();
            powerRe = next;
        }
        return new Complex(sumRe, sumIm);
    }

    private Complex downwards(int count, Complex z, Complex last, Complex lack, Complex service) {
        double yRe = last.getReal();
        double yIm = last.getImaginary();
        double sumRe = 0;
        double sumIm = 0;
        for (int n = count - 1; n >= 0; n--) {
            double sum = sumRe * service.getReal() - sumIm * service.getImaginary() + yRe;
            sumIm = sumRe * service.getImaginary() + sumIm * service.getReal() + yIm;
            sumRe = sum;
            double below = yRe * z.getReal() - yIm * z.getImaginary() + (entering[n] * lack.getReal() - rise[n]);
            yIm = yRe * z.getImaginary() + yIm * z.getReal() + entering[n] * lack.getImaginary();
            yRe = below;
        }
        return new Complex(sumRe, sumIm);
    }

    /** A period that starts k levels below the last adds the sum over m &gt; k of P(A = m) z^(m-k-1) to its y. */
    private Complex last(int count, Complex z, double decay) {
        double[] exactly = counts();
        double tailRe = 0;
        double tailIm = 0;
        double sumRe = 0;
        double sumIm = 0;
        for (int m = RecursionLimits.startDownwards(count, decay, exactly.length - 1); m > 0; m--) {
            double next = tailRe * z.getReal() - tailIm * z.getImaginary() + exactly[m];
            tailIm = tailRe * z.getImaginary() + tailIm * z.getReal();
            tailRe = next;
            if (m <= count) {
                sumRe += entering[count - m] * tailRe;
                sumIm += entering[count - m] * tailIm;
            }
        }
        return new Complex(sumRe, sumIm);
    }

    private double[] counts() {
        if (counts == null) {
            int limit = RecursionLimits.mostArrivals(rise.length);
            Counts arrivals = ArrivalCounts.during(levels.duration(), rate, limit);
            int last = arrivals.last();
            while (last > 1 && arrivals.above(last - 1) < 1e-20 * arrivals.above(0)) {
                last--;
            }
            counts = IntStream.rangeClosed(0, last)
                    .mapToDouble(m -> Math.max(RecursionLimits.FLOOR, arrivals.exactly(m)))
                    .toArray();
        }
        return counts;
    }
}
