package dev.weir.buffers.link;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import java.util.List;
import java.util.stream.IntStream;

/** The measures that only a link has. The others are the toolkit's. */
final class LinkMeasures {
    static final Measure THROUGHPUT = Measure.of(
            "throughput", "Throughput", Dimension.DATA_RATE, "The data that the link sends, headers included.");
    static final Measure GOODPUT = Measure.of(
            "goodput", "Goodput", Dimension.DATA_RATE, "The throughput without packets that the receiver already had.");
    static final Measure LOAD = Measure.of(
            "load",
            "Load that does not react",
            "",
            "The rate of the traffic that does not react over the link's rate; above 1 is overload. TCP fills the rest.");
    static final Measure FAIRNESS = Measure.share(
            "fairness",
            "Fairness",
            "Jain's index of what the TCP flows deliver in " + LinkSimulator.ROUND_TRIPS_FOR_FAIRNESS
                    + " round trips: 1 if all get the same, and 1/flows if one gets everything.");

    static final Measure MEAN_WAIT_HIGH = meanWait("High");
    static final Measure MEAN_WAIT_LOW = meanWait("Low");
    static final Measure WAIT_P99_HIGH = waitP99("High");
    static final Measure WAIT_P99_LOW = waitP99("Low");

    static final Measure BDP = Measure.of(
            "bdp",
            "Bandwidth-delay product",
            Dimension.DATA,
            "The rate times the round trip: the buffer with which one Reno flow keeps the link busy.");
    static final Measure BDP_PACKETS = Measure.of(
            "bdpPackets", "Bandwidth-delay product in packets", "packets", "The same, in packets of 1,500 bytes.");
    static final Measure SQUARE_ROOT_RULE = Measure.of(
            "squareRootRule",
            "Square-root rule",
            "packets",
            "The bandwidth-delay product over the square root of the number of flows: a rule of thumb for the buffer"
                    + " that many flows need.");

    static final Measure QUEUE_OVER_TIME = overTime(Measure.of(
            "queueOverTime",
            "Queue over time",
            "packets",
            "The packets that wait, in one sample of the steady state."));

    /** The windows of the first few flows, in one chart. */
    static final List<Measure> WINDOWS_OVER_TIME = IntStream.rangeClosed(1, 4)
            .mapToObj(flow -> window(flow).drawnWith(window(1)))
            .toList();

    private LinkMeasures() {}

    private static Measure meanWait(String priority) {
        return Measure.of(
                "meanWait" + priority,
                priority + "-priority mean wait",
                Dimension.TIME,
                "The mean wait, among the packets of this priority that are sent.");
    }

    private static Measure waitP99(String priority) {
        return Measure.of(
                "waitP99" + priority,
                priority + "-priority 99th percentile of wait",
                Dimension.TIME,
                "The 99th percentile of the wait, among the packets of this priority that are sent.");
    }

    private static Measure window(int flow) {
        return overTime(Measure.of(
                "window" + flow,
                "Window of flow " + flow,
                "packets",
                "The packets that this flow may have on their way, in the same sample as the queue."));
    }

    private static Measure overTime(Measure measure) {
        return measure.over("Time", Measure.Scale.LINEAR, Dimension.TIME);
    }
}
