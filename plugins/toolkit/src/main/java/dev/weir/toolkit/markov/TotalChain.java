package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.CLASSES;

import dev.weir.api.Arrivals;
import dev.weir.toolkit.BandedChain;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.WaitMeasures;
import java.util.Arrays;
import java.util.Optional;

/**
 * How many are present in a pool with exponential service, under a rule that admits by that number alone. The number and
 * the arrivals' phase make a Markov chain, which rises with each admission and falls at the rates that
 * {@link OfferedWait} gives. A large or unbounded buffer is followed only as far up as anything can be seen.
 */
final class TotalChain {
    /** The most numbers present that are followed, times the square of the phases. */
    private static final double MOST_NUMBERS = 1e7;

    static final int MOST_WAITING = 2_000_000;
    private static final int FIRST_TRY = 1024;

    /** Where nothing is lost, a queue this much rarer than the commonest changes no digit that is promised. */
    private static final double NEGLIGIBLE = 1e-18;

    final OfferedWait offeredWait;

    /** By number present, the share of time, and the share of arrivals that find so many. */
    final double[] shares;

    final double[] found;

    private final ServerPool pool;
    private final Admissions admissions;

    /** If above 0, the last level stands for itself and all higher ones, each rarer than the last by this share. */
    private double slack;

    private TotalChain(ServerPool pool, Admissions admissions, int top, double speed) {
        this.pool = pool;
        this.admissions = admissions;
        offeredWait = new OfferedWait(pool, speed, Math.max(0, top - pool.servers()));
        Arrivals arrivals = pool.arrivals();
        int phases = arrivals.phases();
        BandedChain chain = new BandedChain((top + 1) * phases, phases, phases);
        for (int state = 0; state < (top + 1) * phases; state++) {
            int present = state / phases;
            int phase = state % phases;
            if (present < top) {
                chain.add(state, state + phases, arrivals.rate(phase) * admissions.admitted(present));
            }
            if (present > 0) {
                chain.add(state, state - phases, fallingRate(present));
            }
            for (int next = 0; next < phases; next++) {
                chain.add(state, present * phases + next, arrivals.switchRate(phase, next));
            }
        }
        double[] stationary = chain.stationary();
        double meanRate = Phases.meanRate(arrivals);
        shares = new double[top + 1];
        found = new double[top + 1];
        for (int state = 0; state < stationary.length; state++) {
            shares[state / phases] += stationary[state];
            found[state / phases] += stationary[state] * (arrivals.rate(state % phases) / meanRate);
        }
    }

    /** Returns the most present that the chain can follow. */
    static int reach(ServerPool pool) {
        return (int) Math.min(
                pool.servers() + MOST_WAITING,
                MOST_NUMBERS / Math.pow(pool.arrivals().phases(), 2));
    }

    /** Returns the chain, or nothing if it is too long or the rule turns out to look at the classes. */
    static Optional<TotalChain> solve(ServerPool pool, Admissions admissions) {
        if (neverShedsPoissonArrivals(pool, admissions)) {
            return Optional.of(withGeometricQueue(pool, admissions));
        }
        for (long waiting = FIRST_TRY; ; waiting *= 4) {
            int most = (int) Math.min(pool.servers() + waiting, reach(pool));
            if (!admissions.askUpTo(most)) {
                return Optional.empty();
            }
            int top = Math.min(most, admissions.top());
            TotalChain chain = new TotalChain(pool, admissions, top, pool.speed());
            if ((admissions.isComplete() && top == admissions.top()) || chain.hasDiedOut()) {
                return Optional.of(chain);
            }
            if (most == reach(pool)) {
                return Optional.empty();
            }
        }
    }

    private static boolean neverShedsPoissonArrivals(ServerPool pool, Admissions admissions) {
        return pool.isUnbounded()
                && pool.arrivals().phases() == 1
                && !pool.expiredLeave()
                && pool.load() < 1
                && admissions.askUpTo(pool.servers() + geometricLength(pool))
                && admissions.firstRefusal() > admissions.top();
    }

    private static int geometricLength(ServerPool pool) {
        return 1 + (int) Math.min(MOST_WAITING, Math.log(NEGLIGIBLE) / Math.log(pool.load()));
    }

    /**
     * Erlang's delay model. A wait is exponential, at the servers' speed less the arrival rate, so one level can stand for
     * the whole queue.
     */
    private static TotalChain withGeometricQueue(ServerPool pool, Admissions admissions) {
        int servers = pool.servers();
        double slack = Math.fma(-pool.arrivals().rate(0), pool.service().mean(), servers) / servers;
        TotalChain chain = new TotalChain(pool, admissions, servers, slack * pool.speed());
        chain.slack = slack;
        chain.shares[servers] /= slack;
        double total = Arrays.stream(chain.shares).sum();
        Arrays.setAll(chain.shares, present -> chain.shares[present] / total);
        Arrays.setAll(chain.found, present -> chain.shares[present]);
        return chain;
    }

    private double fallingRate(int present) {
        return present <= pool.servers()
                ? present / pool.service().mean()
                : offeredWait.shrinkingRate(present - pool.servers());
    }

    /** Says whether the top is too rare to matter, and the levels above it must be rarer still. */
    private boolean hasDiedOut() {
        int top = shares.length - 1;
        boolean losesNothing = pool.isUnbounded() && pool.patience().isEmpty() && admissions.firstRefusal() > top;
        return fallingRate(top) > Phases.meanRate(pool.arrivals())
                && found[top] + shares[top] <= (losesNothing ? NEGLIGIBLE * commonestQueue() : 0);
    }

    private double commonestQueue() {
        return Arrays.stream(found, Math.min(pool.servers(), found.length), found.length)
                .max()
                .orElse(0);
    }

    /** Returns a number present above which the levels are rarer than the commonest queue by a factor. */
    int lastAbove(double rarity) {
        if (slack > 0) {
            return pool.servers() + (int) Math.min(MOST_WAITING, 1 + Math.log(rarity) / Math.log(pool.load()));
        }
        double floor = rarity * commonestQueue();
        int last = found.length - 1;
        while (last > pool.servers() + 1 && found[last - 1] <= floor) {
            last--;
        }
        return last;
    }

    /** Returns the share of all arrivals that enter with a number present in a range. */
    double entering(int from, int to) {
        double sum = 0;
        for (int present = from; present < Math.min(to, found.length); present++) {
            sum += found[present] * admissions.admitted(present);
        }
        return sum;
    }

    /** Reports the occupancy and the rejections; and if nobody gives up, the waits that do not depend on the order. */
    void report(PoolReport report) {
        int servers = pool.servers();
        double waiting = slack > 0 ? shares[servers] * pool.load() / slack : 0;
        for (int present = 0; present < shares.length; present++) {
            waiting += Math.max(0, present - servers) * shares[present];
            for (int arriving = 0; arriving < CLASSES; arriving++) {
                if (pool.share(arriving) > 0) {
                    report.refuse(arriving, present, found[present] * (1 - admissions.chance(present, arriving)));
                }
            }
        }
        if (slack > 0) {
            reportGeometricQueue(report, waiting);
        } else {
            report.setOccupancy(shares);
        }
        double admitted = entering(0, found.length);
        if (pool.patience().isEmpty() && admitted > 0) {
            report.setMeanWait(waiting / admitted / Phases.meanRate(pool.arrivals()));
            report.solution.set(WaitMeasures.WAIT_PROBABILITY, entering(servers, found.length) / admitted);
        }
    }

    private void reportGeometricQueue(PoolReport report, double waiting) {
        int servers = pool.servers();
        double[] listed = Arrays.copyOf(shares, servers + geometricLength(pool));
        listed[servers] *= slack;
        double load = pool.load();
        for (int present = servers + 1; present < listed.length; present++) {
            listed[present] = listed[present - 1] * load;
        }
        report.setOccupancy(listed, load * servers + waiting, load * servers);
        if (geometricLength(pool) > MOST_WAITING) {
            report.solution.note("The occupancy is listed up to " + (listed.length - 1)
                    + " present. The other measures allow for longer queues.");
        }
    }
}
