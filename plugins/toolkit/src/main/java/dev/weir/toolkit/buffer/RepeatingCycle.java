package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.StatefulRule;
import dev.weir.api.Tally;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Exact results where nothing is random. Periodic arrivals with constant times bring the buffer back to a state that it
 * has been in, and from then on it repeats itself, so what is counted between the two holds for ever.
 *
 * <p>That may take several periods, as when a full buffer's server drifts against the arrivals. The state after each
 * burst is compared with one that is kept for twice as long each time (Brent, "An improved Monte Carlo factorization
 * algorithm", 1980).
 */
public final class RepeatingCycle {
    /** The arrivals that are followed, and the items that are compared, before giving up. */
    private static final long MOST_WORK = 20_000_000;

    private RepeatingCycle() {}

    /**
     * Says whether the input is periodic, of one class, with constant times and a plain rule. The state of a scheme with a
     * memory cannot be seen, so it cannot be known to repeat.
     */
    public static boolean covers(BufferLayout layout, Traffic traffic) {
        return traffic.sources.size() == 1
                && traffic.sources.get(0).shape() == Arrivals.Shape.PERIODIC
                && (traffic.highShare == 0 || traffic.highShare == 1)
                && !Traffic.isRandom(traffic.service)
                && !Traffic.isRandom(traffic.patience)
                && traffic.retryChance == 0
                && traffic.atStart.isEmpty()
                && !(layout.rule instanceof StatefulRule);
    }

    /** Says whether {@link #solve} would succeed. It takes about as long. */
    public static boolean repeats(BufferLayout layout, Traffic traffic) {
        return countOneRepetition(layout, traffic, new BufferListener() {}, new double[0]);
    }

    /**
     * Returns the measures of a simulation, counted over one repetition. It is empty if the input is not
     * {@linkplain #covers covered}, if the rule leaves a decision to chance, or if nothing repeats within some millions of
     * arrivals.
     *
     * @param simulation what {@link BufferSimulator#build} returned for this layout and traffic
     * @param listener a new listener that counts into that simulation's counters
     */
    public static Optional<Solution> solve(
            Simulation simulation, BufferLayout layout, Traffic traffic, SimulationListener listener) {
        double[] totals = new double[simulation.counters()];
        listener.countInto(new Tally(totals));
        return countOneRepetition(layout, traffic, listener, totals)
                ? Optional.of(measures(simulation, totals))
                : Optional.empty();
    }

    /** Leaves in the totals what the listener counted over one repetition, or returns false. */
    private static boolean countOneRepetition(
            BufferLayout layout, Traffic traffic, BufferListener listener, double[] totals) {
        if (!covers(layout, traffic)) {
            return false;
        }
        NoChance decisions = new NoChance();
        NoChance constants = new NoChance();
        EventLoop loop = new EventLoop(layout, listener, decisions);
        Sources sources = new Sources(traffic, loop, constants);
        int burst = traffic.sources.get(0).cycle().burst();

        double[] kept = null;
        double keptNextEvent = 0;
        long work = burst;
        for (long period = 1; work <= MOST_WORK; period++, work += burst) {
            for (int i = 0; i < burst; i++) {
                sources.offerNext(constants);
            }
            if (decisions.used) {
                break;
            }
            double blur = 2 * loop.blur(loop.now() + traffic.service.mean());
            double nextEvent = loop.present() == 0 ? 0 : loop.nextEvent() - loop.now();
            if (kept != null && kept.length == 2 * loop.present() && Math.abs(nextEvent - keptNextEvent) <= blur) {
                work += kept.length;
                if (areClose(kept, loop.agesAndWorkLeft(), blur)) {
                    return true;
                }
            }
            if (Long.bitCount(period) == 1) {
                kept = loop.agesAndWorkLeft();
                keptNextEvent = nextEvent;
                Arrays.fill(totals, 0);
            }
        }
        return false;
    }

    private static boolean areClose(double[] some, double[] others, double blur) {
        return IntStream.range(0, some.length).allMatch(i -> Math.abs(some[i] - others[i]) <= blur);
    }

    private static Solution measures(Simulation simulation, double[] totals) {
        Solution solution = new Solution();
        simulation.estimators().forEach(estimator -> solution.set(estimator.measure(), estimator.valueOf(totals)));
        simulation.known().forEach((measure, value) -> solution.set(measure, value.get()));
        simulation.notes().forEach(solution::note);
        simulation.warnings().forEach(solution::warn);
        return solution;
    }

    /** Stands where a source of chance is needed, and notes whether anything drew from it. */
    private static final class NoChance implements RandomGenerator, RandomStreams {
        boolean used;

        @Override
        public long nextLong() {
            used = true;
            return 0;
        }

        @Override
        public RandomGenerator arrivals() {
            return this;
        }

        @Override
        public RandomGenerator service() {
            return this;
        }

        @Override
        public RandomGenerator decisions() {
            return this;
        }
    }
}
