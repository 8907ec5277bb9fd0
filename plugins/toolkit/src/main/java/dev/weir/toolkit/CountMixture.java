package dev.weir.toolkit;

import dev.weir.api.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Builds the distribution of the arrivals during a duration that is a mixture. Each constant in it adds a weighted
 * Poisson distribution, and each gamma a negative binomial one.
 *
 * <p>Each is computed at one count, near its peak if need be, and from there by the ratio of neighbouring weights, so
 * that none underflows on the way. Beyond a limit only the probability and the mean excess are kept.
 */
final class CountMixture {
    /** Everything is summed at this scale, since arithmetic on denormal numbers is slow and has few digits. */
    private static final double SCALE = 0x1p200;

    private static final double FLOOR = Counts.NEGLIGIBLE * SCALE;
    private static final double ROUNDING = 1e-18;

    /**
     * One distribution of the sum is left out from where it falls to this share of the others, since it only falls
     * further.
     */
    private static final double SWAMPED = 1e-22;

    /** Beyond the limit, a tail that would take more terms than this to sum is taken from the beta function. */
    private static final double MOST_TERMS = 1e5;

    final int limit;
    private final List<Part> poissons = new ArrayList<>();
    private final List<Part> gammas = new ArrayList<>();
    private double[] weights = new double[256];
    private int last;
    private double tailBeyond;
    private double excessBeyond;

    /** A distribution whose weights obey {@code w(k+1) = w(k) * (slope * k + base) / (k + 1)}, known at {@code start}. */
    private record Part(
            double weight, double mean, int start, double atStart, double slope, double base, boolean sumsTail) {}

    CountMixture(int limit) {
        this.limit = Math.max(2, limit);
    }

    void addPoisson(double weight, double mean) {
        int mode = (int) Math.min(mean, limit);
        double peak = mode == 0 ? Math.exp(-mean) : PoissonDistribution.of(mean).probability(mode);
        poissons.add(new Part(weight * SCALE, mean, mode, weight * SCALE * peak, 0, mean, true));
    }

    void addNegativeBinomial(double weight, double shape, double arrivalsPerScale) {
        double goesOn = arrivalsPerScale / (1 + arrivalsPerScale);
        double ends = 1 / (1 + arrivalsPerScale);
        double mean = shape * arrivalsPerScale;
        int start = 0;
        double peak = Math.exp(-shape * Math.log1p(arrivalsPerScale));
        if (peak < 1e-100) {
            start = (int) Math.min(Math.max(0, mean - arrivalsPerScale), limit);
            double slope = goesOn < 0.5
                    ? RegularizedBeta.derivative(goesOn, start + 1.0, shape)
                    : RegularizedBeta.derivative(ends, shape, start + 1.0);
            peak = slope * ends / (start + shape);
        }
        boolean tooSlow = mean <= limit && 50 / ends > MOST_TERMS;
        if (tooSlow) {
            double tail = RegularizedBeta.complement(ends, shape, limit + 1.0);
            addBeyond(
                    weight * tail, weight * (mean * RegularizedBeta.complement(ends, shape + 1, limit) - limit * tail));
        }
        gammas.add(new Part(weight * SCALE, mean, start, weight * SCALE * peak, goesOn, goesOn * shape, !tooSlow));
    }

    void addBeyond(double tail, double excess) {
        if (tail > Counts.NEGLIGIBLE) {
            tailBeyond += tail * SCALE;
            excessBeyond += Math.max(tail, excess) * SCALE;
        }
    }

    Counts counts() {
        // Far above its peak a Poisson distribution is negligible beside those with larger means, and far below it
        // beside those with smaller ones.
        poissons.sort(Comparator.comparingDouble(Part::mean));
        for (int i = poissons.size() - 1; i >= 0; i--) {
            climb(poissons.get(i), SWAMPED);
        }
        poissons.forEach(part -> descend(part, SWAMPED));
        for (Part part : gammas) {
            climb(part, 0);
            descend(part, 0);
        }
        boolean complete = tailBeyond <= FLOOR;
        double[] unscaled = Arrays.copyOf(weights, (complete ? last : limit) + 1);
        for (int k = 0; k <= last; k++) {
            unscaled[k] *= 1 / SCALE;
        }
        return complete ? new Counts(unscaled, 0, 0) : new Counts(unscaled, tailBeyond / SCALE, excessBeyond / SCALE);
    }

    /** Adds a part from its start upwards. If its mean lies beyond the limit, its tail is what the limit leaves over. */
    private void climb(Part part, double swamped) {
        Cancellation.check();
        double term = part.atStart;
        double mass = 0;
        double shortfall = 0;
        int k = part.start;
        for (; k <= limit && term > FLOOR; k++) {
            if (k >= weights.length) {
                weights = Arrays.copyOf(weights, (int) Math.min(limit + 1L, 2L * k));
            }
            if (k > part.start && term < swamped * weights[k]) {
                break;
            }
            weights[k] += term;
            mass += term;
            shortfall += (limit - k) * term;
            term *= (part.slope * k + part.base) / (k + 1);
        }
        last = k > part.start ? Math.max(last, k - 1) : last;
        if (part.mean > limit) {
            tailBeyond += part.weight - mass;
            excessBeyond += part.weight * (part.mean - limit) + shortfall;
        } else if (k > limit && part.sumsTail) {
            sumTail(part, term);
        }
    }

    private void sumTail(Part part, double firstTerm) {
        double tail = 0;
        double excess = 0;
        double term = firstTerm;
        for (double over = 1; term > FLOOR && term * over > ROUNDING * tail; over++) {
            tail += term;
            excess += over * term;
            term *= (part.slope * (limit + over) + part.base) / (limit + over + 1);
        }
        tailBeyond += tail;
        excessBeyond += excess;
    }

    private void descend(Part part, double swamped) {
        Cancellation.check();
        double term = part.atStart;
        double mass = 0;
        double shortfall = 0;
        for (int k = part.start - 1; k >= 0 && term > FLOOR; k--) {
            term *= (k + 1) / (part.slope * k + part.base);
            mass += term;
            shortfall += (limit - k) * term;
            if (term < swamped * weights[k] && part.mean <= limit) {
                break;
            }
            weights[k] += term;
        }
        if (part.mean > limit) {
            tailBeyond -= mass;
            excessBeyond += shortfall;
        }
    }
}
