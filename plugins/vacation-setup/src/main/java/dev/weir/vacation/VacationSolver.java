package dev.weir.vacation;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.fifo.Rest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Solves the queue exactly. While the server works it is an ordinary M/G/1 queue, which the toolkit solves. This class
 * supplies the {@link Rest}: how long the close-down, vacation and set-up between two busy periods spend with each
 * number present.
 *
 * <p>Time is measured in mean gaps between arrivals. In that unit, if A is the number of arrivals during a period, the
 * mean time for which the period has seen exactly k of them is P(A &gt; k).
 */
final class VacationSolver {
    private final VacationParameters server;
    private final double rate;

    /** The probabilities that an arrival ends the close-down, that none does, and that none comes in the vacation either. */
    private final double keptAlive;

    private final double closes;
    private final double idles;

    VacationSolver(VacationParameters server) {
        this.server = server;
        rate = server.queue().arrivalRate();
        Counts closing = ArrivalCounts.during(server.closeDown(), rate, 1);
        keptAlive = closing.above(0);
        closes = closing.exactly(0);
        idles = closes * ArrivalCounts.during(server.vacation(), rate, 1).exactly(0);
    }

    Solution solve(Request request) {
        Solution solution = new Solution();
        double cycles = server.queue().solve(this::rest, VacationSetup.CAPACITY, request, solution);
        double busy = ((Value.Scalar) requireNonNull(solution.values().get(Measures.UTILISATION))).value();
        double setupRate = cycles * closes * rate;
        double settingUp = setupRate * server.setup().mean();
        return solution.set(VacationSetup.SETUP_RATE, setupRate)
                .set(VacationSetup.BUSY_SHARE, busy)
                .set(VacationSetup.CLOSE_DOWN_SHARE, cycles * keptAlive)
                .set(VacationSetup.VACATION_SHARE, setupRate * server.vacation().mean())
                .set(VacationSetup.IDLE_SHARE, cycles * idles)
                .set(VacationSetup.SETUP_SHARE, settingUp)
                .set(VacationSetup.OPEN_SHARE, settingUp + busy + cycles * keptAlive);
    }

    private Rest rest(int capacity) {
        Counts away = ArrivalCounts.during(server.vacation(), rate, capacity);
        List<Rest.Stage> stages = new ArrayList<>();
        if (closes > 0 && server.vacation().mean() > 0) {
            stages.add(vacation(away, capacity));
        }
        if (closes > 0 && server.setup().mean() > 0) {
            stages.add(setup(away, capacity));
        }
        return new Rest(keptAlive, List.of(new Rest.Delay(idles, server.setup())), stages);
    }

    private Rest.Stage vacation(Counts away, int capacity) {
        double[] time = new double[Math.min(capacity, away.last()) + 1];
        Arrays.setAll(time, present -> closes * (present < capacity ? away.above(present) : away.excess(capacity)));
        return new Rest.Stage(server.vacation(), closes, List.of(server.setup()), new double[] {closes}, time);
    }

    private Rest.Stage setup(Counts away, int capacity) {
        // After a vacation in which nobody came, set-up starts with the one arrival that ends the idle period.
        double[] entering = new double[Math.min(capacity, Math.max(2, away.last() + 1))];
        for (int present = 1; present < entering.length; present++) {
            entering[present] = closes * away.exactly(present) + (present == 1 ? idles : 0);
        }
        Counts arrivals = ArrivalCounts.during(server.setup(), rate, capacity);
        double[] time = new double[Math.min(capacity, entering.length + arrivals.last()) + 1];
        int levels = Math.min(capacity, time.length);
        if (StagedSetup.fits(server.setup())) {
            StagedSetup.fill(server.setup(), rate, entering, time, levels);
        } else {
            IntToDoubleFunction atLeast = present -> closes * Math.max(away.above(present), arrivals.above(present));
            new SetupLevels(entering, arrivals, atLeast, levels).fill(time);
        }
        if (time.length > capacity) {
            double startsFull = closes * (capacity == 1 ? 1 : away.above(capacity - 1));
            time[capacity] = startsFull * rate * server.setup().mean();
            for (int present = 1; present < entering.length; present++) {
                time[capacity] += entering[present] * arrivals.excess(capacity - present);
            }
        }
        return new Rest.Stage(server.setup(), closes, List.of(), entering, time);
    }
}
