package dev.weir.assignment;

import dev.weir.api.RandomSize;
import dev.weir.toolkit.SizeTails;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The packets whose cells are still arriving, oldest first. It allocates only to grow. */
final class PacketsInProgress {
    /** A packet in progress. */
    static final class Packet {
        int sender;
        int link;
        int size;
        int seen;
        boolean damaged;
    }

    private Packet[] packets = new Packet[0];
    private int count;

    int count() {
        return count;
    }

    Packet get(int index) {
        return packets[index];
    }

    /** Adds the newest packet, whose fields the caller must all set. */
    Packet add() {
        if (count == packets.length) {
            Packet[] old = packets;
            packets = new Packet[2 * count + 8];
            Arrays.setAll(packets, i -> i < old.length ? old[i] : new Packet());
        }
        return packets[count++];
    }

    /** Takes out those that have delivered their last cell. */
    void removeFinished() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            Packet packet = packets[i];
            if (packet.seen < packet.size) {
                if (kept < i) {
                    packets[i] = packets[kept];
                    packets[kept] = packet;
                }
                kept++;
            }
        }
        count = kept;
    }

    /** Becomes a copy of others, but with each size drawn afresh, given the cells seen so far. */
    void copyFrom(PacketsInProgress others, RandomSize sizes, RandomGenerator random) {
        count = 0;
        for (int i = 0; i < others.count; i++) {
            Packet from = others.packets[i];
            Packet packet = add();
            packet.sender = from.sender;
            packet.link = from.link;
            packet.size = SizeTails.sampleAbove(sizes, from.seen, random);
            packet.seen = from.seen;
            packet.damaged = from.damaged;
        }
    }
}
