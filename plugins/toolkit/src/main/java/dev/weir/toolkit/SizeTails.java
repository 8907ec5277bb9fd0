package dev.weir.toolkit;

import dev.weir.api.Parameter;
import dev.weir.api.RandomSize;
import dev.weir.toolkit.internal.Bisection;
import java.util.random.RandomGenerator;

/** What follows from the tail of a packet-size distribution. */
public final class SizeTails {
    private static final double ROUNDING = 1e-13;

    private SizeTails() {}

    /** Says whether what remains of a packet is like a new one, which gives geometric sizes their closed forms. */
    public static boolean isMemoryless(RandomSize size) {
        if (size.max() != Parameter.UNBOUNDED) {
            return false;
        }
        for (int seen = 1; seen < 1 << 30 && size.above(seen) > 1e-290; seen += 1 + seen / 8) {
            if (Math.abs(size.excess(seen) / size.above(seen) / size.mean() - 1) > ROUNDING) {
                return false;
            }
        }
        return true;
    }

    /** Returns the least size that is exceeded with no more than this probability, or else the largest size. */
    public static int reach(RandomSize size, double probability) {
        return firstAfter(0, size, probability);
    }

    /** Draws the size of a packet that is known to have more than so many cells. */
    public static int sampleAbove(RandomSize size, int seen, RandomGenerator random) {
        int drawn = size.sample(random);
        return drawn > seen ? drawn : firstAfter(seen, size, random.nextDouble() * size.above(seen));
    }

    private static int firstAfter(int start, RandomSize size, double probability) {
        int low = start;
        int high = start + 1;
        while (high < size.max() && size.above(high) > probability) {
            low = high;
            high = (int) Math.min(size.max(), 2L * high - start);
        }
        return Bisection.firstPassing(low + 1, high, cells -> size.above(cells) <= probability);
    }
}
