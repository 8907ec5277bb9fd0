package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.fifo.Waits;
import dev.weir.toolkit.internal.InnerLoops;
import dev.weir.toolkit.internal.Trimming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the admitted arrivals of a {@link ModulatedQueue} find: how many are ahead of them, and how many ticks the service
 * under way has lasted. It follows the services from their starts tick by tick, and {@link Waits} makes a distribution of
 * the table. Levels that hardly any arrival finds are left out.
 */
final class ModulatedWaits {
    /** The share of those who wait that may be left out at either end of the levels, and after the last tick. */
    private static final double LEFT_OUT = 1e-12;

    /** Each point of the transform takes a pass over the table, and a percentile takes hundreds of points. */
    private static final int LARGEST_TABLE = 4_000_000;

    private static final int MOST_TICKS = 50_000;

    private final ModulatedQueue queue;
    private final TickClock ticks;
    private final double[][] starts;

    /** By number present, the share of admitted arrivals that find so many. */
    private final double[] found;

    /** The admitted arrivals, on the scale of the times. */
    private final double admitted;

    private final double queueing;

    /** Takes, by phase and number present, how often a service starts and the ticks spent there. */
    ModulatedWaits(ModulatedQueue queue, TickClock ticks, double[][] starts, double[][] time) {
        this.queue = queue;
        this.ticks = ticks;
        this.starts = starts;
        found = new double[queue.top()];
        for (int phase = 0; phase < ticks.phases; phase++) {
            InnerLoops.addMultiple(found, ticks.arrives[phase], time[phase], 0, found.length);
        }
        Arrays.setAll(found, present -> found[present] * queue.admitted(present));
        admitted = Arrays.stream(found).sum();
        Arrays.setAll(found, present -> found[present] / admitted);
        queueing = Arrays.stream(found, 1, found.length).sum();
    }

    /** Returns the share of admitted arrivals that find the server busy. */
    double queueing() {
        return queueing;
    }

    /** Returns the waits, or nothing if the table would be too large. */
    Optional<Waits> waits(double meanWait) {
        int end = Trimming.end(present -> found[present], 1, found.length, LEFT_OUT * queueing);
        int first = Trimming.start(present -> found[present], 1, end, LEFT_OUT * queueing);
        int fewestAhead = first - 1;
        return table(first, end)
                .map(table -> Waits.onTicks(queue.service(), ticks.rate, table, fewestAhead, queueing, meanWait));
    }

    private Optional<double[][]> table(int first, int end) {
        int mostTicks = Math.min(MOST_TICKS, LARGEST_TABLE / Math.max(1, end - first));
        Counts lasting = ArrivalCounts.during(queue.service(), ticks.rate, mostTicks);
        double[][] now = new double[ticks.phases][end - first];
        for (int phase = 0; phase < ticks.phases; phase++) {
            InnerLoops.addMultiple(
                    now[phase],
                    TickClock.SCALE / admitted,
                    Arrays.copyOfRange(starts[phase], first, end),
                    0,
                    end - first);
        }
        List<double[]> rows = new ArrayList<>();
        while (lasting.excess(rows.size()) * sum(now) > LEFT_OUT * queueing) {
            Cancellation.check();
            if (rows.size() == mostTicks) {
                return Optional.empty();
            }
            double[] row = new double[end - first];
            now = tick(now, first, row);
            rows.add(row);
        }
        return Optional.of(rows.toArray(double[][]::new));
    }

    /** Returns where the services stand a tick later, and notes the arrivals that enter at this one. */
    private double[][] tick(double[][] now, int first, double[] entering) {
        int phases = ticks.phases;
        double[][] next = new double[phases][entering.length];
        for (int phase = 0; phase < phases; phase++) {
            for (int column = 0; column < entering.length; column++) {
                // What has sunk this far would only turn denormal, and slow.
                double here = now[phase][column] > 1e-100 * queueing ? now[phase][column] : 0;
                double share = queue.admitted(first + column);
                double enters = here * ticks.arrives[phase] * share;
                entering[column] += enters;
                next[phase][column] += here * ticks.stays(phase, share);
                if (column + 1 < entering.length) {
                    next[phase][column + 1] += enters;
                }
                for (int other = 0; other < phases; other++) {
                    next[other][column] += here * ticks.switches[phase * phases + other];
                }
            }
        }
        return next;
    }

    private static double sum(double[][] byPhase) {
        return Arrays.stream(byPhase)
                .mapToDouble(byLevel -> Arrays.stream(byLevel).sum())
                .sum();
    }
}
