package dev.weir.traces.fit;

import dev.weir.api.Cancellation;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the smallest buffer for each of several loss targets on one {@link LossCurve}. The searches advance together
 * and share what they learn, so a file is read once a round and not once for each size.
 */
final class BufferSearch {
    /** The answer when even the largest buffer loses too much. */
    static final int TOO_LARGE = Integer.MAX_VALUE;

    private static final int GROWTH = 4;

    private final LossCurve curve;
    private final int least;
    private final int most;
    private final int lookBelow;
    private final NavigableMap<Integer, Double> losses = new TreeMap<>();

    /**
     * Searches the capacities from {@code least} to {@code most}.
     *
     * @param lookBelow how many sizes under an answer must fail before it is trusted; in a replay of unequal sizes, a
     *     smaller buffer can happen to lose less
     */
    BufferSearch(LossCurve curve, int least, int most, int lookBelow) {
        this.curve = curve;
        this.least = least;
        this.most = most;
        this.lookBelow = lookBelow;
        losses.put(least - 1, Double.POSITIVE_INFINITY);
    }

    /** Takes a loss that is known without asking the curve. */
    BufferSearch knowing(int capacity, double loss) {
        losses.put(capacity, loss);
        return this;
    }

    /** Returns the smallest capacity for each target, or {@link #TOO_LARGE}. */
    int[] smallest(double... targets) {
        while (true) {
            Cancellation.check();
            int[] untried = Arrays.stream(targets)
                    .boxed()
                    .flatMapToInt(this::worthTrying)
                    .filter(capacity -> capacity >= least && !losses.containsKey(capacity))
                    .distinct()
                    .toArray();
            if (untried.length == 0) {
                return Arrays.stream(targets).mapToInt(this::bestSoFar).toArray();
            }
            double[] found = curve.at(untried);
            for (int i = 0; i < untried.length; i++) {
                losses.put(untried[i], found[i]);
            }
        }
    }

    private int bestSoFar(double target) {
        return losses.entrySet().stream()
                .filter(tried -> tried.getValue() <= target)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(TOO_LARGE);
    }

    private IntStream worthTrying(double target) {
        int meets = bestSoFar(target);
        if (meets == TOO_LARGE) {
            return IntStream.of((int) Math.min(most, least + (long) GROWTH * (losses.lastKey() + 1 - least)));
        }
        int fails = losses.headMap(meets, false).lastKey();
        if (meets - fails == 1) {
            return IntStream.range(meets - lookBelow, meets);
        }
        // Losses fall about exponentially, which gives a good guess. The middle bounds the rounds where they do not.
        double above = Math.log(losses.getOrDefault(fails, 1.0) / target);
        double below = Math.log(target / losses.getOrDefault(meets, 0.0));
        int middle = (fails + meets) >>> 1;
        return Double.isFinite(above + below)
                ? IntStream.of(
                        middle, Math.min(meets - 1, fails + (int) Math.ceil((meets - fails) * above / (above + below))))
                : IntStream.of(middle);
    }
}
