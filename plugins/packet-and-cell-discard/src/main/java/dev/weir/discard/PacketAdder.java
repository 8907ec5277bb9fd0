package dev.weir.discard;

import dev.weir.api.Cancellation;
import dev.weir.api.RandomSize;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.SizeTails;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds one packet to a distribution of cells: a convolution with the sizes, in which nothing is subtracted. Geometric
 * sizes, and each run of equally likely ones, take a single pass however many sizes they cover.
 */
final class PacketAdder {
    private record Run(int first, int length, double probability) {}

    private final RandomSize size;
    private final boolean memoryless;
    private final List<Run> runs = new ArrayList<>();

    /** Prepares for results of at most so many cells. */
    PacketAdder(RandomSize size, int mostCells) {
        this.size = size;
        memoryless = SizeTails.isMemoryless(size);
        int largest = memoryless ? 0 : Math.min(mostCells, SizeTails.reach(size, Counts.NEGLIGIBLE));
        int first = 1;
        while (first <= largest) {
            double probability = size.probability(first);
            int next = first + 1;
            while (next <= largest && size.probability(next) == probability) {
                next++;
            }
            if (probability > 0) {
                runs.add(new Run(first, next - first, probability));
            }
            first = next;
        }
    }

    /** Returns the passes over its input that one addition takes. */
    int passes() {
        return memoryless ? 1 : runs.size();
    }

    /** Replaces {@code after} by {@code before} with a packet added, as far as it reaches and is above a floor. */
    void add(WeightsByCells before, WeightsByCells after, double floor) {
        after.clear();
        if (memoryless) {
            addMemoryless(before, after, floor);
        } else if (!runs.isEmpty()) {
            for (Run run : runs) {
                Cancellation.check();
                if (run.length == 1) {
                    addSingle(run, before, after.weights);
                } else {
                    addRun(run, before, after.weights);
                }
            }
            Run last = runs.get(runs.size() - 1);
            after.to = Math.min(after.weights.length, before.to + last.first + last.length - 1);
            after.from = Math.min(after.to, before.from + runs.get(0).first);
        }
        after.trim(floor);
    }

    private void addMemoryless(WeightsByCells before, WeightsByCells after, double floor) {
        double ends = size.probability(1);
        double goesOn = size.above(1);
        double weight = 0;
        int k = before.from + 1;
        for (; k < after.weights.length && (k <= before.to || weight > floor); k++) {
            // A factor just under 1 is rounded the same way at every step, which would add up over a long packet.
            weight = ends < 0.5 ? weight - ends * weight : goesOn * weight;
            weight += k <= before.to ? ends * before.weights[k - 1] : 0;
            after.weights[k] = weight;
        }
        after.to = Math.min(k, after.weights.length);
        after.from = Math.min(after.to, before.from + 1);
    }

    private static void addSingle(Run run, WeightsByCells before, double[] sums) {
        for (int k = before.from, end = Math.min(before.to, sums.length - run.first); k < end; k++) {
            sums[k + run.first] += run.probability * before.weights[k];
        }
    }

    /** A sliding sum: cut into blocks of the run's length, each window is the end of one and the start of the next. */
    private static void addRun(Run run, WeightsByCells before, double[] sums) {
        int room = sums.length - run.first;
        for (int block = before.from; block < Math.min(before.to, room); block += run.length) {
            double sum = 0;
            for (int k = block, end = Math.min(block + run.length, room); k < end; k++) {
                sum += k < before.to ? before.weights[k] : 0;
                sums[k + run.first] += run.probability * sum;
            }
            sum = 0;
            for (int k = Math.min(block + run.length, before.to) - 1; k > block; k--) {
                sum += before.weights[k];
                if (k + run.length - 1 < room) {
                    sums[k + run.length - 1 + run.first] += run.probability * sum;
                }
            }
        }
    }
}
