package dev.weir.traces.replay;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import java.util.List;

/** The measures that are particular to a replay. */
final class ReplayMeasures {
    private static final String BUFFER_UNITS = "buffer units";

    static final Measure LOST =
            Measure.of("lost", "Lost", "items", "Arrivals that were dropped or pushed out, or ran out of patience.");
    static final Measure SIZE_LOSS =
            Measure.probability("sizeLoss", "Loss by size", "Share of the total size that is lost.");
    static final Measure POISSON_LOSS = Measure.probability(
            "poissonLoss",
            "Loss if Poisson",
            "The exact loss with Poisson arrivals at the trace's rate, and independent sizes like its own.");
    static final Measure MMPP_LOSS = Measure.probability(
            "mmppLoss",
            "Loss of the fitted MMPP",
            "The exact loss with the arrivals fitted to the trace, and independent sizes like its own.");
    static final Measure PEAK =
            Measure.of("peakOccupancy", "Peak occupancy", BUFFER_UNITS, "The most that the buffer ever holds.");
    static final Measure PEAK_OVER_TIME = Measure.of(
                    "occupancyOverTime",
                    "Occupancy over time",
                    BUFFER_UNITS,
                    "The most that the buffer holds in each slice of the trace.")
            .over("Time", Measure.Scale.LINEAR, Dimension.TIME);
    static final Measure LOST_OVER_TIME = Measure.of(
                    "lossesOverTime", "Losses over time", "items", "Items lost in each slice of the trace.")
            .over("Time", Measure.Scale.LINEAR, Dimension.TIME);

    static final List<Measure> SOJOURN_PERCENTILES = PoolMeasures.SOJOURN_PERCENTILES.stream()
            .map(WaitMeasures.Percentile::measure)
            .toList();

    /** Those that, like the occupancy, need the replay to follow the clock between events. */
    static final List<Measure> OVER_TIME = List.of(PEAK, PEAK_OVER_TIME, LOST_OVER_TIME, PoolMeasures.GOODPUT);

    record OfClass(int trafficClass, Measure loss, Measure blockLoss, Measure blockDistribution) {}

    static final OfClass LOW = ofClass(0, Measures.LOSS_LOW, "Low", "low");
    static final OfClass HIGH = ofClass(1, Measures.LOSS_HIGH, "High", "high");
    static final List<OfClass> BY_CLASS = List.of(LOW, HIGH);
    static final List<Measure> OF_BLOCKS =
            List.of(LOW.blockLoss, HIGH.blockLoss, LOW.blockDistribution, HIGH.blockDistribution);

    private ReplayMeasures() {}

    private static OfClass ofClass(int trafficClass, Measure loss, String suffix, String priority) {
        String blocks = "Share of whole blocks of consecutive " + priority + "-priority arrivals that lose ";
        return new OfClass(
                trafficClass,
                loss,
                Measure.probability(
                        "blockLoss" + suffix,
                        "Block loss, " + priority + " priority",
                        blocks + "more than is tolerated."),
                Measure.probability(
                                "blockDistribution" + suffix,
                                "Losses in a block, " + priority + " priority",
                                blocks + "this many.")
                        .over("Losses in the block"));
    }
}
