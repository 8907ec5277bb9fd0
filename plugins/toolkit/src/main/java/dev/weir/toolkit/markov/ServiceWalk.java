package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.Counts;
import dev.weir.toolkit.internal.InnerLoops;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Follows the queue through one service. It moves a vector over phases and levels (numbers present) on by one tick of the
 * {@link TickClock} at a time, and sums the vectors, each weighted by the chance that the service ends at that tick or
 * lasts beyond it. That gives where services end, or where they spend their time.
 *
 * <p>Only the levels at which the vector can still matter are followed. Arrays are indexed by phase and then by level.
 */
final class ServiceWalk {
    /** The size to give a vector of probabilities, so that its small entries do not underflow. */
    static final double UNIT = 0x1p300;

    /** What a walk may leave out, relative to any entry of its sum. */
    static final double TOLERANCE = 1e-14;

    private final TickClock ticks;
    private final int phases;
    private final int levels;
    private final double[][] stays;
    private final double[][] enters;
    private final double[] mixes;
    private final double[][] sum;
    private final double[] shifted;
    private final double negligible;
    private final IntToDoubleFunction admitted;
    private final boolean backwards;
    private double[][] now;
    private double[][] next;
    private int first;
    private int end;
    private int taken;

    /** By phase and term, what a {@link GeometricTail} has added at the level of its head; empty if none was used. */
    double[][] termsAtHead = {};

    private ServiceWalk(TickClock ticks, double[][] start, IntToDoubleFunction admitted, boolean backwards) {
        this.ticks = ticks;
        this.admitted = admitted;
        this.backwards = backwards;
        phases = ticks.phases;
        levels = start[0].length;
        stays = new double[phases][levels];
        enters = new double[phases][levels];
        sum = new double[phases][levels];
        next = new double[phases][levels];
        shifted = new double[levels];
        mixes = new double[phases * phases];
        now = start;
        end = levels;
        for (int phase = 0; phase < phases; phase++) {
            for (int level = 0; level < levels; level++) {
                stays[phase][level] = ticks.stays(phase, admitted.applyAsDouble(level));
                enters[phase][level] =
                        level == 0 ? 0 : ticks.arrives[phase] * admitted.applyAsDouble(backwards ? level : level - 1);
            }
        }
        Arrays.setAll(mixes, i -> ticks.switches[backwards ? i : i % phases * phases + i / phases]);
        negligible = Counts.NEGLIGIBLE
                * Arrays.stream(start).mapToDouble(Matrices::largest).max().orElseThrow();
        trim(negligible);
    }

    /** Starts a distribution, which it takes over, given the share of arrivals that each level admits. */
    static ServiceWalk forwards(TickClock ticks, double[][] start, IntToDoubleFunction admitted) {
        return new ServiceWalk(ticks, start, admitted, false);
    }

    /** Starts the expectation of a function, which it takes over. Its levels are numbered from the top down. */
    static ServiceWalk backwards(TickClock ticks, double[][] function, IntToDoubleFunction admitted) {
        return new ServiceWalk(ticks, function, admitted, true);
    }

    /** Returns the vector at the end of a service, times {@link TickClock#SCALE}, if it settles in so many ticks. */
    double[][] atEnd(int settled) {
        while (taken < settled && !isOver()) {
            tickToEnd();
        }
        addRest(
                tail -> tail.factors,
                ticks.upTo(taken).exactly(taken) + ticks.upTo(taken).above(taken));
        return sum;
    }

    /** Returns the vector summed over the ticks within a service, times {@link TickClock#SCALE}. */
    double[][] during(int settled) {
        while (taken < settled && !isOver()) {
            add(ticks.upTo(taken).above(taken));
            tick();
        }
        addRest(GeometricTail::factorsOfTails, ticks.upTo(taken).excess(taken));
        return sum;
    }

    /**
     * Walks on until it makes no difference, relative to any entry of the sum, if the vector changes no more.
     *
     * @return the ticks taken
     */
    int settle() {
        while (!isOver() && !(ticks.tail.isEmpty() && taken % 32 == 0 && taken > 0 && isSettled())) {
            tickToEnd();
        }
        return taken;
    }

    private boolean isSettled() {
        double weightLeft = ticks.upTo(taken).excess(taken) * TickClock.SCALE;
        double climbing = 0;
        double least = Double.MAX_VALUE;
        double leastAtTop = Double.MAX_VALUE;
        for (int phase = 0; phase < phases; phase++) {
            for (int level = first; level < Math.min(end, levels - 1); level++) {
                climbing += now[phase][level];
            }
            double still = ticks.upTo(taken).above(taken) * TickClock.SCALE * now[phase][levels - 1];
            leastAtTop = Math.min(leastAtTop, sum[phase][levels - 1] + still);
        }
        if (weightLeft * UNIT * ticks.settling.unmixed(taken) > TOLERANCE * leastAtTop) {
            return false;
        }
        for (int phase = 0; phase < phases; phase++) {
            for (int level = 0; level < levels - 1; level++) {
                least = Math.min(least, sum[phase][level]);
            }
        }
        return weightLeft * climbing <= Math.max(TOLERANCE * Math.min(least, leastAtTop), negligible * TickClock.SCALE);
    }

    private boolean isOver() {
        return first == end || ticks.upTo(taken).above(taken) == 0 || isAtTheTail();
    }

    private boolean isAtTheTail() {
        return ticks.tail.isPresent() && taken == ticks.tail.get().head;
    }

    /** Adds all later ticks: by the geometric terms, or else with one weight, since the vector has settled. */
    private void addRest(Function<GeometricTail, double[]> factors, double weight) {
        if (!isAtTheTail()) {
            add(weight);
            return;
        }
        for (double[] byLevel : now) {
            Arrays.fill(byLevel, 0, first, 0);
            Arrays.fill(byLevel, end, levels, 0);
        }
        GeometricTail tail = ticks.tail.orElseThrow();
        termsAtHead = new GeometricWalk(ticks, tail.ratios, admitted, backwards)
                .addTo(sum, factors.apply(tail), now, enters, negligible);
    }

    private void tickToEnd() {
        add(ticks.upTo(taken).exactly(taken));
        tick();
    }

    private void add(double weight) {
        for (int phase = 0; phase < phases; phase++) {
            InnerLoops.addMultiple(sum[phase], weight * TickClock.SCALE, now[phase], first, end);
        }
    }

    private void tick() {
        Cancellation.check();
        for (int phase = 0; end < levels && phase < phases; phase++) {
            now[phase][end] = 0;
        }
        end = Math.min(levels, end + 1);
        for (int phase = 0; phase < phases; phase++) {
            // The JIT vectorises a loop only if all its arrays are read at the same index.
            shifted[first] = 0;
            System.arraycopy(now[phase], first, shifted, first + 1, end - first - 1);
            combine(next[phase], stays[phase], now[phase], enters[phase]);
            for (int other = 0; other < phases; other++) {
                InnerLoops.addMultiple(next[phase], mixes[phase * phases + other], now[other], first, end);
            }
        }
        double[][] spare = now;
        now = next;
        next = spare;
        taken++;
        Counts counts = ticks.upTo(taken);
        trim(negligible / Math.max(counts.exactly(taken) + counts.excess(taken), Double.MIN_VALUE));
    }

    private void combine(double[] result, double[] stay, double[] here, double[] enter) {
        double[] below = shifted;
        int stop = end;
        for (int level = first; level < stop; level++) {
            result[level] = stay[level] * here[level] + enter[level] * below[level];
        }
    }

    private void trim(double floor) {
        while (first < end && isBelow(floor, first)) {
            first++;
        }
        while (first < end && isBelow(floor, end - 1)) {
            end--;
        }
    }

    private boolean isBelow(double floor, int level) {
        for (int phase = 0; phase < phases; phase++) {
            if (now[phase][level] > floor) {
                return false;
            }
        }
        return true;
    }
}
