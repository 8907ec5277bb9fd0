package dev.weir.toolkit;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import java.util.List;

/**
 * The measures of a queue whose items may give up, beyond those in {@link Measures} and {@link WaitMeasures}. An item is
 * <i>in time</i> if its service starts within its patience.
 */
public final class PoolMeasures {
    public static final Measure REJECTED = Measure.probability(
            "rejected",
            "Rejected share",
            "Share of arrivals that are dropped by the scheme or for lack of room, whether or not their patience had"
                    + " run out.");
    public static final Measure ABANDONED = Measure.probability(
            "abandoned",
            "Abandoned share",
            "Share of arrivals that are not rejected, but do not start within their patience.");
    public static final Measure SERVICE_LEVEL = Measure.share(
            "serviceLevel",
            "Service level",
            "Share of all arrivals that start within both their patience and waitTarget.");
    public static final Measure GOODPUT = Measure.of(
            "goodput",
            "Goodput",
            Dimension.RATE,
            "Departures per unit of time of items that started within their patience.");

    /** The percentiles of the time from arrival to departure, lowest first. */
    public static final List<WaitMeasures.Percentile> SOJOURN_PERCENTILES = List.of(
            sojourn("sojournP50", "Median sojourn", "half", 0.5),
            sojourn("sojournP95", "95th percentile of sojourn", "95%", 0.05),
            sojourn("sojournP99", "99th percentile of sojourn", "99%", 0.01),
            sojourn("sojournP999", "99.9th percentile of sojourn", "99.9%", 0.001));

    private PoolMeasures() {}

    private static WaitMeasures.Percentile sojourn(String id, String label, String share, double beyond) {
        return new WaitMeasures.Percentile(
                Measure.of(
                        id,
                        label,
                        Dimension.TIME,
                        "The shortest time from arrival to departure that holds for " + share
                                + " of the items that start within their patience."),
                beyond);
    }
}
