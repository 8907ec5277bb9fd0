package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.ArrivalCounts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How long an arrival would have to wait behind n others, when all servers are busy, service is exponential and in order
 * of arrival, and those ahead may give up.
 *
 * <p>Let s be the rate at which the servers finish items, and H(t) the mean of the smaller of t and a patience; H(t) = t
 * if nobody leaves. The wait then has the density {@code H(t)^n exp(-s t) / I(n)}, where I(n) is the integral of the
 * numerator (Movaghar, "On queueing with customer impatience until the beginning of service"). With n waiting, the queue
 * shrinks at the rate {@code n I(n-1) / I(n)}. For exponential patience that is known, and gives I. For any other, I is
 * integrated and gives the rate, which holds only under Poisson arrivals.
 */
final class OfferedWait {
    /** The error allowed in a panel's coarse rule; that of the fine one, which is used, is far less. */
    private static final double TOLERANCE = 1e-11;

    /** Each power of H adds this much rounding noise, which no halving of panels removes. */
    private static final double NOISE_A_POWER = 1e-14;

    /** The first panels grow with the root of the time, as the peaks do, and are so many of their widths long. */
    private static final double PEAKS_IN_A_PANEL = 16;

    /** The rate at which the servers finish items while all are busy. */
    final double speed;

    /** Absent if patience is endless. */
    final @Nullable PatienceCurve patience;

    private final boolean leaves;
    private final double[] shrinking;
    private final double[] logIntegrals;

    /** Prepares for queues of up to so many, in front of servers that together work at a speed. */
    OfferedWait(ServerPool pool, double speed, int longest) {
        this.speed = speed;
        this.leaves = pool.expiredLeave();
        patience = pool.patience()
                .map(time -> new PatienceCurve(time, horizon(longest)))
                .orElse(null);
        shrinking = new double[longest + 1];
        logIntegrals = new double[longest + 1];
        if (pool.leavesWithoutMemory()) {
            fromRates(pool.leavingRate());
        } else {
            integrate(longest);
        }
    }

    private void fromRates(double leavingRate) {
        Arrays.setAll(shrinking, waiting -> speed + waiting * leavingRate);
        logIntegrals[0] = -Math.log(speed);
        // A compensated sum, since there may be a million terms.
        double lost = 0;
        for (int n = 1; n < shrinking.length; n++) {
            double term = Math.log(n * speed / shrinking[n]) - lost;
            logIntegrals[n] = logIntegrals[n - 1] + term;
            lost = (logIntegrals[n] - logIntegrals[n - 1]) - term;
        }
    }

    /** The peaks for n and n + sqrt(n) overlap, so panels that suit a few powers suit all between them. */
    private void integrate(int longest) {
        int[] powers = IntStream.concat(
                        IntStream.iterate(0, n -> n < longest, n -> n + 1 + (int) Math.sqrt(n)), IntStream.of(longest))
                .toArray();
        List<LogIntegrals.Panel> panels =
                new LogIntegrals(time -> logNumerators(powers, time), cuts(longest, 0), tolerance(longest)).panels();
        int points = panels.size() * ChebyshevRule.POINTS;
        double[] decay = new double[points];
        double[] logStay = new double[points];
        double[] weights = new double[points];
        for (int i = 0; i < points; i++) {
            LogIntegrals.Panel panel = panels.get(i / ChebyshevRule.POINTS);
            double time = ChebyshevRule.point(panel.from, panel.to, i % ChebyshevRule.POINTS);
            decay[i] = speed * time;
            logStay[i] = Math.log(stay(time));
            weights[i] = (panel.to - panel.from) * ChebyshevRule.weight(i % ChebyshevRule.POINTS);
        }
        sumAroundPeaks(decay, logStay, weights);
        shrinking[0] = speed;
        for (int n = 1; n <= longest; n++) {
            shrinking[n] = n * speed * Math.exp(logIntegrals[n - 1] - logIntegrals[n]);
        }
    }

    private double[] logNumerators(int[] powers, double time) {
        double logStay = Math.log(stay(time));
        double[] logarithms = new double[powers.length];
        Arrays.setAll(logarithms, i -> powers[i] * logStay - speed * time);
        return logarithms;
    }

    /** Each numerator has one peak, which moves to later times as n grows. So only the points round it are visited. */
    private void sumAroundPeaks(double[] decay, double[] logStay, double[] weights) {
        int first = 0;
        for (int n = 0; n < logIntegrals.length; n++) {
            Cancellation.check();
            double peak = Double.NEGATIVE_INFINITY;
            int end = first;
            for (; end < decay.length && n * logStay[end] - decay[end] > peak - LogIntegrals.UNSEEN; end++) {
                peak = Math.max(peak, n * logStay[end] - decay[end]);
            }
            while (n * logStay[first] - decay[first] < peak - LogIntegrals.UNSEEN) {
                first++;
            }
            double sum = 0;
            for (int i = first; i < end; i++) {
                sum += weights[i] * LogIntegrals.relative(n * logStay[i] - decay[i], peak);
            }
            logIntegrals[n] = peak + Math.log(sum);
        }
    }

    /** Returns s H(t), which stands in for H throughout so that the unit of time does not matter. It is never 0. */
    double stay(double time) {
        return Math.max(Double.MIN_NORMAL, speed * (leaves && patience != null ? patience.meanUpTo(time) : time));
    }

    /** Returns the logarithm of I(n). */
    double logIntegral(int waiting) {
        return logIntegrals[waiting];
    }

    /** Returns the rate at which one of so many waiting items starts service or gives up. */
    double shrinkingRate(int waiting) {
        return shrinking[waiting];
    }

    /** Returns the first cuts of an integral over the wait behind up to so many, with one more at a given time. */
    double[] cuts(int longest, double extra) {
        double end = horizon(longest);
        DoubleStream steps = DoubleStream.iterate(
                        0, root -> root * root < speed * end, root -> root + PEAKS_IN_A_PANEL / 2)
                .map(root -> root * root / speed);
        return DoubleStream.concat(
                        DoubleStream.concat(steps, DoubleStream.of(extra, end)),
                        patience == null ? DoubleStream.empty() : patience.corners())
                .filter(time -> time <= end)
                .sorted()
                .distinct()
                .toArray();
    }

    static double tolerance(int longest) {
        return TOLERANCE + NOISE_A_POWER * longest;
    }

    /** Even if nobody leaves, the chance of a longer wait is below the range of numbers. */
    private double horizon(int longest) {
        return ArrivalCounts.farBeyond(longest) / speed;
    }
}
