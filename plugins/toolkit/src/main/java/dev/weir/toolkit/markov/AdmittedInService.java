package dev.weir.toolkit.markov;

import dev.weir.toolkit.internal.Bisection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How many items are admitted during one service. For each number there is a matrix: the chance of that number and of the
 * phase at the service's end (the column), given the phase at its start (the row). The last number stands for itself and
 * all above, since the buffer is then full. Values carry {@link TickClock#SCALE}.
 */
final class AdmittedInService {
    /** What a truncated sum may leave out, relative to its smallest entry. */
    static final double NEGLIGIBLE_SHARE = 1e-17;

    private static final int HEADS_WORTH_SPLITTING = 3;

    /** The ticks after which a longer service ends in the same state. */
    final int settled;

    /** The largest number that has any weight. */
    final int reach;

    /** The geometric form of the matrices, if they have one and reach so far that it saves work. */
    final Optional<LongServices.Terms> longServices;

    private final int phases;
    private final int cells;
    private final double[] exactly;
    private final double[] atLeast;
    private final double[][] byEntry;
    private final double[] largestTails;

    AdmittedInService(TickClock ticks, int most, double admitted) {
        phases = ticks.phases;
        cells = phases * phases;
        double[][] entries = new double[cells][];
        List<double[]> termsAtHead = new ArrayList<>();
        int ticksTaken = 0;
        int last = 1;
        for (int from = 0; from < phases; from++) {
            double[][] start = new double[phases][most + 1];
            start[from][0] = ServiceWalk.UNIT;
            ServiceWalk walk = ServiceWalk.forwards(ticks, start, level -> level < most ? admitted : 0);
            int taken = walk.settle();
            ticksTaken = Math.max(ticksTaken, taken);
            System.arraycopy(walk.atEnd(taken), 0, entries, from * phases, phases);
            for (double[] terms : walk.termsAtHead) {
                termsAtHead.add(Arrays.stream(terms)
                        .map(term -> term / ServiceWalk.UNIT)
                        .toArray());
            }
        }
        for (double[] entry : entries) {
            for (int k = 0; k <= most; k++) {
                entry[k] /= ServiceWalk.UNIT;
                last = entry[k] > 0 ? Math.max(last, k) : last;
            }
        }
        settled = ticksTaken;
        reach = last;
        longServices = ticks.tail
                .filter(tail -> termsAtHead.size() == cells && reach > HEADS_WORTH_SPLITTING * tail.head)
                .map(tail -> new LongServices.Terms(
                        tail.head,
                        termsAtHead.toArray(double[][]::new),
                        new GeometricWalk(ticks, tail.ratios, level -> admitted, false).levelRatios(admitted)));
        byEntry = Arrays.stream(entries)
                .map(entry -> Arrays.copyOf(entry, reach + 1))
                .toArray(double[][]::new);
        exactly = new double[(reach + 1) * cells];
        atLeast = new double[(reach + 2) * cells];
        largestTails = new double[reach + 2];
        for (int i = exactly.length - 1; i >= 0; i--) {
            exactly[i] = byEntry[i % cells][i / cells];
            atLeast[i] = atLeast[i + cells] + exactly[i];
            largestTails[i / cells] = Math.max(largestTails[i / cells], atLeast[i]);
        }
    }

    /** Returns the matrices for 0, 1, 2 and so on, one after another. */
    double[] all() {
        return exactly;
    }

    double[] exactly(int count) {
        return Arrays.copyOfRange(exactly, count * cells, (count + 1) * cells);
    }

    double[] atLeast(int count) {
        int at = Math.min(count, reach + 1) * cells;
        return Arrays.copyOfRange(atLeast, at, at + cells);
    }

    /** Returns one entry of the matrices, by number admitted. */
    double[] entry(int from, int to) {
        return byEntry[from * phases + to];
    }

    /** Returns the least number, 1 or more, beyond which no more than a weight is left. */
    int reachAbove(double weight) {
        return Bisection.firstPassing(1, reach, count -> largestTails[count + 1] <= weight);
    }
}
