package dev.weir.buffers.link;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.WaitingRoom;
import dev.weir.api.WindowRule;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Phases;

/** The link's parameters, and the rules between them. */
final class LinkParameters {
    private static final String LINK = "The link";
    private static final String TCP = "TCP flows";
    private static final String OTHER = "Traffic that does not react";

    static final Parameter<Double> RATE = Parameter.number("rate", "Link speed")
            .help("How fast the bottleneck sends.")
            .dimension(Dimension.DATA_RATE)
            .range(125, 1.25e12)
            .slider(1.25e5, 1.25e7)
            .defaultValue("10Mbit/s")
            .group(LINK)
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.anyScheme("scheme", "Drop policy")
            .help("Which packets are dropped or marked, and which is sent next.")
            .space()
            .defaultValue("tail-drop")
            .group(LINK)
            .build();
    static final Parameter<Integer> WAITING_ROOM = Parameter.integer("waitingRoom", "Buffer")
            .help("Room for the packets that wait: in packets, in bytes (200kB), or as the time to drain it (40ms).")
            .waitingRoom(WaitingRoom.within(SCHEME).drainedAt(RATE, LinkSetup.TCP_BYTES))
            .counting("packet", "packets")
            .range(0, 999_000_000)
            .mayBeInfinite()
            .slider(1, 1000)
            .defaultValue(50)
            .group(LINK)
            .build();
    static final Parameter<Integer> FLOWS = Parameter.integer("flows", "TCP flows")
            .help("Long-lived flows that send as fast as they can, in packets of 1,500 bytes with low priority.")
            .counting("flow", "flows")
            .range(0, 100_000)
            .slider(0, 100)
            .defaultValue(4)
            .group(TCP)
            .build();
    static final Parameter<WindowRule> CONTROL = Parameter.control("control", "Congestion control")
            .help("How each flow's window grows, and how far it is cut at a loss or a mark.")
            .defaultValue("cubic")
            .group(TCP)
            .build();
    static final Parameter<Double> RTT = Parameter.number("rtt", "Round trip")
            .help("The round trip with an empty queue, not counting the time to send the packet over the bottleneck.")
            .dimension(Dimension.TIME)
            .range(1e-6, 60)
            .slider(0.001, 0.3)
            .defaultValue("40ms")
            .group(TCP)
            .build();
    static final Parameter<String> ECN = Parameter.option("ecn", "ECN", "no", "yes")
            .help(
                    "Whether the flows understand marks, so that a scheme can mark instead of dropping. DCTCP always does.")
            .group(TCP)
            .build();
    static final Parameter<Double> MIN_TIMEOUT = Parameter.number("minTimeout", "Least timeout")
            .help("A sender waits at least this much longer than its round trip before it gives up on a packet.")
            .dimension(Dimension.TIME)
            .range(1e-6, 60)
            .defaultValue("200ms")
            .advanced()
            .group(TCP)
            .build();
    static final Parameter<Integer> PACKET_SIZE = Parameter.integer("packetSize", "Packet size")
            .help("The size of each packet of the traffic that does not react.")
            .dimension(Dimension.DATA)
            .range(1, 1_000_000)
            .slider(64, 1500)
            .defaultValue(1500)
            .group(OTHER)
            .build();
    static final Parameter<Arrivals> ARRIVALS = Parameter.anyArrivals("arrivals", "Other traffic")
            .help(
                    "One flow that does not slow down, such as voice or video: a packet rate (50/s), a bit rate (2Mbit/s),"
                            + " any pattern, or 0 for none.")
            .itemSize(PACKET_SIZE)
            .absentAs("0")
            .defaultValue("0")
            .group(OTHER)
            .build();
    static final Parameter<Double> HIGH_SHARE = Parameter.number("highShare", "High-priority share")
            .help(
                    "The chance that a packet of this traffic has high priority. At 1, the high-priority measures are its own.")
            .range(0, 1)
            .slider(0, 1)
            .defaultValue(1)
            .advanced()
            .group(OTHER)
            .build();

    private LinkParameters() {}

    /** Returns the link that the arguments describe, or throws an {@link InputException} if it cannot work. */
    static LinkSetup read(Arguments arguments) {
        WindowRule control = arguments.get(CONTROL);
        Arrivals arrivals = arguments.has(ARRIVALS) ? arguments.get(ARRIVALS) : null;
        LinkSetup link = new LinkSetup(
                arguments.get(RATE),
                arguments.get(SCHEME),
                arguments.dimension(SCHEME) == Dimension.DATA,
                arguments.get(FLOWS),
                control,
                arguments.get(RTT),
                arguments.get(ECN).equals("yes") || control.needsEcn(),
                arguments.get(MIN_TIMEOUT),
                arrivals,
                arrivals == null ? 0 : Phases.meanRate(arrivals),
                arguments.get(PACKET_SIZE),
                arguments.get(HIGH_SHARE));
        checkTraffic(link);
        checkBuffer(link, arguments.get(WAITING_ROOM));
        return link;
    }

    private static void checkTraffic(LinkSetup link) {
        if (link.arrivals() != null) {
            Loads.check(ARRIVALS, link.otherLoad());
        } else if (link.flows() == 0) {
            throw new InputException(
                    FLOWS, "is 0 and so is arrivals, so the link has no traffic at all. Raise either of them");
        }
        double onThePath = link.bandwidthDelayProduct() / LinkSetup.TCP_BYTES;
        if (link.flows() > 0 && onThePath > LinkSetup.MOST_PACKETS) {
            throw new InputException(
                    RATE,
                    "times rtt puts " + Numbers.rounded(onThePath, 3)
                            + " packets on the path, and this model follows at most " + LinkSetup.MOST_PACKETS
                            + ". Divide rate, flows and waitingRoom by one factor");
        }
    }

    private static void checkBuffer(LinkSetup link, int room) {
        int largestPacket =
                Math.max(link.flows() > 0 ? LinkSetup.TCP_BYTES : 0, link.arrivals() != null ? link.packetSize() : 0);
        if (link.countsBytes() && room < largestPacket) {
            throw new InputException(
                    WAITING_ROOM,
                    "holds " + room + " B, which is less than one packet of " + largestPacket
                            + " B. For no buffer at all, give 0 without a unit");
        }
        if (Double.isInfinite(link.places()) && link.otherLoad() >= 1) {
            throw new InputException(
                    WAITING_ROOM,
                    "cannot be inf, since arrivals alone are " + Numbers.rounded(100 * link.otherLoad(), 3)
                            + "% of the link's rate and the queue would grow without end");
        }
    }
}
