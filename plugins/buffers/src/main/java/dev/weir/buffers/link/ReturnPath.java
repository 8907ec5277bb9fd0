package dev.weir.buffers.link;

import dev.weir.toolkit.buffer.Item;
import java.util.random.RandomGenerator;

/**
 * The rest of the round trip: the packets that have left the bottleneck, and whose acknowledgements are not back yet.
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

    /** A ring of acknowledgements, which are used again and again. */
    private Acknowledgement newest = new Acknowledgement();

    private Acknowledgement oldest = newest;
    private int size;

    private static final class Acknowledgement {
        Acknowledgement next = this;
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

    int size() {
        return size;
    }

    /** Returns when the next acknowledgement reaches its sender, or infinity. */
    double nextDue() {
        return size == 0 ? Double.POSITIVE_INFINITY : oldest.dueAt;
    }

    /** Has every flow's jitter drawn afresh. */
    void redrawJitter() {
        redraws++;
    }

    /** Takes a packet that leaves the bottleneck now. */
    void add(Item packet, double now) {
        int flow = packet.flow();
        if (drawnAt[flow] != redraws) {
            drawnAt[flow] = redraws;
            delays[flow] = rtt + jitterWidth * (random.nextDouble() - 0.5);
        }
        if (size > 0 && newest.next == oldest) {
            newest.next = new Acknowledgement();
            newest.next.next = oldest;
        }
        newest = newest.next;
        newest.dueAt = now + delays[flow];
        newest.sentAt = packet.value();
        newest.packet = packet.tag();
        newest.flow = flow;
        newest.marked = packet.isMarked();
        size++;
    }

    /** Hands the next acknowledgement to its sender. Returns false if it was for a needless copy of a packet. */
    boolean deliverNext(Sender[] senders) {
        Acknowledgement due = oldest;
        oldest = due.next;
        size--;
        return senders[due.flow].acknowledge(due.packet, due.sentAt, due.marked);
    }
}
