package dev.weir.toolkit.fifo;

import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Measures;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds how long items wait in a queue without a limit, for Poisson arrivals and one server.
 *
 * <p>The wait is the sum of two independent times. One is the wait at a server that never rests, whose mean is {@code
 * rate * E[service^2] / (2 * (1 - load))} (Pollaczek and Khinchine). The other is what an arrival during a {@link Rest}
 * would wait if nobody were ahead of it. The load must be below 1, and the mean is infinite if a time has infinite
 * variance.
 */
final class UnboundedQueue {
    /** The occupancy is listed until no more than this share of time is left over, or the limits below are reached. */
    private static final double LEFT_OVER = 1e-11;

    private static final int FEWEST_LEVELS = 128;
    private static final int MOST_LEVELS = 1 << 17;
    private static final double MOST_PRODUCTS = 1e7;

    private final SingleServerQueue queue;
    private final IntFunction<Rest> rests;
    private final Parameter<?> size;
    private final Rest rest;
    private final double slack;
    private final double duringStages;
    private final double cyclesPerArrival;

    /** The first levels, as a finite queue that is one level larger gives them. */
    private record Head(FiniteQueue finite, Series occupancy, double leftOver) {}

    UnboundedQueue(SingleServerQueue queue, IntFunction<Rest> rests, Parameter<?> size) {
        this.queue = queue;
        this.rests = rests;
        this.size = size;
        rest = rests.apply(1);
        slack = Math.fma(-queue.arrivalRate(), queue.service().mean(), 1);
        duringStages = rest.stages().stream()
                .mapToDouble(stage ->
                        stage.count() * queue.arrivalRate() * stage.duration().mean())
                .sum();
        cyclesPerArrival = slack / (rest.unqueued() + duringStages);
    }

    /** Sets all but the distribution of the wait, and returns the cycles for each arrival. */
    double report(Request request, Solution solution) {
        double meanWait = meanWait();
        double meanSojourn = meanWait + queue.service().mean();
        solution.set(Measures.LOSS, 0)
                .set(Measures.THROUGHPUT, queue.arrivalRate())
                .set(Measures.UTILISATION, queue.load());
        if (Double.isFinite(meanWait)) {
            solution.set(Measures.MEAN_WAIT, meanWait)
                    .set(Measures.MEAN_SOJOURN, meanSojourn)
                    .set(Measures.MEAN_IN_SYSTEM, queue.arrivalRate() * meanSojourn);
        } else {
            for (Measure mean : List.of(Measures.MEAN_WAIT, Measures.MEAN_SOJOURN, Measures.MEAN_IN_SYSTEM)) {
                solution.undefined(
                        mean, "it is infinite, because the queue is unbounded and a time has infinite variance");
            }
        }
        if (request.wants(Measures.OCCUPANCY)) {
            reportOccupancy(solution);
        }
        return cyclesPerArrival;
    }

    private double meanWait() {
        double owed = 0;
        for (Rest.Delay delay : rest.delays()) {
            owed += delay.arrivals() * delay.duration().mean();
        }
        for (Rest.Stage stage : rest.stages()) {
            double after =
                    stage.followedBy().stream().mapToDouble(RandomTime::mean).sum();
            double each = stage.duration().secondMoment() / 2 + stage.duration().mean() * after;
            owed += stage.count() * queue.arrivalRate() * each;
        }
        return (queue.arrivalRate() * queue.service().secondMoment() / 2 + cyclesPerArrival * owed) / slack;
    }

    private void reportOccupancy(Solution solution) {
        Head head = head();
        solution.set(Measures.OCCUPANCY, head.occupancy);
        if (head.leftOver > Math.sqrt(LEFT_OVER)) {
            solution.warn("The occupancy is listed up to " + (head.occupancy.size() - 1)
                    + " present. The queue is longer for " + Numbers.rounded(head.leftOver, 2)
                    + " of the time, which the other measures allow for.");
        }
    }

    private Head head() {
        for (int levels = FEWEST_LEVELS; ; levels *= 2) {
            SingleServerQueue cut = new SingleServerQueue(queue.arrivalRate(), queue.service(), levels);
            Rest cutRest = rests.apply(levels);
            FiniteQueue finite = new FiniteQueue(cut, cutRest, size);
            double[] occupancy = new double[levels];
            double leftOver = 1;
            int listed = 0;
            while (listed < levels && (leftOver > LEFT_OVER || listed < 2)) {
                occupancy[listed] = cyclesPerArrival * finite.timeInCycle(listed);
                leftOver -= occupancy[listed++];
            }
            if (leftOver <= LEFT_OVER || levels == MOST_LEVELS || isCostly(levels, cutRest)) {
                return new Head(finite, Series.fromZero(Arrays.copyOf(occupancy, listed)), leftOver);
            }
        }
    }

    /** Says whether the work grows with the square of the levels, as under a heavy tail, and has become noticeable. */
    private boolean isCostly(int levels, Rest cutRest) {
        return (double) levels * levels > MOST_PRODUCTS
                && Stream.concat(
                                Stream.of(queue.service()),
                                cutRest.stages().stream().skip(1).map(Rest.Stage::duration))
                        .anyMatch(time -> ArrivalCounts.during(time, queue.arrivalRate(), levels)
                                        .above(levels)
                                > 1e-30);
    }

    Waits waits(boolean inFull) {
        if (inFull && queue.hasConstantService() && rest.stages().isEmpty()) {
            // The levels give M/D/1 without the inversion, which is slow to converge at the kinks of its distribution.
            Head head = head();
            if (head.leftOver <= LEFT_OVER) {
                return head.finite.waits();
            }
        }
        double queueing = queue.load() + cyclesPerArrival * duringStages;
        Waits waits = new Waits(
                rest.delays(),
                cyclesPerArrival,
                queueing,
                meanWait(),
                queue.service().mean());
        waits.addInverted(() -> new Decomposition(queueing));
        return waits;
    }

    /** The transform of the waits of all who find the server serving or in a stage. */
    private final class Decomposition implements WaitTransform {
        private final TimeTransforms times = new TimeTransforms();
        private final double share;

        Decomposition(double share) {
            this.share = share;
            at(new Complex(1 / queue.service().mean()));
        }

        @Override
        public double share() {
            return share;
        }

        @Override
        public double cost() {
            return times.cost();
        }

        @Override
        public Complex at(Complex s) {
            Complex unqueued = new Complex(rest.ready());
            for (Rest.Delay delay : rest.delays()) {
                unqueued = unqueued.add(times.of(delay.duration(), s).multiply(delay.arrivals()));
            }
            Complex work = times.ofTail(queue.service(), s).multiply(queue.arrivalRate());
            Complex sum = unqueued.multiply(work);
            for (Rest.Stage stage : rest.stages()) {
                Complex residual = times.ofTail(stage.duration(), s).multiply(stage.count() * queue.arrivalRate());
                sum = sum.add(residual.multiply(times.ofAll(stage.followedBy(), s)));
            }
            return sum.multiply(cyclesPerArrival).divide(Complex.ONE.subtract(work));
        }
    }
}
