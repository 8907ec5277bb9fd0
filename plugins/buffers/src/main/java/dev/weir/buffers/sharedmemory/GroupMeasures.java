package dev.weir.buffers.sharedmemory;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;

/**
 * The measures that the hot ports have, and the ordinary ports likewise.
 *
 * @param kind "hot" or "ordinary"
 */
record GroupMeasures(String kind, Measure loss, Measure meanWait, Measure meanHeld, Measure load, Measure occupancy) {
    static final GroupMeasures HOT = of("Hot", "hot", "a hot port");
    static final GroupMeasures OTHERS = of("Others", "ordinary", "an ordinary port");

    private static GroupMeasures of(String suffix, String kind, String port) {
        return new GroupMeasures(
                kind,
                Measure.probability(
                        "loss" + suffix,
                        "Loss at " + port,
                        "Share of the arrivals to " + kind + " ports that are dropped or evicted."),
                Measure.of(
                        "meanWait" + suffix,
                        "Mean wait at " + port,
                        Dimension.TIME,
                        "Mean time from arrival to the start of service at " + kind
                                + " ports, over the cells whose service starts."),
                Measure.of(
                        "meanInSystem" + suffix,
                        "Mean held by " + port,
                        "cells",
                        "Time average of the cells that one " + kind + " port holds, counting the one in service."),
                Measure.of(
                        "load" + suffix,
                        "Load on " + port,
                        "",
                        "The arrival rate at one " + kind + " port times the mean service time."),
                Measure.probability(
                                "occupancy" + suffix,
                                "Occupancy of " + port,
                                "Share of time that one " + kind + " port holds this many cells.")
                        .over("Cells held"));
    }
}
