package dev.weir.toolkit.fifo;

import dev.weir.api.Parameter;
import dev.weir.api.Solution;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.Measures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds how full a finite buffer is, what it loses and how long items wait, for Poisson arrivals and one server.
 *
 * <p>Time falls into cycles of a {@link Rest} and a busy period. The {@link LevelRecursion} gives the time that a busy
 * period spends at each level (number present), from the chance that it starts above each. A rest passes each level at
 * most once, so that chance is the rest's time at the level, measured in mean gaps between arrivals. Poisson arrivals
 * see the time average, so the loss is the share of time with a full buffer.
 */
final class FiniteQueue {
    private final SingleServerQueue queue;
    private final Rest rest;
    private final LevelRecursion busy;

    /** How many cycles, each a rest and a busy period, {@link #time} covers. */
    private final double cycles;

    /** The time with each number present, up to a common factor. */
    private final double[] time;

    private double admitted;
    private double queued;

    FiniteQueue(SingleServerQueue queue, Rest rest, Parameter<?> size) {
        this.queue = queue;
        this.rest = rest;
        int full = queue.capacity();
        double[] resting = rest.timeAtLevel();
        Arrays.setAll(resting, present -> LevelRecursion.UNIT * resting[present]);
        // A buffer of one place has no level to climb; one is solved all the same, and not read.
        int levels = Math.max(1, full - 1);
        Counts arrivals = ArrivalCounts.during(queue.service(), queue.arrivalRate(), levels);
        busy = LevelRecursion.solve(arrivals, levels, full > 1 ? resting : new double[0], 0, size);
        cycles = busy.scaled(LevelRecursion.UNIT);
        time = new double[full + 1];
        for (int present = 0; present < resting.length; present++) {
            time[present] = busy.scaled(resting[present]);
            queued += present * time[present];
        }
        double servingFull = busy.overflow() + time[full - 1] * queue.load();
        for (int present = 1; present <= full; present++) {
            double serving = present < full ? busy.passing(present - 1) : servingFull;
            time[present] += serving;
            queued += (present - 1) * serving;
            admitted += time[present - 1];
        }
    }

    /** Sets all but the distribution of the wait, and returns the cycles for each arrival. */
    double report(Solution solution) {
        double meanWait = meanWait();
        double total = Measures.setOccupancy(solution, time);
        solution.set(Measures.LOSS, time[queue.capacity()])
                .set(Measures.THROUGHPUT, queue.arrivalRate() * (admitted / total))
                .set(Measures.UTILISATION, Math.min(1, queue.load() * (admitted / total)))
                .set(Measures.MEAN_WAIT, meanWait)
                .set(Measures.MEAN_SOJOURN, meanWait + queue.service().mean());
        return cycles / total;
    }

    /** Returns the time in a cycle with so many present. Below the capacity, it does not depend on the capacity. */
    double timeInCycle(int present) {
        return time[present] / cycles;
    }

    private double meanWait() {
        return queued / admitted / queue.arrivalRate();
    }

    /** An arrival waits for the rest of the period under way, for those that follow it, and for everyone queued. */
    Waits waits() {
        int full = queue.capacity();
        double perCycle = cycles / admitted;
        List<Levels> periods = new ArrayList<>();
        for (Rest.Stage stage : rest.stages()) {
            periods.add(new Levels(
                    stage.duration(),
                    stage.followedBy(),
                    Math.min(full, stage.time().length),
                    ahead -> ahead < stage.entering().length ? perCycle * stage.entering()[ahead] : 0,
                    ahead -> perCycle * stage.time()[ahead]));
        }
        Levels serving = new Levels(
                queue.service(),
                List.of(),
                full - 1,
                ahead -> busy.starts(ahead) / admitted,
                ahead -> busy.passing(ahead) / admitted);
        double queueing =
                serving.share() + periods.stream().mapToDouble(Levels::share).sum();
        Waits waits = new Waits(
                rest.delays(), perCycle, queueing, meanWait(), queue.service().mean());
        if (queue.hasConstantService()) {
            waits.addExact(() -> new ConstantServiceTail(queue.arrivalRate(), serving));
        } else {
            periods.add(serving);
        }
        periods.forEach(period -> waits.addInverted(() -> new PeriodTransform(queue, period, queueing)));
        return waits;
    }
}
