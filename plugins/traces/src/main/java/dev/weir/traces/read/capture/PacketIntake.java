package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.FlowNumbers;
import dev.weir.traces.read.PriorityClasses;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.capture.Packet.Direction;
import dev.weir.traces.read.capture.Packet.Payload;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeSet;

/**
 * Turns packets into arrivals, and counts what {@link CaptureReport} tells. A packet is first inspected, while its
 * bytes are at hand, and accepted only once the rest of its record has proved whole.
 */
final class PacketIntake {
    private static final int ECN_BITS = 3;
    private static final int MOST_LISTED = 20;

    final PacketFilter filter;
    final TwoWayCheck twoWay = new TwoWayCheck();
    final FlowNumbers flows = new FlowNumbers();
    final boolean usesDscp;
    final boolean findsFlows;
    final Map<Payload, Long> keptWithoutIp = new EnumMap<>(Payload.class);
    final TreeSet<Long> systemInterfaces = new TreeSet<>();
    long packets;
    long kept;
    long keptIn;
    long keptOut;
    long withoutLength;

    private final DetailedSink sink;
    private final Packet packet;
    private final LinkLayers layers;
    private final Transport transport = new Transport();
    private final int[] classOfDscp = new int[64];
    private final boolean filters;
    private final boolean readsTransport;
    private final boolean detailed;
    private boolean searched;
    private boolean matches = true;
    private int addressedDirections;
    private int trafficClass;
    private long flowHash;
    private long lastSystemInterface = Packet.ABSENT;

    PacketIntake(byte[] window, ReadOptions options, DetailedSink sink) {
        this.sink = sink;
        packet = new Packet(window);
        layers = new LinkLayers(packet);
        filter = new PacketFilter(options);
        filters = !options.givenOf(ReadOptions.FOR_CAPTURES).isEmpty();
        detailed = options.wantsDetails();
        findsFlows = detailed && !options.is(ReadOptions.FLOW_COLUMN, ReadOptions.NONE);
        readsTransport = findsFlows || filter.needsTransport();
        usesDscp = !options.is(ReadOptions.CLASS_COLUMN, ReadOptions.NONE);
        if (usesDscp) {
            if (options.has(ReadOptions.CLASS_COLUMN) && !options.is(ReadOptions.CLASS_COLUMN, "dscp")) {
                throw new InputException(ReadOptions.CLASS_COLUMN, "must be dscp or none for a capture");
            }
            Arrays.setAll(classOfDscp, PriorityClasses.ofDscp(options));
        }
        if (options.has(ReadOptions.FLOW_COLUMN) && !options.is(ReadOptions.FLOW_COLUMN, ReadOptions.NONE)) {
            throw new InputException(ReadOptions.FLOW_COLUMN, "must be empty or none for a capture");
        }
    }

    /** Reads the headers in so many bytes of the window. */
    void inspect(CapturedInterface source, int at, int captured, long wireLength) {
        boolean due = twoWay.isDue();
        // Most packets of most captures need two bytes read, and the full search would add half to their time.
        trafficClass = due || filters || detailed
                ? Packet.ABSENT
                : LinkLayers.trafficClassIfPlain(source.linkType, packet.bytes, at, captured);
        searched = trafficClass == Packet.ABSENT;
        if (searched) {
            search(source, at, captured, wireLength, due);
        }
    }

    private void search(CapturedInterface source, int at, int captured, long wireLength, boolean due) {
        packet.begin(at, captured, wireLength);
        packet.payload = layers.search(source.linkType, at);
        trafficClass = packet.trafficClass();
        if (readsTransport) {
            transport.read(packet);
            flowHash = transport.hashOfFlow(packet);
        }
        if (filters) {
            matches = filter.matches(source, packet, transport);
            addressedDirections = filter.addressedDirections(packet);
        }
        if (matches && due) {
            twoWay.look(packet);
        }
    }

    /** Passes on the packet that was inspected, if the filters keep it. */
    void accept(CapturedInterface source, long nanos, long captured, long wireLength, Direction inRecord) {
        packets++;
        if ((searched || inRecord != Direction.UNRECORDED) && !keeps(inRecord)) {
            return;
        }
        kept++;
        source.used = true;
        withoutLength += wireLength == 0 ? 1 : 0;
        sink.accept(
                nanos,
                (double) (wireLength == 0 ? captured : wireLength),
                classOfDscp[trafficClass >> 2],
                findsFlows ? flows.of(flowHash) : 0,
                detailed && (trafficClass & ECN_BITS) != 0,
                Double.NaN);
    }

    /** Applies the filters, and counts what is known of a packet that passes them. */
    private boolean keeps(Direction inRecord) {
        Direction direction = inRecord == Direction.UNRECORDED ? packet.direction : inRecord;
        if (filters && !(matches && filter.goesTheRightWay(direction, addressedDirections))) {
            return false;
        }
        keptIn += direction == Direction.IN ? 1 : 0;
        keptOut += direction == Direction.OUT ? 1 : 0;
        if (searched) {
            noteSystemInterface();
        }
        if (searched && packet.payload != Payload.IP) {
            keptWithoutIp.merge(packet.payload, 1L, Long::sum);
        }
        return true;
    }

    private void noteSystemInterface() {
        long number = packet.systemInterface;
        if (number >= 0 && number != lastSystemInterface && systemInterfaces.size() < MOST_LISTED) {
            systemInterfaces.add(number);
        }
        lastSystemInterface = number;
    }
}
