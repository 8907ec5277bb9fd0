package dev.weir.toolkit.markov;

import dev.weir.api.InputException;
import dev.weir.api.Solution;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the losses, the occupancy and the mean wait of a {@link ModulatedQueue}: one server with any service time,
 * whose arrivals come in bursts.
 *
 * <p>The level (number present) and the arrivals' phase at the start of each service make a Markov chain. A {@link
 * LevelElimination} solves it in two ranges, below the threshold and from it upwards. A {@link ServiceWalk} then
 * follows the services for the time spent at each level.
 *
 * <p>A service that crosses the threshold belongs to both ranges. It is followed tick by tick, backwards for the phase
 * in which the queue returns and forwards for where it lands, so no matrix over pairs of levels is made. One range is
 * enough if the threshold is 1 or refuses nobody, and a buffer of one place needs none.
 */
public final class ModulatedQueueSolver {
    /** The multiplications allowed in one pass over the levels when a user asks for this model: several seconds. */
    public static final double USUAL_WORK = 2e10;

    private static final double MOST_NUMBERS = 2e6;

    private final ModulatedQueue queue;
    private final TickClock ticks;
    private final int phases;
    private final int top;
    private final int threshold;

    /** By phase and number present, how often a service starts. */
    private final double[][] starts;

    /** The ticks spent empty, by phase. */
    private double[] idle = {};

    /** By phase and number present, the ticks spent there. */
    private double[][] time = {};

    private int settled;

    private ModulatedQueueSolver(ModulatedQueue queue, double mostWork) {
        this.queue = queue;
        phases = queue.arrivals().phases();
        top = queue.top();
        threshold = queue.thinnedFrom();
        if ((double) top * phases * phases > MOST_NUMBERS) {
            throw new InputException(
                    "capacity",
                    "may be at most " + (long) (MOST_NUMBERS / phases / phases) + " with " + phases + " phases, not "
                            + top);
        }
        ticks = new TickClock(queue, mostWork);
        starts = new double[phases][top + 1];
    }

    /**
     * Returns all the measures of a queue.
     *
     * @throws InputException if a pass over the levels would take more multiplications than allowed
     */
    public static Solution solve(ModulatedQueue queue, double mostWork) {
        return solved(queue, mostWork).report();
    }

    /** Says, without solving, whether {@link #solve} is sure to stay within so many multiplications. */
    static boolean surelySolves(ModulatedQueue queue, double mostWork) {
        try {
            return new ModulatedQueueSolver(queue, mostWork).ticks.surelyAffordable();
        } catch (InputException tooLarge) {
            return false;
        }
    }

    /** Returns the solver once it has found how often a service starts at each level, and the time spent there. */
    static ModulatedQueueSolver solved(ModulatedQueue queue, double mostWork) {
        Loads.check("arrivals", queue.load());
        ModulatedQueueSolver solver = new ModulatedQueueSolver(queue, mostWork);
        if (solver.top == 1) {
            solver.solveOnePlace();
        } else if (solver.threshold == 1 || solver.threshold == solver.top) {
            solver.solveOneRange();
        } else {
            solver.solveTwoRanges();
        }
        double[][] walked = Arrays.stream(solver.starts).map(double[]::clone).toArray(double[][]::new);
        solver.time =
                ServiceWalk.forwards(solver.ticks, walked, queue::admitted).during(solver.settled);
        for (int phase = 0; phase < solver.phases; phase++) {
            solver.time[phase][0] = solver.idle[phase];
        }
        return solver;
    }

    /** Returns what arrivals find, from which their waits follow. */
    ModulatedWaits waits() {
        return new ModulatedWaits(queue, ticks, starts, time);
    }

    private AdmittedInService jumps(int from, int to) {
        AdmittedInService jumps =
                new AdmittedInService(ticks, Math.max(1, to - from), queue.admitted(Math.min(from, top - 1)));
        settled = Math.max(settled, jumps.settled);
        return jumps;
    }

    private LevelElimination upToTop(AdmittedInService jumps, int from) {
        return new LevelElimination(phases, top - from, jumps, level -> jumps.atLeast(top - from - level));
    }

    private void solveOnePlace() {
        double[] service = Arrays.stream(jumps(1, 1).atLeast(0))
                .map(weight -> weight / TickClock.SCALE)
                .toArray();
        double[] opening = openings(service);
        for (int phase = 0; phase < phases; phase++) {
            starts[phase][1] = opening[phase] / TickClock.SCALE;
        }
    }

    private void solveOneRange() {
        climbFromEmpty(upToTop(jumps(1, top), 1), top - 1);
    }

    private void solveTwoRanges() {
        AdmittedInService low = jumps(1, threshold);
        AdmittedInService high = jumps(threshold, top);
        settled = Math.max(settled, ticksToCrossBoth());
        LevelElimination reserved = upToTop(high, threshold);
        int below = Math.min(threshold - 1, low.reach);
        int above = Math.min(top - threshold, high.reach);
        double[][] returns = returnsToThreshold(reserved, below, above);
        double[] never = new double[phases * phases];
        int shared = threshold - 1;
        climbFromEmpty(
                new LevelElimination(
                        phases,
                        shared,
                        low,
                        level -> (shared - level <= below ? returns[shared - level] : never).clone()),
                shared);

        reserved.climb(landings(below, above));
        scaleDown(reserved.halvings());
        reserved.copyStarts(starts, threshold);
    }

    /** A light tail is followed to its end, which costs less than finding out where to stop. */
    private int ticksToCrossBoth() {

        if (ticks.upTo(settled).isComplete()) {
            return ticks.upTo(settled).last();
        }
        double[][] lowest = new double[phases][top];
        Arrays.stream(lowest).forEach(byLevel -> byLevel[0] = ServiceWalk.UNIT);
        return ServiceWalk.forwards(ticks, lowest, level -> queue.admitted(level + 1))
                .settle();
    }

    /**
     * Returns, for each distance below the threshold, the matrix of a service that starts there and reaches the
     * threshold, up to the first departure that leaves fewer than the threshold.
     */
    private double[][] returnsToThreshold(LevelElimination reserved, int below, int above) {
        double[][][] columns = new double[phases][phases][above + below + 1];
        double[] descent = Matrices.identity(phases);
        for (int height = 0; height <= above; height++) {
            for (int i = 0; i < descent.length; i++) {
                columns[i % phases][i / phases][above - height] = ServiceWalk.UNIT * descent[i];
            }
            descent = height < above ? Matrices.times(reserved.descent(height), descent, phases) : descent;
        }
        double[][] returns = new double[below + 1][phases * phases];
        for (int to = 0; to < phases; to++) {
            double[][] expected = ServiceWalk.backwards(
                            ticks, columns[to], depth -> depth == 0 ? 0 : queue.admitted(threshold + above - depth))
                    .atEnd(settled);
            for (int from = 0; from < phases; from++) {
                for (int distance = 1; distance <= below; distance++) {
                    returns[distance][from * phases + to] = expected[from][above + distance] / ServiceWalk.UNIT;
                }
            }
        }
        return returns;
    }

    /** Returns where the services that start below the threshold end, for the levels from the threshold up. */
    private double[][] landings(int below, int above) {
        int lowest = threshold - below;
        double[][] near = Arrays.stream(starts)
                .map(byLevel -> Arrays.copyOfRange(byLevel, lowest, threshold + above + 1))
                .toArray(double[][]::new);
        double[][] ends = ServiceWalk.forwards(
                        ticks, near, level -> level == below + above ? 0 : queue.admitted(lowest + level))
                .atEnd(settled);
        return Arrays.stream(ends)
                .map(byLevel -> Arrays.copyOfRange(byLevel, below, below + top - threshold + 1))
                .toArray(double[][]::new);
    }

    private void climbFromEmpty(LevelElimination range, int levels) {
        double[] opening = openings(range.descent(0));
        double[][] ending = new double[phases][levels + 1];
        for (int phase = 0; phase < phases; phase++) {
            ending[phase][1] = opening[phase];
        }
        range.climb(ending);
        scaleDown(range.halvings());
        range.copyStarts(starts, 1);
    }

    /** Returns the flow of arrivals to an empty queue, given how the phase moves over a busy period. */
    private double[] openings(double[] busyPeriod) {
        double[] idleAfter = Matrices.times(busyPeriod, Matrices.untilLeak(ticks.switches, ticks.arrives), phases);
        double[] cycle = new double[phases * phases];
        Arrays.setAll(cycle, i -> idleAfter[i] * ticks.arrives[i % phases]);
        int busiest = IntStream.range(0, phases)
                .boxed()
                .max(Comparator.comparingDouble(phase -> ticks.arrives[phase]))
                .orElseThrow();
        double[] opening = Arrays.stream(Matrices.stationary(cycle, phases, busiest))
                .map(share -> share * LevelElimination.UNIT * TickClock.SCALE)
                .toArray();
        idle = Matrices.times(opening, idleAfter, phases);
        return opening;
    }

    private void scaleDown(int halvings) {
        Arrays.setAll(idle, phase -> Math.scalb(idle[phase], -halvings));
        for (double[] byLevel : starts) {
            Arrays.setAll(byLevel, level -> Math.scalb(byLevel[level], -halvings));
        }
    }

    /** Returns the measures. */
    Solution report() {
        double[] atLevel = new double[queue.capacity() + 1];
        double offered = 0;
        double lostLow = 0;
        double lostHigh = 0;
        double busy = 0;
        double queued = 0;
        for (int phase = 0; phase < phases; phase++) {
            for (int present = 0; present <= top; present++) {
                double spent = time[phase][present];
                double seen = spent * ticks.arrives[phase];
                atLevel[present] += spent;
                offered += seen;
                lostLow += present >= queue.threshold() ? seen : 0;
                lostHigh += present == queue.capacity() ? seen : 0;
                busy += present > 0 ? spent : 0;
                queued += Math.max(0, present - 1) * spent;
            }
        }
        Solution solution = new Solution();
        double utilisation = busy / Measures.setOccupancy(solution, atLevel);
        double service = queue.service().mean();
        double wait = queued / busy * service;
        return solution.set(Measures.LOSS_HIGH, lostHigh / offered)
                .set(Measures.LOSS_LOW, lostLow / offered)
                .set(Measures.LOSS, (queue.highShare() * lostHigh + (1 - queue.highShare()) * lostLow) / offered)
                .set(Measures.UTILISATION, utilisation)
                .set(Measures.THROUGHPUT, utilisation / service)
                .set(Measures.MEAN_WAIT, wait)
                .set(Measures.MEAN_SOJOURN, wait + service)
                .set(Measures.LOAD, queue.load());
    }
}
