package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.CLASSES;
import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.api.Measure;
import dev.weir.api.Reason;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.toolkit.fifo.WaitDistribution;
import dev.weir.toolkit.internal.Trimming;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects what the solvers of a {@link ServerPool} find, and turns it into measures that mean the same for all. */
final class PoolReport {
    static final String NOTHING_ADMITTED = "the scheme admits nothing";

    private static final List<Measure> SOJOURN_PERCENTILES = PoolMeasures.SOJOURN_PERCENTILES.stream()
            .map(WaitMeasures.Percentile::measure)
            .toList();

    /** The occupancy of an unbounded queue is listed until this share of the time is left. */
    private static final double UNLISTED = 1e-12;

    final Request request;
    final Solution solution = new Solution();

    private final ServerPool pool;
    private final double[] rejected = new double[CLASSES];
    private final double[] abandoned = new double[CLASSES];
    private final Map<Reason, Double> byReason = new EnumMap<>(Reason.class);

    PoolReport(ServerPool pool, Request request) {
        this.pool = pool;
        this.request = request;
    }

    /** Says whether anything is wanted that takes the distribution of the wait. */
    boolean wantsDistribution() {
        return request.wantsAny(WaitMeasures.COSTLY) || wantsSojourns() || wantsServiceLevel();
    }

    boolean wantsSojourns() {
        return request.wantsAny(SOJOURN_PERCENTILES);
    }

    boolean wantsServiceLevel() {
        return pool.waitTarget().isPresent() && request.wants(PoolMeasures.SERVICE_LEVEL);
    }

    /** Adds a share of a class's arrivals that are turned away when they find so many present. */
    void refuse(int trafficClass, int present, double share) {
        reject(trafficClass, present < pool.rule().capacity() ? Reason.EARLY : Reason.FULL, share);
    }

    /** Adds a share of a class's arrivals that are dropped. */
    void reject(int trafficClass, Reason reason, double share) {
        if (share > 0) {
            rejected[trafficClass] += share;
            byReason.merge(reason, pool.share(trafficClass) * share, Double::sum);
        }
    }

    /** Adds a share of a class's arrivals that do not start within their patience. */
    void abandon(int trafficClass, double share) {
        abandoned[trafficClass] += share;
    }

    /** Sets what follows from the share of time with each number present. */
    void setOccupancy(double[] shares) {
        double present = 0;
        double busy = 0;
        for (int n = 0; n < shares.length; n++) {
            present += n * shares[n];
            busy += Math.min(n, pool.servers()) * shares[n];
        }
        setOccupancy(shares, present, busy);
    }

    /** Sets the occupancy, which may be known only in part, with the mean numbers present and in service. */
    void setOccupancy(double[] shares, double present, double busy) {
        double throughput = busy / pool.service().mean();
        solution.set(Measures.MEAN_IN_SYSTEM, present)
                .set(Measures.UTILISATION, Math.min(1, busy / pool.servers()))
                .set(Measures.THROUGHPUT, throughput)
                .set(PoolMeasures.GOODPUT, throughput);
        if (request.wants(Measures.OCCUPANCY)) {
            double[] listed = Arrays.copyOf(shares, listedLevels(shares));
            // Denormal numbers have few digits, and lie below what is promised.
            Arrays.setAll(listed, n -> listed[n] < Double.MIN_NORMAL ? 0 : listed[n]);
            solution.set(Measures.OCCUPANCY, Series.fromZero(listed));
        }
    }

    private int listedLevels(double[] shares) {
        if (!pool.isUnbounded()) {
            return pool.rule().capacity() + 1;
        }
        return Trimming.end(present -> shares[present], 2, shares.length, UNLISTED);
    }

    /** Sets the share of all arrivals that start in time, which under {@link Expiry#SERVE} is not all that are served. */
    void setInTime(double share) {
        if (pool.expiry() == Expiry.SERVE) {
            solution.set(PoolMeasures.GOODPUT, Phases.meanRate(pool.arrivals()) * share);
        }
    }

    /** Sets the mean wait, and the mean sojourn of items whose service is never cut short. */
    void setMeanWait(double wait) {
        solution.set(Measures.MEAN_WAIT, wait)
                .set(Measures.MEAN_SOJOURN, wait + pool.service().mean());
    }

    /** Sets the wanted percentiles of the sojourn. */
    void setSojourns(WaitDistribution sojourn) {
        sojourn.reportSojourns(0, request, solution);
    }

    /** Says why the measures that take the distribution of the wait have no value. */
    void lackDistribution(String reason) {
        Stream.concat(WaitMeasures.COSTLY.stream(), Stream.of(PoolMeasures.SERVICE_LEVEL))
                .forEach(measure -> solution.undefined(measure, reason));
        SOJOURN_PERCENTILES.forEach(measure -> solution.undefined(measure, reason));
    }

    /** Says why no measure of the wait has a value. */
    void lackWaits(String reason) {
        lackDistribution(reason);
        Stream.of(Measures.MEAN_WAIT, Measures.MEAN_SOJOURN, WaitMeasures.WAIT_PROBABILITY)
                .forEach(measure -> solution.undefined(measure, reason));
    }

    /** Says why no item starts in time, and so has no wait to measure. */
    void nobodyStarts(String reason) {
        lackWaits(reason);
        solution.set(PoolMeasures.SERVICE_LEVEL, 0).set(PoolMeasures.GOODPUT, 0);
    }

    /** Adds the losses, and returns all the measures. */
    Solution finish() {
        for (Reason reason : Reason.values()) {
            solution.set(DropMeasures.dropped(reason), byReason.getOrDefault(reason, 0.0));
        }
        return solution.set(PoolMeasures.REJECTED, ofAll(rejected))
                .set(PoolMeasures.ABANDONED, ofAll(abandoned))
                .set(Measures.LOSS, ofAll(rejected) + ofAll(abandoned))
                .set(Measures.LOSS_LOW, rejected[LOW] + abandoned[LOW])
                .set(Measures.LOSS_HIGH, rejected[HIGH] + abandoned[HIGH])
                .set(Measures.LOAD, pool.load());
    }

    private double ofAll(double[] byClass) {
        return pool.share(LOW) * byClass[LOW] + pool.share(HIGH) * byClass[HIGH];
    }
}
