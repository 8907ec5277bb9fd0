package dev.weir.traces.read.capture;

import dev.weir.traces.read.FlowNumbers;
import java.util.Map;

/** The protocol and the ports behind a packet's IP header. They are read only for flows and filters. */
final class Transport {
    static final Map<String, Integer> PROTOCOLS = Map.of(
            "icmp", 1, "igmp", 2, "tcp", 6, "udp", 17, "dccp", 33, "gre", 47, "esp", 50, "icmpv6", 58, "ospf", 89,
            "sctp", 132);

    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int FRAGMENTS_REMEMBERED = 1024;

    int protocol;
    int sourcePort;
    int destinationPort;

    /** Only a datagram's first fragment has the ports, so they are remembered for the others. */
    private final Datagram[] fragmented = new Datagram[FRAGMENTS_REMEMBERED];

    private record Datagram(long hash, int sourcePort, int destinationPort) {}

    /** Leaves {@link Packet#ABSENT} in whatever the packet does not show. */
    void read(Packet packet) {
        protocol = Packet.ABSENT;
        sourcePort = Packet.ABSENT;
        destinationPort = Packet.ABSENT;
        if (packet.payload != Packet.Payload.IP) {
            return;
        }
        int ip = packet.ipAt;
        if (!packet.isIpv4()) {
            protocol = packet.octet(ip + 6);
            readExtensions(packet, ip + 40);
            return;
        }
        protocol = packet.octet(ip + 9);
        int at = ip + 4 * (packet.octet(ip) & 0xf);
        int moreAndOffset = packet.word(ip + 6) & 0x3fff;
        if (moreAndOffset == 0) {
            readPorts(packet, at);
        } else {
            readFragment(packet, packet.word(ip + 4), (moreAndOffset & 0x1fff) == 0, at);
        }
    }

    private void readExtensions(Packet packet, int firstAt) {
        int at = firstAt;
        while (protocol == HOP_BY_HOP
                || protocol == ROUTING
                || protocol == DESTINATION_OPTIONS
                || protocol == AUTHENTICATION) {
            int units = Math.max(0, packet.octet(at + 1));
            int length = protocol == AUTHENTICATION ? 4 * (units + 2) : 8 * (units + 1);
            protocol = packet.octet(at);
            at += length;
        }
        if (protocol == FRAGMENT) {
            protocol = packet.octet(at);
            long identifier = (long) packet.word(at + 4) << 16 | packet.word(at + 6);
            readFragment(packet, identifier, packet.word(at + 2) >> 3 == 0, at + 8);
        } else {
            readPorts(packet, at);
        }
    }

    private void readFragment(Packet packet, long identifier, boolean first, int at) {
        long hash = FlowNumbers.mix(packet.hashOfEnds(false), identifier);
        int slot = Math.floorMod(hash, FRAGMENTS_REMEMBERED);
        if (first) {
            readPorts(packet, at);
            fragmented[slot] = new Datagram(hash, sourcePort, destinationPort);
        } else if (fragmented[slot] != null && fragmented[slot].hash == hash) {
            sourcePort = fragmented[slot].sourcePort;
            destinationPort = fragmented[slot].destinationPort;
        }
    }

    private void readPorts(Packet packet, int at) {
        if (hasPorts()) {
            sourcePort = packet.word(at);
            destinationPort = packet.word(at + 2);
        }
    }

    /** Says whether the protocol is TCP, UDP, DCCP, SCTP or UDP-Lite. */
    boolean hasPorts() {
        return protocol == 6 || protocol == 17 || protocol == 33 || protocol == 132 || protocol == 136;
    }

    /** Returns a hash of the addresses, the protocol and the ports. */
    long hashOfFlow(Packet packet) {
        long ends = FlowNumbers.mix(packet.hashOfEnds(false), protocol);
        return FlowNumbers.mix(FlowNumbers.mix(ends, sourcePort), destinationPort);
    }
}
