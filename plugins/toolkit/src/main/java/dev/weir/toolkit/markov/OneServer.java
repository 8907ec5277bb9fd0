package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.api.Measure;
import dev.weir.api.Parameter;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.fifo.Durations;
import dev.weir.toolkit.fifo.SingleServerQueue;
import dev.weir.toolkit.fifo.WaitDistribution;
import dev.weir.toolkit.fifo.Waits;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A pool of one server with any service time, under tail drop or a threshold. It goes to {@link SingleServerQueue} if the
 * arrivals are Poisson and treated alike, and to {@link ModulatedQueueSolver} otherwise.
 */
final class OneServer {
    /** Under Poisson arrivals so many places can be solved whatever the service time is, and any number if it is short. */
    private static final int PLACES_FOR_ANY_TAIL = 140_000;

    private static final int ARRIVALS_IN_A_SHORT_SERVICE = 5_000;

    /** An unbounded queue under bursts is cut where its mean wait has settled to this share. */
    private static final double SETTLED = 1e-11;

    private static final int FIRST_CUT = 256;
    private static final double WORK_FOR_A_CUT = ModulatedQueueSolver.USUAL_WORK / 10;

    private final ServerPool pool;

    /** The capacity is the most that are ever present, or where an unbounded queue is cut. */
    private final ModulatedQueue queue;

    private OneServer(ServerPool pool, int capacity, int threshold) {
        this.pool = pool;
        queue = new ModulatedQueue(
                pool.arrivals(), pool.service(), capacity, threshold, threshold < capacity ? pool.highShare() : 1);
    }

    /** Says whether a rule, as far as it was asked, admits everyone up to a threshold and only high priority above it. */
    static boolean isThreshold(Admissions admissions) {
        int threshold = admissions.firstRefusal();
        return admissions.servesInOrder()
                && threshold > 0
                && (admissions.isComplete() || threshold > admissions.top())
                && IntStream.range(threshold, admissions.top())
                        .allMatch(present ->
                                admissions.chance(present, LOW) == 0 && admissions.chance(present, HIGH) == 1);
    }

    /** Returns the solver, or nothing if the problem is too large. */
    static Optional<OneServer> of(ServerPool pool, Admissions admissions) {
        if (!admissions.isComplete()) {
            return !pool.isUnbounded()
                    ? Optional.empty()
                    : pool.arrivals().phases() == 1
                            ? Optional.of(new OneServer(pool, Parameter.UNBOUNDED, Parameter.UNBOUNDED))
                            : cutWhereSettled(pool);
        }
        return Optional.of(new OneServer(pool, admissions.top(), admissions.firstRefusal()))
                .filter(OneServer::isAffordable);
    }

    private static Optional<OneServer> cutWhereSettled(ServerPool pool) {
        double before = 0;
        for (int places = FIRST_CUT; ; places *= 2) {
            OneServer cut = new OneServer(pool, places, places);
            if (!ModulatedQueueSolver.surelySolves(cut.queue, WORK_FOR_A_CUT)) {
                return Optional.empty();
            }
            Solution found = ModulatedQueueSolver.solve(cut.queue, WORK_FOR_A_CUT);
            double wait = number(found, Measures.MEAN_WAIT);
            if (Math.abs(wait - before) <= SETTLED * wait && number(found, Measures.LOSS) <= SETTLED) {
                return Optional.of(cut);
            }
            before = wait;
        }
    }

    private boolean isPlain() {
        return pool.arrivals().phases() == 1 && queue.threshold() == queue.capacity();
    }

    private boolean isAffordable() {
        if (!isPlain()) {
            return ModulatedQueueSolver.surelySolves(queue, ModulatedQueueSolver.USUAL_WORK);
        }
        return queue.capacity() <= PLACES_FOR_ANY_TAIL
                || Durations.above(
                                pool.service(),
                                ARRIVALS_IN_A_SHORT_SERVICE / pool.arrivals().rate(0))
                        == 0;
    }

    /** Reports all the measures; the parameter is the one that sizes the buffer. */
    void report(PoolReport report, Parameter<?> size) {
        if (isPlain()) {
            Supplier<Waits> waits = new SingleServerQueue(pool.arrivals().rate(0), pool.service(), queue.capacity())
                    .solveButForWaits(size, report.request, report.solution);
            double loss = number(report.solution, Measures.LOSS);
            double throughput = number(report.solution, Measures.THROUGHPUT);
            refuse(report, loss, loss);
            if (queue.capacity() < pool.rule().capacity()) {
                report.setOccupancy(occupancy(report.solution));
            }
            report.solution.set(PoolMeasures.GOODPUT, throughput);
            if (report.wantsDistribution() || report.request.wants(WaitMeasures.WAIT_PROBABILITY)) {
                Waits found = waits.get();
                reportWaits(report, found.probability(), () -> Optional.of(found));
            }
            return;
        }
        ModulatedQueueSolver solver = ModulatedQueueSolver.solved(queue, ModulatedQueueSolver.USUAL_WORK);
        Solution found = solver.report();
        if (!pool.isUnbounded()) {
            refuse(report, number(found, Measures.LOSS_LOW), number(found, Measures.LOSS_HIGH));
        }
        report.setOccupancy(occupancy(found));
        double meanWait = number(found, Measures.MEAN_WAIT);
        report.setMeanWait(meanWait);
        ModulatedWaits waits = solver.waits();
        reportWaits(report, waits.queueing(), () -> waits.waits(meanWait));
    }

    private void refuse(PoolReport report, double findThresholdReached, double findFull) {
        report.refuse(HIGH, queue.capacity(), findFull);
        report.refuse(LOW, queue.capacity(), findFull);
        report.refuse(LOW, queue.threshold(), findThresholdReached - findFull);
    }

    private void reportWaits(PoolReport report, double probability, Supplier<Optional<Waits>> inFull) {
        report.solution.set(WaitMeasures.WAIT_PROBABILITY, probability);
        if (!report.wantsDistribution()) {
            return;
        }
        Optional<Waits> waits = inFull.get();
        Optional<WaitDistribution> distribution = waits.flatMap(Waits::distribution);
        if (distribution.isEmpty()) {
            report.lackDistribution("the queue ranges over too many places for the exact method to give the"
                    + " distribution of the wait; use method=simulation");
            return;
        }
        if (report.wantsServiceLevel()) {
            double admitted = number(report.solution, Measures.THROUGHPUT) / Phases.meanRate(pool.arrivals());
            double within = distribution.get().within(pool.waitTarget().orElseThrow());
            report.solution.set(PoolMeasures.SERVICE_LEVEL, admitted * within);
        }
        distribution.get().report(report.request, report.solution);
        if (report.wantsSojourns()) {
            waits.orElseThrow().reportSojourns(pool.service(), report.request, report.solution);
        }
        if (!Durations.isConstant(pool.service())) {
            report.solution.note(
                    "Percentiles and the service level come from a numerical inversion, which aims at seven"
                            + " digits. Next to a jump in the service time's distribution it may reach only three.");
        }
    }

    private static double number(Solution solution, Measure measure) {
        return ((Value.Scalar) Objects.requireNonNull(solution.values().get(measure))).value();
    }

    private static double[] occupancy(Solution solution) {
        Series series = (Series) Objects.requireNonNull(solution.values().get(Measures.OCCUPANCY));
        return IntStream.range(0, series.size()).mapToDouble(series::y).toArray();
    }
}
