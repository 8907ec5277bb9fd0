package dev.weir.traces.fit;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import java.util.List;

/** What a fit reports. */
public final class FitMeasures {
    private static final String SIZE = "size units";
    private static final String WINDOW = "Window";

    public static final Measure ARRIVALS =
            Measure.of("arrivals", "Arrivals", "items", "Packets or rows that were read.");
    public static final Measure LOAD = Measure.of(
            "load", "Offered load", "", "The arrival rate times the mean size, over the speed of all the servers.");

    static final Measure DURATION =
            Measure.of("duration", "Duration", Dimension.TIME, "From the first arrival to the last.");
    static final Measure RATE =
            Measure.of("arrivalRate", "Arrival rate", Dimension.RATE, "One over the mean gap between arrivals.");
    static final Measure MEAN_SIZE = Measure.of(
            "meanSize", "Mean size", SIZE, "Wire length in a capture; seconds where the sizes are durations.");
    static final Measure SIZE_CV =
            Measure.of("sizeCv", "Variation of sizes", "", "Standard deviation of the sizes over their mean.");
    static final Measure MAX_SIZE = Measure.of("maxSize", "Largest size", SIZE, "The largest size in the trace.");
    static final Measure OFFERED =
            Measure.of("offeredRate", "Offered traffic", SIZE + "/s", "The arrival rate times the mean size.");
    static final Measure HIGH_SHARE =
            Measure.share("highShare", "High-priority share", "Share of arrivals that have high priority.");
    static final Measure GAP_SCV = Measure.of(
            "gapScv",
            "Squared variation of gaps",
            "",
            "Variance of the gaps over their squared mean; 1 for Poisson arrivals.");
    static final Measure PEAK_DISPERSION = Measure.of(
            "peakDispersion",
            "Burstiness",
            "",
            "The highest dispersion at any time scale; about 1 for Poisson arrivals.");
    static final Measure GAP_DISTANCE = Measure.share(
            "gapDistance",
            "Distance from exponential gaps",
            "The largest difference between the gaps' distribution function and an exponential one.");
    static final Measure POISSON_MISFIT = misfit("poissonMisfit", "Poisson");
    static final Measure MMPP_MISFIT = misfit("mmppMisfit", "the fitted MMPP");

    static final Measure RATE_OVER_TIME = Measure.of(
                    "rateOverTime",
                    "Arrivals over time",
                    Dimension.RATE,
                    "The arrival rate in equal slices of the trace.")
            .over("Time", Measure.Scale.LINEAR, Dimension.TIME);
    static final Measure OFFERED_OVER_TIME = Measure.of(
                    "offeredOverTime",
                    "Traffic over time",
                    SIZE + "/s",
                    "The size that arrives each second, in equal slices of the trace.")
            .over("Time", Measure.Scale.LINEAR, Dimension.TIME);
    static final Measure DISPERSION = Measure.of(
                    "dispersion",
                    "Burstiness by time scale",
                    "",
                    "Variance over mean of the arrivals in a window; 1 at every scale for Poisson arrivals.")
            .on(Measure.Scale.LOG)
            .over(WINDOW, Measure.Scale.LOG, Dimension.TIME);
    static final Measure MMPP_DISPERSION = Measure.of(
                    "mmppDispersion", "Burstiness of the fitted MMPP", "", "The same ratio for the fitted arrivals.")
            .on(Measure.Scale.LOG)
            .over(WINDOW, Measure.Scale.LOG, Dimension.TIME)
            .drawnWith(DISPERSION);
    static final Measure SIZE_TAIL = Measure.probability(
                    "sizeTail", "Tail of the sizes", "Share of arrivals that are larger than this.")
            .over("Size");

    static final Measure BUFFER = Measure.of(
            "buffer",
            "Buffer needed",
            "items",
            "The replay's buffer if the trace can resolve lossTarget, and otherwise the larger of that and the fit's.");
    static final Measure REPLAY_BUFFER = Measure.of(
            "replayBuffer",
            "Buffer by replay",
            "items",
            "The smallest buffer, counting those in service, with which tail drop loses at most lossTarget of the trace.");
    static final Measure FIT_BUFFER = Measure.of(
            "fitBuffer",
            "Buffer by fit",
            "items",
            "The same for the recommended fit, in the long run. A target of 0 stands for resolvableLoss here.");
    static final Measure MMPP_BUFFER = Measure.of(
            "mmppBuffer",
            "Buffer by counts alone",
            "items",
            "The same for the MMPP that is fitted to the counts of arrivals, which bursty-buffer gets.");
    static final Measure RESOLUTION = Measure.probability(
            "resolvableLoss", "Smallest loss that shows", "One over the arrivals. Rarer losses are extrapolated.");
    static final Measure REPLAY_BUFFERS = Measure.of(
                    "replayBufferByLoss",
                    "Buffer by replay, for each loss",
                    "items",
                    "The buffer that the trace needs for each loss that it can resolve.")
            .over("Loss", Measure.Scale.LOG);
    static final Measure FIT_BUFFERS = Measure.of(
                    "fitBufferByLoss",
                    "Buffer by fit, for each loss",
                    "items",
                    "The buffer that the recommended fit needs; an extrapolation below resolvableLoss.")
            .over("Loss", Measure.Scale.LOG)
            .drawnWith(REPLAY_BUFFERS);

    /** Those that need replays, and so are costly. */
    static final List<Measure> OF_BUFFERS =
            List.of(BUFFER, REPLAY_BUFFER, FIT_BUFFER, MMPP_BUFFER, RESOLUTION, REPLAY_BUFFERS, FIT_BUFFERS);

    /** Those that need the counts in windows. */
    static final List<Measure> OF_BURSTS =
            List.of(PEAK_DISPERSION, POISSON_MISFIT, MMPP_MISFIT, DISPERSION, MMPP_DISPERSION);

    static final List<Measure> OF_TRAFFIC = List.of(
            ARRIVALS,
            DURATION,
            RATE,
            MEAN_SIZE,
            SIZE_CV,
            MAX_SIZE,
            OFFERED,
            LOAD,
            HIGH_SHARE,
            GAP_SCV,
            PEAK_DISPERSION,
            GAP_DISTANCE,
            POISSON_MISFIT,
            MMPP_MISFIT,
            RATE_OVER_TIME,
            DISPERSION,
            MMPP_DISPERSION,
            OFFERED_OVER_TIME,
            SIZE_TAIL);

    private FitMeasures() {}

    private static Measure misfit(String id, String model) {
        return Measure.of(
                id,
                "Misfit of " + model,
                "factor",
                "The typical factor between the trace's dispersion and that of " + model
                        + ", over all time scales; 1 is a perfect fit.");
    }
}
