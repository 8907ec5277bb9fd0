package dev.weir.blockloss;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.Phases;

/**
 * The model's parameters.
 *
 * @param scheme the rule as its plugin made it, to be asked through a {@link CheckedRule}
 * @param arrivals scaled to the load
 */
record BlockLossParameters(
        DiscardRule scheme, RandomTime service, Arrivals arrivals, double realtimeShare, int blockSize, int tolerated) {
    static final int CLASSES = 2;

    static BlockLossParameters of(Arguments arguments) {
        RandomTime service = arguments.get(BlockLoss.SERVICE);
        double rate = arguments.get(BlockLoss.LOAD) / service.mean();
        return new BlockLossParameters(
                arguments.get(BlockLoss.SCHEME),
                service,
                Phases.withMeanRate(arguments.get(BlockLoss.ARRIVALS), rate),
                arguments.get(BlockLoss.REALTIME_SHARE),
                arguments.get(BlockLoss.BLOCK_SIZE),
                arguments.get(BlockLoss.TOLERATED));
    }

    double share(int trafficClass) {
        return trafficClass == DiscardRule.REALTIME ? realtimeShare : 1 - realtimeShare;
    }

    boolean arrives(int trafficClass) {
        return share(trafficClass) > 0;
    }
}
