package dev.weir.traces.read.capture;

import dev.weir.traces.read.capture.Packet.Payload;

/**
 * Finds the IP header behind the headers that can be stacked: Ethernet, tags, LLC, PPP and MPLS. Each method takes the
 * place where its header starts, and moves forward or stops.
 */
final class Encapsulations {
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int ARP = 0x0806;
    private static final int VLAN = 0x8100;
    private static final int OUTER_VLAN = 0x88a8;
    private static final int OLD_OUTER_VLAN = 0x9100;
    private static final int MPLS = 0x8847;
    private static final int MULTICAST_MPLS = 0x8848;
    private static final int PPPOE_SESSION = 0x8864;
    private static final int BACKBONE_BRIDGING = 0x88e7;
    private static final int BRIDGED_ETHERNET = 0x6558;
    private static final int MACSEC = 0x88e5;

    /** Up to here, the field of the EtherType holds a length, and LLC follows. */
    private static final int LONGEST_LLC = 1500;

    /** The most that padding and a checksum add behind an IP packet. */
    private static final int LONGEST_TRAILER = 64;

    /** Bounds the guessing behind MPLS labels, which tries each frame in two places. */
    private static final int MOST_NESTED_FRAMES = 3;

    private final Packet packet;
    private int nestedFrames;

    Encapsulations(Packet packet) {
        this.packet = packet;
    }

    Payload ethernet(int at) {
        packet.setMacs(at + Packet.MAC_BYTES, at);
        return ofTypeOrLength(packet.word(at + 12), at + 14);
    }

    private Payload ofTypeOrLength(int type, int at) {
        return type >= 0 && type <= LONGEST_LLC ? llc(at) : ofEtherType(type, at);
    }

    Payload ofEtherType(int type, int at) {
        return switch (type) {
            case IPV4, IPV6 -> ip(at);
            case VLAN, OUTER_VLAN, OLD_OUTER_VLAN, 0x9200, 0x9300 -> ofTypeOrLength(packet.word(at + 2), at + 4);
            case MPLS, MULTICAST_MPLS -> mpls(at);
            case PPPOE_SESSION -> pppoe(at);
            case BACKBONE_BRIDGING -> ethernet(at + 4);
            case BRIDGED_ETHERNET -> ethernet(at);
            case MACSEC -> Payload.ENCRYPTED;
            // Address resolution, discovery, authentication, flow control, link and clock upkeep.
            case ARP, 0x8035, 0x2000, 0x8863, 0x88cc, 0x888e, 0x8808, 0x8809, 0x8902, 0x9000, 0x88f7 -> Payload.NOT_IP;
            case Packet.ABSENT -> Payload.CUT_SHORT;
            default -> Payload.UNKNOWN;
        };
    }

    Payload ip(int at) {
        if (at + 2 > packet.end) {
            return Payload.CUT_SHORT;
        }
        int version = packet.octet(at) >> 4;
        packet.ipAt = at;
        return version == 4 || version == 6 ? Payload.IP : Payload.UNKNOWN;
    }

    Payload llc(int at) {
        return switch (packet.word(at)) {
            case 0xaaaa -> snap(at + 3);
            case 0x0606 -> ip(at + 3);
            case Packet.ABSENT -> Payload.CUT_SHORT;
            default -> Payload.NOT_IP;
        };
    }

    /** Three bytes name an organisation, and two its protocol. */
    Payload snap(int at) {
        int protocol = packet.word(at + 3);
        if (protocol == Packet.ABSENT) {
            return Payload.CUT_SHORT;
        }
        return switch (packet.word(at) << 8 | packet.octet(at + 2)) {
            case 0, 0xf8 -> ofEtherType(protocol, at + 5);
            // RFC 2684's bridged Ethernet, behind two bytes of padding.
            case 0x0080c2 -> protocol == 1 || protocol == 7 ? ethernet(at + 7) : Payload.NOT_IP;
            default -> Payload.NOT_IP;
        };
    }

    Payload pppoe(int at) {
        boolean discovery = packet.octet(at + 1) > 0;
        return discovery ? Payload.NOT_IP : ppp(at + 6);
    }

    /** A protocol number ends with an odd byte, so a leading zero may be left out. */
    Payload ppp(int at) {
        boolean shortened = packet.octet(at) % 2 == 1;
        int protocol = shortened ? packet.octet(at) : packet.word(at);
        int next = at + (shortened ? 1 : 2);
        return switch (protocol) {
            case 0x21, 0x57 -> ip(next);
            case 0x281, 0x283 -> mpls(next);
            case Packet.ABSENT -> Payload.CUT_SHORT;
            // The numbers from 0x8000 are for running the link.
            default -> protocol >= 0x8000 ? Payload.NOT_IP : Payload.UNKNOWN;
        };
    }

    /**
     * Labels do not say what they carry: IP, or an Ethernet frame with or without a control word. A MAC address can
     * start like an IP header, so the reading wins under which the IP header's length is that of the packet.
     */
    Payload mpls(int firstLabelAt) {
        int at = firstLabelAt + 4;
        while (at <= packet.end && (packet.octet(at - 2) & 1) == 0) {
            at += 4;
        }
        if (packet.word(at + 4) == Packet.ABSENT) {
            return Payload.CUT_SHORT;
        }
        if (ip(at) == Payload.IP && lengthFits()) {
            return Payload.IP;
        }
        int lastFrameAt = packet.octet(at) >> 4 == 0 ? at + 4 : at;
        int likelyFrameAt = Packet.ABSENT;
        for (int frameAt = at; frameAt <= lastFrameAt; frameAt += 4) {
            Payload found = nestedFrame(frameAt);
            if (found == Payload.IP && lengthFits()) {
                return found;
            }
            if (found != Payload.UNKNOWN && packet.word(frameAt + 12) > LONGEST_LLC) {
                likelyFrameAt = frameAt;
            }
        }
        if (likelyFrameAt != Packet.ABSENT) {
            return nestedFrame(likelyFrameAt);
        }
        return ip(at) == Payload.IP && claimedEnd() <= packet.wireEnd ? Payload.IP : Payload.UNKNOWN;
    }

    private Payload nestedFrame(int at) {
        nestedFrames++;
        Payload found = nestedFrames > MOST_NESTED_FRAMES ? Payload.UNKNOWN : ethernet(at);
        nestedFrames--;
        return found;
    }

    private boolean lengthFits() {
        long trailer = packet.wireEnd - claimedEnd();
        boolean wholeHeader = !packet.isIpv4() || (packet.octet(packet.ipAt) & 0xf) >= 5;
        return wholeHeader && trailer >= 0 && trailer <= LONGEST_TRAILER;
    }

    private int claimedEnd() {
        int length = packet.word(packet.ipAt + (packet.isIpv4() ? 2 : 4));
        return packet.ipAt + (packet.isIpv4() || length == Packet.ABSENT ? length : 40 + length);
    }
}
