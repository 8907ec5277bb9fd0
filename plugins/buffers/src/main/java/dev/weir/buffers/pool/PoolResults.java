package dev.weir.buffers.pool;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Value;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.toolkit.markov.ServerPool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The measures of {@link Pool}, and what can be said of them from the input alone, whichever method is used. */
final class PoolResults {
    private static final String IN_TIME = "items that start within their patience";

    // These have the ids of the shared measures, and say over which items they are taken here.
    static final Measure LOSS =
            Measure.probability("loss", "Loss", "Share of arrivals that are rejected or abandoned.");
    static final Measure MEAN_WAIT = Measure.of(
            "meanWait",
            "Mean wait",
            Dimension.TIME,
            "Mean time from arrival to the start of service, for " + IN_TIME + ".");
    private static final Measure MEAN_SOJOURN = Measure.of(
            "meanSojourn", "Mean sojourn", Dimension.TIME, "Mean time from arrival to departure, for " + IN_TIME + ".");

    static final Measure WAIT_P99 = ofThoseInTime(WaitMeasures.WAIT_P99);

    static final List<Measure> ALL = Stream.of(
                    Stream.of(
                            LOSS, PoolMeasures.REJECTED, PoolMeasures.ABANDONED, PoolMeasures.SERVICE_LEVEL, MEAN_WAIT),
                    WaitMeasures.ALL.stream().map(PoolResults::ofThoseInTime),
                    Stream.of(MEAN_SOJOURN),
                    PoolMeasures.SOJOURN_PERCENTILES.stream().map(WaitMeasures.Percentile::measure),
                    Stream.of(Measures.LOAD, PoolMeasures.GOODPUT),
                    Measures.OF_A_QUEUE.stream(),
                    Stream.of(Measures.LOSS_LOW, Measures.LOSS_HIGH),
                    DropMeasures.DROPS.stream())
            .flatMap(measures -> measures)
            .toList();

    private PoolResults() {}

    private static Measure ofThoseInTime(Measure wait) {
        String definition = wait.definition() + " It is taken over " + IN_TIME + ".";
        Measure described =
                Measure.of(wait.id(), wait.label(), wait.unit(), definition).on(wait.scale());
        return wait.shape() == Measure.Shape.SERIES
                ? described.over(wait.xLabel(), wait.xScale(), wait.xDimension())
                : described;
    }

    /** Returns the measures whose values, or lack of one, follow from the input. */
    static Map<Measure, Value> known(ServerPool pool) {
        Map<Measure, Value> known = new HashMap<>(Map.of(Measures.LOAD, new Value.Scalar(pool.load())));
        if (pool.patience().isEmpty()) {
            known.put(PoolMeasures.ABANDONED, new Value.Scalar(0));
        }
        if (pool.waitTarget().isEmpty()) {
            known.put(PoolMeasures.SERVICE_LEVEL, new Value.Undefined("it needs a waitTarget"));
        }
        if (pool.highShare() == 0) {
            known.put(Measures.LOSS_HIGH, new Value.Undefined("no item has high priority, since highShare is 0"));
        } else if (pool.highShare() == 1) {
            known.put(Measures.LOSS_LOW, new Value.Undefined("no item has low priority, since highShare is 1"));
        }
        return known;
    }
}
