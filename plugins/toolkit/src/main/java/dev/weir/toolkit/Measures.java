package dev.weir.toolkit;

import dev.weir.api.Measure;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import java.util.List;

/** The measures that every model with a queue gives, so that they mean the same in all. */
public final class Measures {
    /** The unit of every duration: whichever unit the user gave the times in. */
    public static final String TIME = "time";

    /** The unit of every rate. */
    public static final String PER_TIME = "per time";

    public static final Measure OCCUPANCY = Measure.probability(
                    "occupancy", "Occupancy", "Share of time with this many present, counting any in service.")
            .over("Number present");
    public static final Measure MEAN_IN_SYSTEM = Measure.of(
            "meanInSystem",
            "Mean number present",
            "items",
            "Time average of the number present, counting any in service.");
    public static final Measure THROUGHPUT =
            Measure.of("throughput", "Throughput", PER_TIME, "Departures per unit of time.");
    public static final Measure UTILISATION =
            Measure.share("utilisation", "Utilisation", "Share of time that a server is serving.");
    public static final Measure LOSS = Measure.probability("loss", "Loss", "Share of arrivals that are lost.");
    public static final Measure LOSS_HIGH =
            Measure.probability("lossHigh", "High-priority loss", "Share of high-priority arrivals that are lost.");
    public static final Measure LOSS_LOW =
            Measure.probability("lossLow", "Low-priority loss", "Share of low-priority arrivals that are lost.");
    public static final Measure MEAN_WAIT = Measure.of(
            "meanWait", "Mean wait", TIME, "Mean time from an admitted arrival to the start of its service.");
    public static final Measure MEAN_SOJOURN =
            Measure.of("meanSojourn", "Mean sojourn", TIME, "Mean time from an admitted arrival to its departure.");

    public static final Measure LOAD = Measure.of(
            "load", "Load", "", "The work that is offered over the work that the servers can do; above 1 is overload.");

    /** The four that every model with a queue gives. */
    public static final List<Measure> OF_A_QUEUE = List.of(MEAN_IN_SYSTEM, THROUGHPUT, UTILISATION, OCCUPANCY);

    private Measures() {}

    /**
     * Sets the occupancy and its mean from the time spent at each level, which may have any scale. The array is
     * normalised in place and kept.
     *
     * @return the sum that it was divided by
     */
    public static double setOccupancy(Solution solution, double[] timeAtLevel) {
        double total = 0;
        double area = 0;
        for (int level = 0; level < timeAtLevel.length; level++) {
            total += timeAtLevel[level];
            area += level * timeAtLevel[level];
        }
        // Denormal quotients have few digits, are slow, and lie below what is promised.
        double floor = total * Double.MIN_NORMAL;
        for (int level = 0; level < timeAtLevel.length; level++) {
            timeAtLevel[level] = timeAtLevel[level] < floor ? 0 : timeAtLevel[level] / total;
        }
        solution.set(OCCUPANCY, Series.fromZero(timeAtLevel)).set(MEAN_IN_SYSTEM, area / total);
        return total;
    }
}
