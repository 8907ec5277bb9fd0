package dev.weir.traces.read.capture;

import java.util.HashSet;
import java.util.Set;

/** Notices a capture that holds both directions without recording them: some pair of addresses appears both ways. */
final class TwoWayCheck {
    /** So many packets are looked at, and then one in {@link #LATER_STRIDE}, which keeps plain reading fast. */
    private static final int FIRST_PACKETS = 1 << 12;

    /** A prime, so that it does not fall in step with regular traffic. */
    private static final int LATER_STRIDE = 251;

    private static final int MOST_PAIRS = 1 << 16;

    private final Set<Long> pairs = new HashSet<>();
    private int looked;
    private int untilNext;
    private String ends = "";
    private String advice = "";

    /** Counts a packet, and says whether it is one to look at. */
    boolean isDue() {
        return --untilNext < 0;
    }

    void look(Packet packet) {
        looked = Math.min(FIRST_PACKETS, looked + 1);
        if (!found()) {
            compare(packet);
        }
        untilNext = found() ? Integer.MAX_VALUE : looked < FIRST_PACKETS ? 0 : LATER_STRIDE - 1;
    }

    private void compare(Packet packet) {
        long forward = packet.hashOfEnds(false);
        long backward = packet.hashOfEnds(true);
        if (forward == backward) {
            return;
        }
        if (pairs.contains(backward)) {
            describe(packet);
        } else if (pairs.size() < MOST_PAIRS) {
            pairs.add(forward);
        }
    }

    /** Names the end that spoke first, to which this packet is the answer. */
    private void describe(Packet packet) {
        boolean ip = packet.hasAddresses();
        int length = ip ? packet.addressBytes() : Packet.MAC_BYTES;
        String first = Address.text(packet.copy(ip ? packet.destinationAt() : packet.destinationMacAt, length));
        String second = Address.text(packet.copy(ip ? packet.sourceAt() : packet.sourceMacAt, length));
        ends = "from " + first + " to " + second + " and back";
        advice = "address=" + first + " direction=out keeps what that end sends";
        if (ip && packet.sourceMacAt != Packet.ABSENT) {
            String mac = Address.text(packet.copy(packet.destinationMacAt, Packet.MAC_BYTES));
            boolean distinct = !mac.equals(Address.text(packet.copy(packet.sourceMacAt, Packet.MAC_BYTES)));
            advice += distinct ? ", and its MAC address " + mac + " covers every host behind it" : "";
        }
    }

    boolean found() {
        return !ends.isEmpty();
    }

    /** Returns an example, such as "from A to B and back". */
    String ends() {
        return ends;
    }

    /** Returns the options that would keep one direction of the example. */
    String advice() {
        return advice;
    }
}
