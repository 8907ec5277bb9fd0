package dev.weir.buffers.pool;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.StatefulRule;
import dev.weir.api.Trend;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.ServiceOrder;
import java.util.stream.Stream;

/** What a search may rely on as the waiting room or the number of servers grows, so that it need not try every size. */
final class PoolTrends {
    private static final String ROOM = PoolInputs.WAITING_ROOM.name();
    private static final String SERVERS = PoolInputs.SERVERS.name();

    private static final Measure[] MEANS = {Measures.MEAN_WAIT, Measures.MEAN_SOJOURN};
    private static final Measure[] PERCENTILES = Stream.of(WaitMeasures.PERCENTILES, PoolMeasures.SOJOURN_PERCENTILES)
            .flatMap(percentiles -> percentiles.stream().map(WaitMeasures.Percentile::measure))
            .toArray(Measure[]::new);

    private PoolTrends() {}

    static ModelInfo.Builder promise(ModelInfo.Builder model) {
        return model.falling(ROOM, PoolMeasures.REJECTED)
                .trendWhile(PoolTrends::servesNobodyInVain, Trend.FALLS, ROOM, Measures.LOSS)
                .trendWhile(PoolTrends::allWaitTheirTurn, Trend.RISES, ROOM, MEANS)
                .trendWhile(PoolTrends::allWaitTheirTurn, Trend.RISES, ROOM, PERCENTILES)
                .falling(SERVERS, Measures.LOSS, PoolMeasures.REJECTED, Measures.LOAD)
                .rising(SERVERS, PoolMeasures.SERVICE_LEVEL, PoolMeasures.GOODPUT)
                .trendWhile(PoolTrends::allWaitTheirTurn, Trend.FALLS, SERVERS, MEANS)
                .trendWhile(PoolTrends::admitsNoMoreOfABurst, Trend.FALLS, SERVERS, PERCENTILES);
    }

    /** Otherwise more room can raise the loss, since a longer queue is served too late. */
    private static boolean servesNobodyInVain(Arguments arguments) {
        return !arguments.has(PoolInputs.PATIENCE)
                || !arguments.get(PoolInputs.ON_EXPIRY).equals("serve");
    }

    /** Where items give up or overtake, the waits are those of a sample that changes with the sizes. */
    private static boolean allWaitTheirTurn(Arguments arguments) {
        DiscardRule rule = arguments.get(PoolInputs.SCHEME);
        double highShare = arguments.get(PoolInputs.HIGH_SHARE);
        return !arguments.has(PoolInputs.PATIENCE)
                && !(rule instanceof StatefulRule)
                && (highShare == 0 || highShare == 1 || ServiceOrder.isByArrival(rule));
    }

    /** More servers let in more of a burst that fills the room, and the waits of those items can lift a percentile. */
    private static boolean admitsNoMoreOfABurst(Arguments arguments) {
        Arrivals arrivals = arguments.get(PoolInputs.ARRIVALS);
        boolean poisson = arrivals.shape() == Arrivals.Shape.MODULATED && arrivals.phases() == 1;
        return allWaitTheirTurn(arguments)
                && (poisson || PoolInputs.read(arguments).isUnbounded());
    }
}
