package dev.weir.toolkit;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the gaps between arrivals of any shape, without allocating. Nothing is drawn ahead: its whole state is the phase
 * of modulated arrivals, or the place in a periodic burst.
 */
public final class ArrivalClock {
    /** Beyond this it is quicker to draw a gap at once than to follow the phases. */
    private static final double MOST_SWITCHES_TO_FOLLOW = 100;

    private static final int BEFORE_FIRST_BURST = -1;

    /** For each phase, the mean time to its next event: an arrival or a switch. */
    private final double[] meanWaits;
    /** For each phase, the probability that the event is a switch to each phase. */
    private final double[][] switches;

    private final @Nullable FastPhases fastPhases;
    private final Arrivals.@Nullable Cycle cycle;
    private final @Nullable RandomTime renewalGap;

    private int phase;
    private int placeInBurst = BEFORE_FIRST_BURST;

    /** Starts modulated arrivals in a phase drawn from the long-run shares, and periodic ones with a burst at time 0. */
    public ArrivalClock(Arrivals arrivals, RandomGenerator random) {
        cycle = arrivals.shape() == Arrivals.Shape.PERIODIC ? arrivals.cycle() : null;
        renewalGap = arrivals.shape() == Arrivals.Shape.RENEWAL ? arrivals.gap() : null;
        int phases = arrivals.shape() == Arrivals.Shape.MODULATED ? arrivals.phases() : 0;
        meanWaits = new double[phases];
        switches = new double[phases][phases];
        for (int from = 0; from < phases; from++) {
            meanWaits[from] = 1 / (arrivals.rate(from) + Phases.leavingRate(arrivals, from));
            for (int to = 0; to < phases; to++) {
                switches[from][to] = arrivals.switchRate(from, to) * meanWaits[from];
            }
        }
        phase = phases <= 1 ? 0 : Math.min(phases - 1, pick(Phases.stationary(arrivals), random));
        fastPhases =
                phases > 1 && switchesPerArrival(arrivals) > MOST_SWITCHES_TO_FOLLOW ? new FastPhases(arrivals) : null;
    }

    /**
     * Accepts any pattern.
     *
     * @deprecated the clock now copes with phases that change however often, so there is nothing to refuse
     */
    @Deprecated(since = "0.2.0")
    public static void check(Parameter<?> blamed, Arrivals arrivals) {}

    private static double switchesPerArrival(Arrivals arrivals) {
        double[] shares = Phases.stationary(arrivals);
        double switching = IntStream.range(0, shares.length)
                .mapToDouble(from -> shares[from] * Phases.leavingRate(arrivals, from))
                .sum();
        return switching / Phases.meanRate(arrivals);
    }

    /** Returns the time to the next arrival, and moves to the phase in which it comes. */
    public double nextGap(RandomGenerator random) {
        return meanWaits.length == 1 ? meanWaits[0] * random.nextExponential() : otherGap(random);
    }

    /** Returns the phase at the last arrival; 0 unless the arrivals are modulated. */
    public int phase() {
        return phase;
    }

    /** Becomes a copy of another clock of the same arrivals. */
    public void copyFrom(ArrivalClock other) {
        phase = other.phase;
        placeInBurst = other.placeInBurst;
    }

    private double otherGap(RandomGenerator random) {
        if (cycle != null) {
            return periodicGap(cycle);
        }
        if (renewalGap != null) {
            return renewalGap.sample(random);
        }
        if (fastPhases == null) {
            return modulatedGap(random);
        }
        double gap = fastPhases.nextGap(phase, random);
        phase = fastPhases.phase();
        return gap;
    }

    private double periodicGap(Arrivals.Cycle period) {
        if (++placeInBurst < period.burst()) {
            return placeInBurst == 0 ? 0 : period.spacing();
        }
        placeInBurst = 0;
        return period.every() - (period.burst() - 1) * period.spacing();
    }

    private double modulatedGap(RandomGenerator random) {
        double gap = 0;
        while (true) {
            gap += meanWaits[phase] * random.nextExponential();
            int next = pick(switches[phase], random);
            if (next == meanWaits.length) {
                return gap;
            }
            phase = next;
            Cancellation.check();
        }
    }

    /** Returns an index with its probability, or the length with the probability that is left. */
    private static int pick(double[] probabilities, RandomGenerator random) {
        double left = random.nextDouble();
        int index = 0;
        while (index < probabilities.length && left >= probabilities[index]) {
            left -= probabilities[index++];
        }
        return index;
    }
}
