package dev.weir.buffers.link;

/**
 * What a TCP sender knows of its packets from selective acknowledgements: which arrived, which are lost, how many are
 * still in the network, and which to send next (RFC 6675). Packets are numbered from 0.
 *
 * <p>A packet counts as lost once three later ones have arrived. It is sent again once; if that copy is lost too, only
 * a timeout recovers it.
 */
final class Scoreboard {
    static final long NONE = -1;

    /** Whether each packet from {@code oldestMissing} on has arrived, by its number modulo the length, a power of 2. */
    private boolean[] arrived = new boolean[8];

    private long oldestMissing;
    private long nextNew;
    private long highestArrived = NONE;
    private long secondHighestArrived = NONE;
    private long thirdHighestArrived = NONE;

    /** The missing packets below this number count as lost. */
    private long lostBelow;

    /** The missing packets below this number have been sent again; HighRxt in the RFC. */
    private long resentBelow;

    /** The RFC's "pipe". */
    private int inNetwork;

    long oldestMissing() {
        return oldestMissing;
    }

    long nextNew() {
        return nextNew;
    }

    int inNetwork() {
        return inNetwork;
    }

    /** Returns the number of the packet to send, and counts it as sent. Lost packets go before new ones. */
    long takeNext() {
        inNetwork++;
        while (resentBelow < lostBelow) {
            long packet = resentBelow++;
            if (!hasArrived(packet)) {
                return packet;
            }
        }
        if (nextNew - oldestMissing == arrived.length) {
            enlarge();
        }
        return nextNew++;
    }

    /** Records that a packet arrived. Returns false if a copy of it had arrived before. */
    boolean acknowledge(long packet) {
        if (packet != oldestMissing && hasArrived(packet)) {
            return false;
        }
        inNetwork -= (packet >= lostBelow ? 1 : 0) + (packet < resentBelow ? 1 : 0);
        if (packet > oldestMissing) {
            arrived[slot(packet)] = true;
            rankAmongHighest(packet);
            return true;
        }
        for (oldestMissing++; oldestMissing <= highestArrived && arrived[slot(oldestMissing)]; oldestMissing++) {
            arrived[slot(oldestMissing)] = false;
        }
        return true;
    }

    /** Gives up on the packets that three later ones have overtaken. Returns the newest of them, or {@link #NONE}. */
    long findLosses() {
        long newestLost = NONE;
        for (lostBelow = Math.max(lostBelow, oldestMissing); lostBelow < thirdHighestArrived; lostBelow++) {
            if (!hasArrived(lostBelow)) {
                inNetwork--;
                newestLost = lostBelow;
            }
        }
        resentBelow = Math.max(resentBelow, oldestMissing);
        return newestLost;
    }

    /** Gives up on every missing packet, and on the copies that were sent of them. */
    void loseAll() {
        lostBelow = nextNew;
        resentBelow = oldestMissing;
        inNetwork = 0;
    }

    private boolean hasArrived(long packet) {
        return packet < oldestMissing || arrived[slot(packet)];
    }

    private void rankAmongHighest(long packet) {
        thirdHighestArrived = Math.max(thirdHighestArrived, Math.min(packet, secondHighestArrived));
        secondHighestArrived = Math.max(secondHighestArrived, Math.min(packet, highestArrived));
        highestArrived = Math.max(highestArrived, packet);
    }

    private int slot(long packet) {
        return (int) packet & (arrived.length - 1);
    }

    private void enlarge() {
        boolean[] larger = new boolean[2 * arrived.length];
        for (long packet = oldestMissing; packet < nextNew; packet++) {
            larger[(int) packet & (larger.length - 1)] = arrived[slot(packet)];
        }
        arrived = larger;
    }
}
