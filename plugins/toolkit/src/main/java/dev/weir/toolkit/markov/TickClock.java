package dev.weir.toolkit.markov;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.fifo.Durations;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns arrivals whose rate changes into the ticks of one steady Poisson clock, a device known as uniformisation. At each
 * tick an item arrives, the phase changes, or nothing happens, with chances that depend on the phase. How many ticks fall
 * in a service then depends only on the service time, and what happens at them only on the arrivals.
 *
 * <p>The work grows with the ticks in the longest service that matters, so this is also where a problem is refused as too
 * large.
 */
final class TickClock {
    /** Weights are multiplied by this, so that those near 1e-320 are still ordinary numbers. */
    static final double SCALE = 0x1p100;

    /** A clock a little faster than it need be keeps the phases from alternating. */
    private static final double SLACK = 1.25;

    private static final int FIRST_LIMIT = 256;
    private static final int MOST_TICKS = 1 << 22;
    /** Ticks are followed one by one up to this many, and so many times the mean: well past the peak of their weights. */
    private static final int SHORTEST_HEAD = 256;

    private static final int MEANS_IN_THE_HEAD = 8;
    /** The multiplications for each tick's weight under a heavy tail, and for each tick and level in all the walks. */
    private static final double WORK_A_WEIGHT = 1000;

    private static final double WORK_A_STEP = 20;
    private static final double LEAST_WORTH_FITTING = 2e7;
    /** How far to look for the end of a tail, when the buffer would fill or the phase mix too late to wait for. */
    private static final int LONGEST_LIGHT_TAIL = 1 << 17;

    /** More ticks are allowed for than a walk has taken so far, by this factor. */
    private static final double HEADROOM = 1.25;

    private static final double RAREST_THAT_COUNTS = 1e-300;
    /** Over so many mixing times, the arrivals are close to their mean. */
    private static final double MIXINGS_TO_AVERAGE_OUT = 100;

    /** About what a simulation manages in its usual time. */
    private static final double MOST_ARRIVALS_SIMULATED = 1e8;

    private static final int MOST_LEVELS_SPLIT = 5000;

    /** The ticks in a unit of time. */
    final double rate;

    final int phases;

    /** The probability that a tick is an arrival, by phase. */
    final double[] arrives;

    /** The probability that a tick moves from the row's phase to the column's. */
    final double[] switches;

    final SettlingBounds settling;
    /** Present if the service is long enough to be worth it, and its tail is smooth enough. */
    final Optional<GeometricTail> tail;

    private final ModulatedQueue queue;
    private final double[] idles;
    private final double mostWork;
    private Counts counts;

    TickClock(ModulatedQueue queue, double mostWork) {
        this.queue = queue;
        this.mostWork = mostWork;
        Arrivals arrivals = queue.arrivals();
        phases = arrivals.phases();
        rate = IntStream.range(0, phases)
                .mapToDouble(phase -> arrivals.rate(phase) + SLACK * Phases.leavingRate(arrivals, phase))
                .max()
                .orElseThrow();
        arrives = new double[phases];
        idles = new double[phases];
        switches = new double[phases * phases];
        Arrays.setAll(arrives, phase -> arrivals.rate(phase) / rate);
        Arrays.setAll(
                idles, phase -> Math.max(0, rate - arrivals.rate(phase) - Phases.leavingRate(arrivals, phase)) / rate);
        Arrays.setAll(switches, i -> arrivals.switchRate(i / phases, i % phases) / rate);
        settling = new SettlingBounds(this);
        double soonestFull = queue.top() / Matrices.largest(arrives);
        afford(Math.min(rate * queue.service().mean(), Math.max(soonestFull, settling.mixingTicks())));
        counts = ArrivalCounts.during(queue.service(), rate, FIRST_LIMIT);
        tail = fitTail();
        double most = Math.min(MOST_TICKS, affordableTicks());
        if (tail.isEmpty() && !counts.isComplete() && outlastsTheBudget(most)) {
            afford(most + 1);
        }
    }

    private Optional<GeometricTail> fitTail() {
        double head = SHORTEST_HEAD + MEANS_IN_THE_HEAD * rate * queue.service().mean();
        if (counts.isComplete() || head > affordableTicks()) {
            return Optional.empty();
        }
        double settled = settling.horizon(queue);
        if (settled < 4 * head || WORK_A_STEP * settled * queue.top() < LEAST_WORTH_FITTING) {
            return Optional.empty();
        }
        // The levels still depend on each other as far as a service reaches.
        double reach = mostWork / Math.pow(phases, 3) / queue.top();
        boolean followsToTheEnd = reach >= queue.top() && settled <= Math.min(MOST_TICKS, mostWork / WORK_A_WEIGHT);
        int limit = (int) Math.min(settled, followsToTheEnd ? settled : Math.min(LONGEST_LIGHT_TAIL, reach));
        Counts far = ArrivalCounts.during(queue.service(), rate, limit);
        int horizon = Math.min(limit, far.last());
        if (horizon < 4 * head || !(followsToTheEnd || far.isComplete())) {
            return Optional.empty();
        }
        Optional<GeometricTail> fitted =
                GeometricTail.fit(far, (int) head, horizon, WORK_A_STEP * horizon * queue.top());
        counts = fitted.isPresent() ? far : counts;
        return fitted;
    }

    /** Returns the probability that a tick changes nothing, when this share of the arrivals is admitted. */
    double stays(int phase, double admitted) {
        return idles[phase] + (1 - admitted) * arrives[phase];
    }

    /** Returns the distribution of the ticks in a service, known at least up to a number. */
    Counts upTo(int ticks) {
        if (ticks > counts.last() && !counts.isComplete()) {
            afford(HEADROOM * ticks);
            int limit = (int) Math.min(Math.min(4.0 * ticks, MOST_TICKS), affordableTicks());
            counts = ArrivalCounts.during(queue.service(), rate, limit);
        }
        return counts;
    }

    private double affordableTicks() {
        return mostWork / phases / phases / (queue.top() + 1);
    }

    /** Says whether every walk is sure to end within the ticks that can be afforded. */
    boolean surelyAffordable() {
        double most = Math.min(MOST_TICKS, affordableTicks()) / HEADROOM;
        return counts.isComplete()
                || tail.isPresent()
                || settling.horizon(queue) < most
                || Durations.above(queue.service(), most / 2 / rate) == 0;
    }

    /**
     * Says whether a service can outlast all the ticks that can be afforded, while the buffer is still filling or the phase
     * still remembers its start. A walk would find that out too, but only after all that work.
     */
    private boolean outlastsTheBudget(double most) {
        double outlasting = Durations.above(queue.service(), (most + 1) / rate);
        if (outlasting < RAREST_THAT_COUNTS) {
            return false;
        }
        boolean stillFilling = ticksToFill() > most && settling.mixingTicks() * MIXINGS_TO_AVERAGE_OUT < most;
        return stillFilling || outlasting * settling.unmixed((int) most) > ServiceWalk.TOLERANCE;
    }

    /** Returns the ticks in which arrivals at their mean rate fill the buffer. */
    private double ticksToFill() {
        int reserved = queue.top() - queue.thinnedFrom();
        double arrivals = queue.thinnedFrom() - 1 + (reserved > 0 ? reserved / queue.highShare() : 0);
        return arrivals * rate / Phases.meanRate(queue.arrivals());
    }

    private void afford(double ticks) {
        if (ticks > MOST_TICKS) {
            throw new InputException(
                    "arrivals",
                    "its time scales are too far from the service time's: over " + MOST_TICKS
                            + " arrivals and phase changes in one service would have to be followed"
                            + (simulationWorks() ? "; use simulation" : ""));
        }
        if (ticks > affordableTicks()) {
            throw new InputException(
                    "capacity",
                    "is too large for so long a tail: at least " + Numbers.rounded(ticks, 2)
                            + " arrivals and phase changes in one service would be followed over " + queue.top()
                            + " levels; lower it" + (simulationWorks() ? ", or use simulation" : ""));
        }
    }

    /**
     * A simulation must see the buffer fill many times. In overload it does, once it has settled. Otherwise that takes a
     * service or a burst that is long enough, or a buffer so small that splitting leads there.
     */
    private boolean simulationWorks() {
        double load = queue.load();
        if (load > 1) {
            return Loads.arrivalsToSettle(load, queue.top()) < MOST_ARRIVALS_SIMULATED;
        }
        double fillsIt = Durations.above(queue.service(), queue.top() / Phases.meanRate(queue.arrivals()));
        return queue.top() <= MOST_LEVELS_SPLIT || fillsIt * MOST_ARRIVALS_SIMULATED > 100;
    }
}
