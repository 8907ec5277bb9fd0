package dev.weir.toolkit.buffer;

import dev.weir.api.Measure;
import dev.weir.api.Reason;
import java.util.List;

/** Drops and marks by their {@link Reason}, as shares of all arrivals, so that they mean the same in all models. */
public final class DropMeasures {
    public static final Measure DROPPED_FULL = Measure.probability(
            "droppedFull", "Dropped for lack of room", "Share of arrivals that are dropped because they find no room.");
    public static final Measure DROPPED_EARLY = Measure.probability(
            "droppedEarly", "Dropped early", "Share of arrivals that the scheme turns away while there is still room.");
    public static final Measure DROPPED_EVICTED = Measure.probability(
            "droppedEvicted",
            "Evicted",
            "Share of arrivals that enter, and are later dropped to make way for another.");
    public static final Measure DROPPED_DELAY = Measure.probability(
            "droppedDelay",
            "Dropped for delay",
            "Share of arrivals that are dropped at the head of a queue that has been slow for too long.");

    public static final Measure MARKED = Measure.probability(
            "marked", "Marked", "Share of arrivals that the scheme marks as having met congestion (ECN).");
    public static final Measure MARKED_EARLY =
            Measure.probability("markedEarly", "Marked on arrival", "Share of arrivals that are marked as they enter.");
    public static final Measure MARKED_DELAY = Measure.probability(
            "markedDelay",
            "Marked for delay",
            "Share of arrivals that are marked at the head of a queue that has been slow for too long.");

    /** One for each reason. They add up to all that the scheme drops. */
    public static final List<Measure> DROPS = List.of(DROPPED_FULL, DROPPED_EARLY, DROPPED_EVICTED, DROPPED_DELAY);

    /** All marks, and those for the two reasons that call for one. */
    public static final List<Measure> MARKS = List.of(MARKED, MARKED_EARLY, MARKED_DELAY);

    private DropMeasures() {}

    /** Returns the measure of the drops for a reason. */
    public static Measure dropped(Reason reason) {
        return switch (reason) {
            case FULL -> DROPPED_FULL;
            case EARLY -> DROPPED_EARLY;
            case EVICTED -> DROPPED_EVICTED;
            case DELAY -> DROPPED_DELAY;
        };
    }
}
