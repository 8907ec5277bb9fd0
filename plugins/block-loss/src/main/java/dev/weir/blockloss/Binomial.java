package dev.weir.blockloss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * What a block would lose if cells were lost independently: k of its n cells with probability C(n, k) pᵏ (1 - p)ⁿ⁻ᵏ,
 * where p is the share of cells lost.
 */
final class Binomial {
    private Binomial() {}

    /**
     * Returns the probability of each number of losses. It takes both the lost and the delivered, on any scale, since
     * either may be too small to get from the other by subtraction.
     */
    static double[] of(int blockSize, double lost, double delivered) {
        BinomialDistribution rarer = BinomialDistribution.of(blockSize, Math.min(lost, delivered) / (lost + delivered));
        return IntStream.rangeClosed(0, blockSize)
                .mapToDouble(losses -> rarer.probability(lost <= delivered ? losses : blockSize - losses))
                .toArray();
    }

    /** Returns the probability of more than so many losses, under any distribution of them. */
    static double above(int tolerated, double[] distribution) {
        return Arrays.stream(distribution).skip(tolerated + 1L).sum();
    }
}
