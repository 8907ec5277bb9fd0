package dev.weir.buffers.link;

import dev.weir.api.Arguments;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.StatefulRule;
import dev.weir.api.Trend;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.DropMeasures;

/** One bottleneck, shared by TCP flows that slow down at a loss or a mark and by traffic that does not. */
public final class BottleneckLink implements QueueModel {
    static final String ID = "link";

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "A link with TCP senders")
                .summary(
                        "A bottleneck link that carries TCP uploads or downloads, which slow down when a packet is lost"
                                + " or marked, beside voice or video, which do not. Use it to size a router's buffer, to choose"
                                + " its drop policy, or to set a marking threshold.")
                .assumptions(
                        "There is one bottleneck, and acknowledgements are neither lost nor queued.",
                        "The TCP flows last for ever, always have data to send, and share one round trip and one"
                                + " congestion control.",
                        "Every packet is acknowledged, selectively. Senders do not pace, and no receiver limits a window.",
                        "The other traffic is one flow of equal packets, and does not speak ECN.")
                .citation("RFC 5681, 6298 and 6675 (TCP), RFC 9438 (CUBIC) and RFC 8257 (DCTCP)")
                .parameters(
                        LinkParameters.RATE,
                        LinkParameters.WAITING_ROOM,
                        LinkParameters.SCHEME,
                        LinkParameters.FLOWS,
                        LinkParameters.CONTROL,
                        LinkParameters.RTT,
                        LinkParameters.ECN,
                        LinkParameters.MIN_TIMEOUT,
                        LinkParameters.ARRIVALS,
                        LinkParameters.PACKET_SIZE,
                        LinkParameters.HIGH_SHARE)
                .measures(Measures.UTILISATION, Measures.LOSS, Measures.MEAN_WAIT)
                .measures(LinkMeasures.THROUGHPUT, LinkMeasures.GOODPUT, LinkMeasures.FAIRNESS)
                .measures(WaitMeasures.WAIT_P50, WaitMeasures.WAIT_P95, WaitMeasures.WAIT_P99, WaitMeasures.WAIT_P999)
                .measures(Measures.LOSS_HIGH, LinkMeasures.MEAN_WAIT_HIGH, LinkMeasures.WAIT_P99_HIGH)
                .measures(Measures.LOSS_LOW, LinkMeasures.MEAN_WAIT_LOW, LinkMeasures.WAIT_P99_LOW)
                .measures(DropMeasures.MARKS)
                .measures(DropMeasures.DROPS)
                .measures(LinkMeasures.LOAD, LinkMeasures.BDP, LinkMeasures.BDP_PACKETS, LinkMeasures.SQUARE_ROOT_RULE)
                .measures(LinkMeasures.QUEUE_OVER_TIME)
                .measures(LinkMeasures.WINDOWS_OVER_TIME)
                .methods(Method.EXACT, Method.SIMULATION)
                .headline(Measures.UTILISATION, Measures.MEAN_WAIT, WaitMeasures.WAIT_P99, Measures.LOSS)
                .load(LinkMeasures.LOAD)
                // With TCP there is no trend: a larger buffer can make the flows slow down in step.
                .trendWhile(BottleneckLink::isOnePlainStream, Trend.FALLS, "waitingRoom", Measures.LOSS)
                .inSeconds()
                .topic("Choose a drop policy for a link", 20)
                .presets(Presets.all())
                .build();
    }

    private static boolean isOnePlainStream(Arguments arguments) {
        double highShare = arguments.get(LinkParameters.HIGH_SHARE);
        return arguments.get(LinkParameters.FLOWS) == 0
                && (highShare == 0 || highShare == 1)
                && !(arguments.get(LinkParameters.SCHEME) instanceof StatefulRule);
    }

    @Override
    public void check(Method method, Arguments arguments) {
        LinkSetup link = LinkParameters.read(arguments);
        if (method == Method.EXACT) {
            LinkRuns.checkRepeats(link);
        }
    }

    @Override
    public Solution solve(Request request) {
        return LinkRuns.countOneCycle(LinkParameters.read(request), request);
    }

    @Override
    public Simulation simulation(Request request) {
        return LinkRuns.simulation(LinkParameters.read(request), request);
    }
}
