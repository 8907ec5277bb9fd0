package dev.weir.toolkit;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import java.util.List;

/** The measures of the waiting-time distribution, so that they mean the same in all models. */
public final class WaitMeasures {
    public static final Measure WAIT_PROBABILITY = Measure.share(
            "waitProbability", "Chance of waiting", "Share of admitted arrivals whose service does not start at once.");
    public static final Measure WAIT_P50 = percentile("waitP50", "Median wait", "half");
    public static final Measure WAIT_P95 = percentile("waitP95", "95th percentile of wait", "95%");
    public static final Measure WAIT_P99 = percentile("waitP99", "99th percentile of wait", "99%");
    public static final Measure WAIT_P999 = percentile("waitP999", "99.9th percentile of wait", "99.9%");
    public static final Measure WAIT_TAIL = Measure.probability(
                    "waitTail", "Tail of the wait", "Share of admitted arrivals that wait longer than this.")
            .over("Wait", Measure.Scale.LINEAR, Dimension.TIME);

    /** The four percentiles, lowest first. */
    public static final List<Percentile> PERCENTILES = List.of(
            new Percentile(WAIT_P50, 0.5),
            new Percentile(WAIT_P95, 0.05),
            new Percentile(WAIT_P99, 0.01),
            new Percentile(WAIT_P999, 0.001));

    /** Those that need the whole distribution, and so may be costly. */
    public static final List<Measure> COSTLY = List.of(WAIT_P50, WAIT_P95, WAIT_P99, WAIT_P999, WAIT_TAIL);

    /** All six. */
    public static final List<Measure> ALL =
            List.of(WAIT_PROBABILITY, WAIT_P50, WAIT_P95, WAIT_P99, WAIT_P999, WAIT_TAIL);

    /**
     * A percentile of the wait.
     *
     * @param measure its name and definition
     * @param beyond the largest share of admitted arrivals that may wait longer
     */
    public record Percentile(Measure measure, double beyond) {}

    private WaitMeasures() {}

    private static Measure percentile(String id, String label, String share) {
        return Measure.of(
                id,
                label,
                Measures.TIME,
                "The shortest time within which " + share + " of admitted arrivals start service.");
    }
}
