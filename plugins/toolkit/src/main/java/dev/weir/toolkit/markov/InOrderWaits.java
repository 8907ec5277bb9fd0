package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.fifo.WaitDistribution;

/**
 * Who gives up and how long the others wait, when exponential servers take items in order of arrival.
 *
 * <p>An arrival that enters behind n waiting is offered a wait with the density in {@link OfferedWait}. Weighted by how
 * many arrivals enter behind each n, these add up to a power series in H(t). An arrival starts in time if its own patience
 * outlasts the wait that it is offered, so every result is an integral of that series times a chance.
 */
final class InOrderWaits {
    /** Smaller shares may be reported as 0. */
    private static final double RAREST = 1e-300;

    // The functions that are integrated over the offered wait, for arrivals that have to queue.
    private static final int IN_TIME = 0;
    private static final int LOW_TOO_LATE = 1;
    private static final int HIGH_TOO_LATE = 2;
    private static final int WITHIN_TARGET = 3;
    private static final int TIME_WAITED = 4;

    private final ServerPool pool;
    private final OfferedWait offered;
    private final double target;
    private final PowerSeries series;

    /** By number waiting, each class's chance of entering over that of any arrival. */
    private final double[] lowChances;

    private final double[] highChances;
    private final LogIntegrals integrals;

    /** The shares of all arrivals that start at once, and that join the queue. */
    private final double atOnce;

    private final double queueing;

    private InOrderWaits(ServerPool pool, Admissions admissions, TotalChain chain) {
        this.pool = pool;
        offered = chain.offeredWait;
        target = pool.waitTarget().orElse(0);
        int servers = pool.servers();
        atOnce = chain.entering(0, servers);
        queueing = chain.entering(servers, chain.found.length);
        int last = chain.found.length - 1;
        while (last > servers && chain.entering(last, last + 1) == 0) {
            last--;
        }
        int longest = last - servers;
        double[] logCoefficients = new double[longest + 1];
        lowChances = new double[longest + 1];
        highChances = new double[longest + 1];
        for (int waiting = 0; waiting <= longest; waiting++) {
            int present = servers + waiting;
            double entering = Math.max(Double.MIN_VALUE, chain.entering(present, present + 1));
            logCoefficients[waiting] = Math.log(entering) - offered.logIntegral(waiting);
            lowChances[waiting] = admissions.chance(present, LOW) / admissions.admitted(present);
            highChances[waiting] = admissions.chance(present, HIGH) / admissions.admitted(present);
        }
        series = new PowerSeries(logCoefficients);
        integrals = new LogIntegrals(this::logarithms, offered.cuts(longest, target), OfferedWait.tolerance(longest));
    }

    /** Reports the abandonments and the waits, as far as the chain itself has not. */
    static void report(ServerPool pool, Admissions admissions, TotalChain chain, PoolReport report) {
        if (chain.entering(0, chain.found.length) == 0) {
            report.nobodyStarts(PoolReport.NOTHING_ADMITTED);
        } else if (chain.entering(pool.servers(), chain.found.length) == 0) {
            reportNoWaiting(pool, chain.entering(0, pool.servers()), report);
        } else if (pool.patience().isPresent() || report.wantsDistribution()) {
            new InOrderWaits(pool, admissions, chain).report(report);
        }
    }

    private static void reportNoWaiting(ServerPool pool, double admitted, PoolReport report) {
        double service = pool.service().mean();
        report.setMeanWait(0);
        report.solution.set(PoolMeasures.SERVICE_LEVEL, admitted);
        WaitDistribution.of(0, time -> 0, service).report(report.request, report.solution);
        report.setSojourns(WaitDistribution.of(1, time -> Math.exp(-time / service), service));
    }

    private double[] logarithms(double time) {
        PowerSeries.Sum sum = series.at(offered.stay(time), lowChances, highChances);
        double density = sum.logSum() - offered.speed * time;
        PatienceCurve patience = offered.patience;
        double inTime = density + (patience == null ? 0 : Math.log(patience.outlasts(time)));
        double tooLate = density + Math.log(patience == null ? 0 : patience.endsBy(time));
        double[] logarithms = new double[TIME_WAITED + 1];
        logarithms[IN_TIME] = inTime;
        logarithms[LOW_TOO_LATE] = tooLate + Math.log(sum.first());
        logarithms[HIGH_TOO_LATE] = tooLate + Math.log(sum.second());
        logarithms[WITHIN_TARGET] = time < target ? inTime : Double.NEGATIVE_INFINITY;
        logarithms[TIME_WAITED] = inTime + Math.log(time);
        return logarithms;
    }

    private void report(PoolReport report) {
        // The three outcomes add up to those who queue. Making them do so removes the rounding that they share.
        double outcomes = integral(IN_TIME)
                + pool.share(LOW) * integral(LOW_TOO_LATE)
                + pool.share(HIGH) * integral(HIGH_TOO_LATE);
        double correction = outcomes >= Double.MIN_NORMAL ? queueing / outcomes : 1;
        report.abandon(LOW, correction * integral(LOW_TOO_LATE));
        report.abandon(HIGH, correction * integral(HIGH_TOO_LATE));
        double delayed = correction * integral(IN_TIME);
        double inTime = atOnce + delayed;
        if (inTime < RAREST) {
            report.nobodyStarts("next to no item starts within its patience");
            return;
        }
        report.setInTime(inTime);
        report.solution.set(PoolMeasures.SERVICE_LEVEL, atOnce + correction * integral(WITHIN_TARGET));
        double meanWait = correction * integral(TIME_WAITED) / inTime;
        if (pool.patience().isPresent()) {
            report.setMeanWait(meanWait);
        }
        double waiting = delayed / inTime;
        double service = pool.service().mean();
        PanelDensity density = new PanelDensity(integrals.panels(), Math.log(correction / inTime));
        double typical = meanWait > 0 && waiting > 0 ? meanWait / waiting : service;
        WaitDistribution.of(waiting, density::above, typical).report(report.request, report.solution);
        report.setSojourns(WaitDistribution.of(
                1,
                time -> atOnce / inTime * Math.exp(-time / service) + density.aboveAfterService(time, service),
                meanWait + service));
    }

    private double integral(int function) {
        return Math.exp(integrals.logIntegral(function));
    }
}
