package dev.weir.traces.replay;

import static dev.weir.traces.replay.ReplayCounts.NANOS;
import static dev.weir.traces.replay.ReplayCounts.setRatio;
import static dev.weir.traces.replay.ReplayParameters.WAIT_TARGET;

import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.Weighted;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.traces.fit.Histogram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The waits and sojourns, in nanoseconds, of the items of a replay that start within their patience. */
final class ReplayDelays {
    private static final String NONE_SERVED = "the scheme admits nothing";

    /** A wait that equals the target but for rounding meets it. */
    private static final double ROUNDING = 1 + 1e-12;

    private final boolean hasTarget;
    private final double waitTarget;
    private final @Nullable Histogram waits;
    private final @Nullable Histogram sojourns;
    private long begun;
    private long delayed;
    private long withinTarget;
    private double waited;
    private long departed;
    private double stayed;

    ReplayDelays(Request request) {
        hasTarget = request.has(WAIT_TARGET);
        waitTarget = hasTarget ? request.get(WAIT_TARGET) * NANOS * ROUNDING : Double.POSITIVE_INFINITY;
        waits = request.wantsAny(WaitMeasures.COSTLY) ? new Histogram() : null;
        sojourns = request.wantsAny(ReplayMeasures.SOJOURN_PERCENTILES) ? new Histogram() : null;
    }

    void begin(double wait) {
        begun++;
        delayed += wait > 0 ? 1 : 0;
        withinTarget += wait <= waitTarget ? 1 : 0;
        waited += wait;
        if (waits != null) {
            waits.add(wait / NANOS);
        }
    }

    void depart(double sojourn) {
        departed++;
        stayed += sojourn;
        if (sojourns != null) {
            sojourns.add(sojourn / NANOS);
        }
    }

    long departed() {
        return departed;
    }

    void report(Solution solution, long arrivals) {
        setRatio(solution, Measures.MEAN_WAIT, waited / NANOS, (double) begun, NONE_SERVED);
        setRatio(solution, Measures.MEAN_SOJOURN, stayed / NANOS, (double) departed, NONE_SERVED);
        setRatio(solution, WaitMeasures.WAIT_PROBABILITY, (double) delayed, (double) begun, NONE_SERVED);
        if (hasTarget) {
            solution.set(PoolMeasures.SERVICE_LEVEL, (double) withinTarget / (double) arrivals);
        } else {
            solution.undefined(PoolMeasures.SERVICE_LEVEL, "it needs a waitTarget");
        }
        if (begun == 0) {
            WaitMeasures.COSTLY.forEach(measure -> solution.undefined(measure, NONE_SERVED));
        } else if (waits != null) {
            List<Weighted> bins = waits.bins();
            setPercentiles(solution, WaitMeasures.PERCENTILES, bins);
            solution.set(WaitMeasures.WAIT_TAIL, Histogram.tail(bins));
        }
        if (departed == 0) {
            ReplayMeasures.SOJOURN_PERCENTILES.forEach(measure -> solution.undefined(measure, NONE_SERVED));
        } else if (sojourns != null) {
            setPercentiles(solution, PoolMeasures.SOJOURN_PERCENTILES, sojourns.bins());
        }
    }

    private static void setPercentiles(Solution solution, List<WaitMeasures.Percentile> which, List<Weighted> bins) {
        which.forEach(each -> solution.set(each.measure(), Histogram.exceededBy(bins, each.beyond())));
    }
}
