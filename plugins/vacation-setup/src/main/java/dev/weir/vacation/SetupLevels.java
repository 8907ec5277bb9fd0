package dev.weir.vacation;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds how much time set-ups spend with each number present, for a set-up time of any distribution.
 *
 * <p>In mean gaps between arrivals, a set-up that starts with i present spends P(A &gt; n - i) with n, where A counts
 * its arrivals. The sum over i is a convolution. It is only ever added to the vacation's time, so terms that are
 * negligible beside that total are skipped, a block of levels at a time. What would still take too long is refused.
 */
final class SetupLevels {
    private static final int BLOCK = 512;
    private static final double SWAMPED = 1e-20;
    private static final double MOST_PRODUCTS = 1e10;

    /** Both factors of the convolution are multiplied by this, since products that underflow are slow. */
    private static final double LIFT = 0x1p200;

    private final double[] entering;
    private final double[] tails;
    private final IntToDoubleFunction atLeast;
    private final int levels;

    /** @param atLeast a bound, which never rises, on the time of vacation and set-up together at a level */
    SetupLevels(double[] entering, Counts arrivals, IntToDoubleFunction atLeast, int levels) {
        this.entering = Arrays.stream(entering).map(share -> LIFT * share).toArray();
        this.atLeast = atLeast;
        this.levels = levels;
        tails = new double[Math.min(levels, arrivals.last() + 1)];
        Arrays.setAll(tails, k -> LIFT * arrivals.above(k));
    }

    /** Writes the time at each level into the start of an array. */
    void fill(double[] time) {
        checkWork();
        double[] sums = new double[BLOCK];
        double[] shifted = new double[BLOCK];
        for (int base = 0; base < levels; base += BLOCK) {
            Cancellation.check();
            Arrays.fill(sums, 0);
            for (int start : startsThatReach(base).toArray()) {
                int from = Math.max(0, start - base);
                int to = Math.min(BLOCK, start + tails.length - base);
                // Copied, because the JIT vectorises only a loop whose arrays share an index.
                System.arraycopy(tails, base + from - start, shifted, from, to - from);
                InnerLoops.addMultiple(sums, entering[start], shifted, from, to);
            }
            for (int i = 0; i < BLOCK && base + i < levels; i++) {
                time[base + i] = sums[i] / (LIFT * LIFT);
            }
        }
    }

    private IntStream startsThatReach(int base) {
        int end = Math.min(levels, base + BLOCK);
        double floor =
                Math.max(LIFT * LIFT * Counts.NEGLIGIBLE, LIFT * LIFT * SWAMPED * atLeast.applyAsDouble(end - 1));
        return IntStream.range(Math.max(1, base - tails.length + 1), Math.min(end, entering.length))
                .filter(start -> entering[start] * tails[Math.max(0, base - start)] > floor);
    }

    private void checkWork() {
        double products = 0;
        for (int base = 0; base < levels; base += BLOCK) {
            Cancellation.check();
            products += (double) startsThatReach(base).count() * Math.min(BLOCK, tails.length);
            if (products > MOST_PRODUCTS) {
                throw new InputException(
                        VacationSetup.CAPACITY,
                        "the arrivals in a vacation and in a set-up both range so widely that at most " + base
                                + " levels can be solved, not " + levels);
            }
        }
    }
}
