package dev.weir.traces.read.capture;

import dev.weir.traces.read.FlowNumbers;
import java.util.Arrays;

/** The first bytes of one packet, and where its headers were found. One object serves all the packets of a capture. */
final class Packet {
    static final int ABSENT = -1;
    static final int MAC_BYTES = 6;

    /** What the search for the IP header found. */
    enum Payload {
        IP,
        /** Such as ARP or a beacon, which has no IP header to find. */
        NOT_IP,
        ENCRYPTED,
        CUT_SHORT,
        UNKNOWN
    }

    /** Which way the packet passed the capturing interface. */
    enum Direction {
        UNRECORDED,
        IN,
        OUT
    }

    final byte[] bytes;

    /** Where the captured bytes end. */
    int end;

    /** Where the packet would end, had all of it been captured. */
    long wireEnd;

    Payload payload = Payload.UNKNOWN;
    Direction direction = Direction.UNRECORDED;
    int ipAt;
    int sourceMacAt;
    int destinationMacAt;

    /** The system's number for the interface, which a capture on all interfaces may give for each packet. */
    long systemInterface;

    Packet(byte[] bytes) {
        this.bytes = bytes;
    }

    void begin(int at, int captured, long wireLength) {
        end = at + captured;
        wireEnd = at + wireLength;
        direction = Direction.UNRECORDED;
        sourceMacAt = ABSENT;
        destinationMacAt = ABSENT;
        systemInterface = ABSENT;
    }

    /** Returns a byte, or {@link #ABSENT} past the captured ones. */
    int octet(int at) {
        return at < end ? bytes[at] & 0xff : ABSENT;
    }

    /** Returns two bytes in network order, or {@link #ABSENT}. */
    int word(int at) {
        return at + 2 <= end ? (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff) : ABSENT;
    }

    int littleEndianWord(int at) {
        return at + 2 <= end ? (bytes[at + 1] & 0xff) << 8 | (bytes[at] & 0xff) : ABSENT;
    }

    boolean isIpv4() {
        return octet(ipAt) >> 4 == 4;
    }

    /** Returns the IP header's six bits of DSCP and two of ECN; 0 without an IP header. */
    int trafficClass() {
        return payload != Payload.IP ? 0 : (isIpv4() ? word(ipAt) : word(ipAt) >> 4) & 0xff;
    }

    int addressBytes() {
        return isIpv4() ? 4 : 16;
    }

    /** Says whether both IP addresses were captured. */
    boolean hasAddresses() {
        return payload == Payload.IP && destinationAt() + addressBytes() <= end;
    }

    int sourceAt() {
        return ipAt + (isIpv4() ? 12 : 8);
    }

    int destinationAt() {
        return sourceAt() + addressBytes();
    }

    /** Notes the MAC addresses of the link itself, and so not those of a frame that is carried inside. */
    void setMacs(int sourceAt, int destinationAt) {
        if (sourceMacAt == ABSENT && Math.max(sourceAt, destinationAt) + MAC_BYTES <= end) {
            sourceMacAt = sourceAt;
            destinationMacAt = destinationAt;
        }
    }

    /** Returns a hash of the sender and the receiver, by IP address or else by MAC address; 0 if neither is known. */
    long hashOfEnds(boolean reversed) {
        boolean ip = hasAddresses();
        if (!ip && sourceMacAt == ABSENT) {
            return 0;
        }
        int from = ip ? sourceAt() : sourceMacAt;
        int to = ip ? destinationAt() : destinationMacAt;
        long hash = 0;
        for (int i = 0; i < (ip ? addressBytes() : MAC_BYTES); i += 2) {
            long first = word((reversed ? to : from) + i);
            hash = FlowNumbers.mix(hash, first << 16 | word((reversed ? from : to) + i));
        }
        return hash;
    }

    byte[] copy(int at, int length) {
        return Arrays.copyOfRange(bytes, at, at + length);
    }
}
