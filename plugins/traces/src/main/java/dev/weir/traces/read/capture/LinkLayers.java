package dev.weir.traces.read.capture;

import dev.weir.traces.read.capture.Packet.Direction;
import dev.weir.traces.read.capture.Packet.Payload;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Finds a packet's IP header behind the first header, whose kind the capture gives as a link type. The numbers are
 * those of tcpdump's list of link-layer header types. Some of these headers also tell the packet's direction.
 */
final class LinkLayers {
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int PPP = 9;
    private static final int FDDI = 10;
    private static final int OLD_RAW_IP = 12;
    private static final int OPENBSD_RAW_IP = 14;
    private static final int PPP_IN_HDLC = 50;
    private static final int PPPOE = 51;
    private static final int ATM_LLC = 100;
    private static final int RAW_IP = 101;
    private static final int CISCO_HDLC = 104;
    private static final int WIFI = 105;
    private static final int LINUX_ATM = 106;
    private static final int FRAME_RELAY = 107;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int NETBSD_HDLC = 112;
    private static final int LINUX_COOKED = 113;
    private static final int PRISM = 119;
    private static final int RADIOTAP = 127;
    private static final int AVS = 163;
    private static final int PPPD = 166;
    private static final int PER_PACKET_INFORMATION = 192;
    private static final int PPP_WITH_DIRECTION = 204;
    private static final int HDLC_WITH_DIRECTION = 205;
    private static final int MPLS = 219;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int NFLOG = 239;
    private static final int LINUX_COOKED_2 = 276;

    private static final int PRISM_BYTES = 144;
    private static final int AVS_MAGIC = 0x8021;

    private static final int COOKED_OUTGOING = 4;
    private static final int COOKED_LLC = 4;
    private static final int DEVICE_RADIOTAP = 803;
    private static final int DEVICE_NETLINK = 824;

    private static final int NFLOG_HOOK = 1;
    private static final int NFLOG_PAYLOAD = 9;
    private static final int FORWARD_HOOK = 2;

    private static final VarHandle FOUR_BYTES = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final Packet packet;
    private final Encapsulations inner;
    private final WifiFrames wifi;

    LinkLayers(Packet packet) {
        this.packet = packet;
        inner = new Encapsulations(packet);
        wifi = new WifiFrames(packet, inner);
    }

    /** Says whether a packet's recorded length includes a header that the capture added. */
    static boolean addsLongHeader(int linkType) {
        return switch (linkType) {
            case PRISM, RADIOTAP, AVS, PER_PACKET_INFORMATION, NFLOG -> true;
            default -> false;
        };
    }

    /** Returns the DSCP and ECN of IP directly behind Ethernet, or {@link Packet#ABSENT} if a search is needed. */
    static int trafficClassIfPlain(int linkType, byte[] bytes, int at, int captured) {
        if (linkType != ETHERNET || captured < 16) {
            return Packet.ABSENT;
        }
        int typeAndFirstWord = (int) FOUR_BYTES.get(bytes, at + 12);
        return switch (typeAndFirstWord >>> 12) {
            case 0x0800_4 -> typeAndFirstWord & 0xff;
            case 0x86dd_6 -> (typeAndFirstWord >> 4) & 0xff;
            default -> Packet.ABSENT;
        };
    }

    Payload search(int linkType, int at) {
        return switch (linkType) {
            case ETHERNET -> inner.ethernet(at);
            case RAW_IP, RAW_IPV4, RAW_IPV6, OPENBSD_RAW_IP -> inner.ip(at);
            // OpenBSD gave this number to its loopback, whose header starts with zeros.
            case OLD_RAW_IP -> inner.ip(packet.word(at) == 0 ? at + 4 : at);
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> inner.ip(at + 4);
            case LINUX_COOKED -> cooked(packet.word(at), packet.word(at + 2), packet.word(at + 14), at + 16);
            case LINUX_COOKED_2 -> {
                packet.systemInterface = (long) packet.word(at + 4) << 16 | packet.word(at + 6);
                yield cooked(packet.octet(at + 10), packet.word(at + 8), packet.word(at), at + 20);
            }
            case PPP, PPP_IN_HDLC, CISCO_HDLC, NETBSD_HDLC -> serial(at);
            case PPP_WITH_DIRECTION, HDLC_WITH_DIRECTION -> {
                packet.direction = packet.octet(at) == 0 ? Direction.IN : Direction.OUT;
                yield serial(at + 1);
            }
            case PPPD -> {
                packet.direction = packet.octet(at) == 0 ? Direction.IN : Direction.OUT;
                yield inner.ppp(at + 2);
            }
            case PPPOE -> inner.pppoe(at);
            case FRAME_RELAY -> frameRelay(at + 2);
            case FDDI -> inner.llc(at + 13);
            case ATM_LLC, LINUX_ATM -> packet.octet(at) >> 4 == 4 ? inner.ip(at) : inner.llc(at);
            case MPLS -> inner.mpls(at);
            case WIFI -> wifi.search(at);
            case RADIOTAP -> behind(packet.littleEndianWord(at + 2), WIFI, at);
            case AVS, PRISM -> behind(packet.word(at) == AVS_MAGIC ? packet.word(at + 6) : PRISM_BYTES, WIFI, at);
            case PER_PACKET_INFORMATION -> behind(packet.littleEndianWord(at + 2), packet.littleEndianWord(at + 4), at);
            case NFLOG -> nflog(at + 4);
            default -> Payload.UNKNOWN;
        };
    }

    private Payload behind(int headerBytes, int linkType, int at) {
        if (headerBytes == Packet.ABSENT || at + headerBytes >= packet.end) {
            return Payload.CUT_SHORT;
        }
        return headerBytes < 8 ? Payload.UNKNOWN : search(linkType, at + headerBytes);
    }

    private Payload cooked(int packetType, int device, int protocol, int at) {
        if (packetType >= 0 && packetType <= COOKED_OUTGOING) {
            packet.direction = packetType == COOKED_OUTGOING ? Direction.OUT : Direction.IN;
        }
        return switch (device) {
            case DEVICE_RADIOTAP -> search(RADIOTAP, at);
            case DEVICE_NETLINK -> Payload.NOT_IP;
            default -> protocol == COOKED_LLC ? inner.llc(at) : inner.ofEtherType(protocol, at);
        };
    }

    /** Writers mix up the link types of PPP and Cisco's HDLC, so the address byte decides. */
    private Payload serial(int at) {
        int address = packet.octet(at);
        if (address == 0x0f || address == 0x8f) {
            return inner.ofEtherType(packet.word(at + 2), at + 4);
        }
        return inner.ppp(packet.word(at) == 0xff03 ? at + 2 : at);
    }

    /** RFC 2427 names the protocol after a control byte of 3; Cisco puts an EtherType there. */
    private Payload frameRelay(int at) {
        return switch (packet.word(at)) {
            case 0x03cc, 0x038e -> inner.ip(at + 2);
            case 0x0300 -> inner.snap(at + 3);
            default -> inner.ofEtherType(packet.word(at), at + 2);
        };
    }

    /** Attributes are in the byte order of the machine that logged them, which a converted file no longer shows. */
    private Payload nflog(int firstAt) {
        boolean bigEndian = packet.octet(firstAt + 2) == 0;
        int at = firstAt;
        while (at + 4 <= packet.end) {
            int length = bigEndian ? packet.word(at) : packet.littleEndianWord(at);
            int type = bigEndian ? packet.word(at + 2) : packet.littleEndianWord(at + 2);
            if (type == NFLOG_PAYLOAD) {
                return inner.ip(at + 4);
            }
            if (length < 4) {
                return Payload.UNKNOWN;
            }
            int hook = type == NFLOG_HOOK ? packet.octet(at + 6) : Packet.ABSENT;
            if (hook != Packet.ABSENT && hook != FORWARD_HOOK) {
                packet.direction = hook < FORWARD_HOOK ? Direction.IN : Direction.OUT;
            }
            at += (length + 3) & ~3;
        }
        return Payload.CUT_SHORT;
    }
}
