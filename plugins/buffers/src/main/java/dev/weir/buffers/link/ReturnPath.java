package dev.weir.buffers.link;

import dev.weir.toolkit.buffer.BufferLoop;
import dev.weir.toolkit.buffer.Item;
import java.util.random.RandomGenerator;

/**
 * The rest of the round trip: the packets whose time of leaving the bottleneck is known, and whose acknowledgements are not
 * back yet. That time may be known early, so a packet is given its delay only once it has left.
 *
 * <p>With equal delays to the nanosecond, the flow whose packets happen to come just after a departure would take every
 * free place (Floyd and Jacobson, "On traffic phase effects in packet-switched gateways", 1992). So each flow's delay is
 * off by a random amount, within half a packet's transmission either way, and all are drawn afresh whenever any window is
 * cut. Drawing for every packet would instead blur the moment at which the buffer is full, and cost a lone flow a second
 * packet in most of its cycles. Packets leave at least a transmission apart, so the jitter never reorders them.
 */
final class ReturnPath {
    private final double rtt;
    private final double jitterWidth;
    private final RandomGenerator random;
    private final double[] delays;
    /** For each flow, the value of {@link #redraws} when its delay was drawn. */
    private final long[] drawnAt;

    private long redraws = 1;

    /** Its length is a power of two, and its entries are used again and again. */
    private Acknowledgement[] ring = {new Acknowledgement()};

    // Counts of packets, which wrap round. Each is also the place in the ring of the next packet to take that step.
    private int added;
    private int sentOff;
    private int delivered;

    private static final class Acknowledgement {
        /** When the packet leaves, and once it is under way, when its sender hears of that. */
        double dueAt;

        double sentAt;
        long packet;
        int flow;
        boolean marked;
    }

    ReturnPath(LinkSetup link, RandomGenerator random) {
        this.random = random;
        rtt = link.rtt();
        jitterWidth = Math.min(link.tcpPacketTime(), rtt);
        delays = new double[link.flows()];
        drawnAt = new long[link.flows()];
    }

    boolean isEmpty() {
        return added == delivered;
    }

    /** Returns how many acknowledgements have been sent off and not yet delivered. */
    int underWay() {
        return sentOff - delivered;
    }

    /** Returns when the oldest acknowledgement is due to be sent off or delivered, or infinity. */
    double nextEvent() {
        return isEmpty() ? Double.POSITIVE_INFINITY : at(delivered).dueAt;
    }

    /** Has every flow's jitter drawn afresh, for the packets that leave from now on. */
    void redrawJitter(double now) {
        sendOff(now);
        redraws++;
    }

    /** Takes a packet that leaves the bottleneck after all that came before it. */
    void add(Item packet, double leavesAt) {
        if (added - delivered == ring.length) {
            enlarge();
        }
        Acknowledgement newest = at(added++);
        newest.dueAt = leavesAt;
        newest.sentAt = packet.arrivedAt();
        newest.packet = packet.tag();
        newest.flow = packet.flow();
        newest.marked = packet.isMarked();
    }

    /** Gives their delays to the packets that have left by now. */
    void sendOff(double now) {
        for (; sentOff != added && !BufferLoop.isAfter(at(sentOff).dueAt, now); sentOff++) {
            Acknowledgement next = at(sentOff);
            next.dueAt += delayOf(next.flow);
        }
    }

    /** Hands the oldest one under way to its sender. Returns false if it was for a needless copy of a packet. */
    boolean deliverNext(Sender[] senders) {
        Acknowledgement due = at(delivered++);
        return senders[due.flow].acknowledge(due.packet, due.sentAt, due.marked);
    }

    private double delayOf(int flow) {
        if (drawnAt[flow] != redraws) {
            drawnAt[flow] = redraws;
            delays[flow] = rtt + jitterWidth * (random.nextDouble() - 0.5);
        }
        return delays[flow];
    }

    private Acknowledgement at(int place) {
        return ring[place & (ring.length - 1)];
    }

    private void enlarge() {
        Acknowledgement[] larger = new Acknowledgement[2 * ring.length];
        for (int ahead = 0; ahead < larger.length; ahead++) {
            int place = delivered + ahead;
            larger[place & (larger.length - 1)] = ahead < ring.length ? at(place) : new Acknowledgement();
        }
        ring = larger;
    }
}
