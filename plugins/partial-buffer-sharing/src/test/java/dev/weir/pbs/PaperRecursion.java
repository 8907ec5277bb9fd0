package dev.weir.pbs;

import dev.weir.api.TimePiece;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;

/**
 * Ahn and Lee's own recursion, (2.7) to (2.31), in enough digits to survive its cancellation. Their derivatives of each
 * transform at λ and at λ₁ are held as the coefficients of its power series there.
 */
final class PaperRecursion {
    private static final MathContext DIGITS = new MathContext(600);

    private final SharedBufferParameters link;
    private final BigDecimal p;
    private final BigDecimal all;
    private final BigDecimal high;

    /** The share of high priority must lie strictly between 0 and 1. */
    PaperRecursion(SharedBufferParameters link) {
        this.link = link;
        p = BigDecimal.valueOf(link.feedback());
        all = BigDecimal.valueOf(link.arrivalRate());
        high = all.multiply(BigDecimal.valueOf(link.highShare()));
    }

    double[] occupancy() {
        int full = link.waitingRoom() + 1;
        BigDecimal leaves = BigDecimal.ONE.subtract(p);
        BigDecimal[] serviceAtAll = serviceSeries(all, full + 1);
        BigDecimal[] serviceAtHigh = serviceSeries(high, full + 1);
        BigDecimal[] atAll = zeros(full + 1);
        BigDecimal[] atHigh = zeros(full + 1);
        BigDecimal[] time = zeros(full + 1);
        time[0] = BigDecimal.ONE;
        BigDecimal ends = all.divide(leaves, DIGITS);
        BigDecimal allEnds = ends;
        for (int n = 1; n < full; n++) {
            boolean shared = n <= link.threshold();
            BigDecimal rateBelow = n <= link.threshold() + 1 ? all : high;
            BigDecimal[] below = shared ? atAll : atHigh;
            BigDecimal[] service = shared ? serviceAtAll : serviceAtHigh;
            BigDecimal starts = ends.subtract(rateBelow.multiply(below[0])).divide(service[0], DIGITS);
            for (int j = 0; j < full - n; j++) {
                below[j] = rateBelow.multiply(below[j + 1]).add(service[j + 1].multiply(starts), DIGITS);
            }
            for (int j = 0; shared && j <= full - link.threshold(); j++) {
                BigDecimal carried = j == 0 ? ends : atHigh[j - 1];
                atHigh[j] = all.multiply(atHigh[j])
                        .add(serviceAtHigh[j].multiply(starts))
                        .subtract(carried)
                        .divide(all.subtract(high), DIGITS);
            }
            BigDecimal departures = starts.subtract(p.multiply(ends)).subtract(n == 1 ? all : BigDecimal.ZERO);
            time[n] = departures.divide(shared ? all : high, DIGITS);
            ends = departures.divide(leaves, DIGITS);
            allEnds = allEnds.add(ends);
        }
        BigDecimal busy = allEnds.multiply(mean());
        time[full] = Arrays.stream(time, 1, full).reduce(busy, BigDecimal::subtract);
        return Arrays.stream(time)
                .mapToDouble(share -> share.divide(busy.add(BigDecimal.ONE), MathContext.DECIMAL128)
                        .doubleValue())
                .toArray();
    }

    private BigDecimal mean() {
        return link.service().pieces().get(0) instanceof TimePiece.Gamma gamma
                ? BigDecimal.valueOf(gamma.shape()).multiply(BigDecimal.valueOf(gamma.scale()))
                : BigDecimal.valueOf(link.service().mean());
    }

    /** Returns E[exp(-rate S) S^j / j!] for a constant S, or a gamma whose shape is a multiple of a power of two. */
    private BigDecimal[] serviceSeries(BigDecimal rate, int terms) {
        BigDecimal[] series = new BigDecimal[terms];
        if (link.service().pieces().get(0) instanceof TimePiece.Gamma gamma) {
            BigDecimal scale = BigDecimal.valueOf(gamma.scale());
            BigDecimal base = rate.multiply(scale).add(BigDecimal.ONE);
            series[0] = power(base, -gamma.shape());
            for (int j = 1; j < terms; j++) {
                BigDecimal factor = BigDecimal.valueOf(gamma.shape() + j - 1).multiply(scale);
                series[j] = series[j - 1].multiply(factor).divide(base.multiply(BigDecimal.valueOf(j)), DIGITS);
            }
        } else {
            series[0] = BigDecimal.ONE.divide(exp(rate.multiply(mean())), DIGITS);
            for (int j = 1; j < terms; j++) {
                series[j] = series[j - 1].multiply(mean()).divide(BigDecimal.valueOf(j), DIGITS);
            }
        }
        return series;
    }

    private static BigDecimal power(BigDecimal base, double exponent) {
        return exponent == Math.rint(exponent)
                ? base.pow((int) exponent, DIGITS)
                : power(base.sqrt(DIGITS), 2 * exponent);
    }

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal sum = BigDecimal.ONE;
        BigDecimal term = BigDecimal.ONE;
        for (int j = 1; term.compareTo(sum.movePointLeft(DIGITS.getPrecision())) > 0; j++) {
            term = term.multiply(x).divide(BigDecimal.valueOf(j), DIGITS);
            sum = sum.add(term, DIGITS);
        }
        return sum;
    }

    private static BigDecimal[] zeros(int count) {
        return Collections.nCopies(count, BigDecimal.ZERO).toArray(BigDecimal[]::new);
    }
}
