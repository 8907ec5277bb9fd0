package dev.weir.buffers.link;

import dev.weir.api.InputException;
import dev.weir.api.RandomStreams;
import dev.weir.api.Reason;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.BufferLoop;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import java.util.Arrays;
import java.util.List;

/**
 * One run of the link: TCP senders and the other traffic offer packets to the buffer's {@link BufferLoop}, and what
 * departs comes back to its sender as an acknowledgement.
 *
 * <p>The flows start one after another, each sending its first window at the link's pace. So a run is near its steady
 * state from its first round trip, and no overshoot of slow start has to die away.
 */
final class Network implements BufferListener, Sender.Host {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final LinkSetup link;
    private final BufferListener observer;
    private final BufferLoop buffer;
    private final ReturnPath returnPath;
    private final Timers timers;
    private final Sender[] senders;
    private final double tcpPacketTime;
    private final boolean mayGrowTooLong;
    private final OtherTraffic otherTraffic;
    private final Totals totals = new Totals();

    private double now;
    private double nextRelease;
    private int released;
    private int startingFlow;

    /** What has happened since the start, or since the last reset. */
    static final class Totals {
        long sent;
        long sentByTcp;
        long needlessCopies;
        long marked;
        final long[] droppedOfClass = new long[2];
        long cuts;
        double windowsBeforeCuts;
        double windowsAfterCuts;

        void reset() {
            sent = 0;
            sentByTcp = 0;
            needlessCopies = 0;
            marked = 0;
            Arrays.fill(droppedOfClass, 0);
            cuts = 0;
            windowsBeforeCuts = 0;
            windowsAfterCuts = 0;
        }
    }

    /**
     * The flows' first windows, in packets.
     *
     * @param least each is drawn evenly between this
     * @param most and this
     * @param endOfSlowStart 0 to start past slow start
     */
    record Start(double least, double most, double endOfSlowStart) {}

    Network(LinkSetup link, Start start, RandomStreams random, BufferListener observer) {
        this.link = link;
        this.observer = observer;
        tcpPacketTime = link.tcpPacketTime();
        mayGrowTooLong = link.scheme().capacity() > LinkSetup.MOST_PACKETS;
        // Regular traffic gathers rounding errors, which in the short cut would undo its ties with departures.
        buffer = link.hasRegularTraffic()
                ? new EventLoop(link.layout(), this, random.decisions())
                : BufferLoop.withShortCut(link.layout(), link.bytesOfEveryPacket(), this, random.decisions());
        returnPath = new ReturnPath(link, random.service());
        timers = new Timers(link.flows());
        otherTraffic = new OtherTraffic(link, random);

        double idleRtt = link.rtt() + tcpPacketTime;
        double allInFlight = link.flows() * (start.least() + start.most()) / 2;
        double expectedRtt = Math.max(idleRtt, Math.min(allInFlight, link.mostInFlight()) * link.tcpPace());
        senders = new Sender[link.flows()];
        for (int flow = 0; flow < senders.length; flow++) {
            double window = start.least()
                    + (start.most() - start.least()) * random.service().nextDouble();
            RoundTrips roundTrips = new RoundTrips(idleRtt, expectedRtt, link.minTimeout());
            senders[flow] = new Sender(this, flow, link.control(), roundTrips, window, start.endOfSlowStart());
        }
        nextRelease = senders.length == 0 ? NEVER : 0;
    }

    /** Runs until at least one more packet has been offered to the buffer. */
    void sendNext() {
        long before = totals.sent;
        while (totals.sent == before) {
            runNextEvent(NEVER);
        }
    }

    /** Runs through all that happens up to a time. */
    void runUntil(double time) {
        boolean more = true;
        while (more) {
            more = runNextEvent(time);
        }
        advanceTo(time);
    }

    /** Returns false, and does nothing, if the next event is after the limit. */
    private boolean runNextEvent(double limit) {
        // The buffer sees to its own departures on the way. One is an event here only while no acknowledgement
        // is on its way, since its own will then be the next.
        double departure = returnPath.isEmpty() ? buffer.nextEvent() : NEVER;
        double onReturnPath = returnPath.nextEvent();
        double otherArrival = otherTraffic.nextArrival();
        double alarm = timers.nextAlarm();
        double time = earlier(earlier(departure, onReturnPath), earlier(otherArrival, earlier(alarm, nextRelease)));
        if (time > limit) {
            return false;
        }
        advanceTo(time);
        if (time == departure) {
            return true;
        }
        if (time == onReturnPath) {
            if (returnPath.underWay() > 0) {
                totals.needlessCopies += returnPath.deliverNext(senders) ? 0 : 1;
            } else {
                returnPath.sendOff(now);
            }
        } else if (time == otherArrival) {
            offerOtherTraffic();
        } else if (time == alarm) {
            timers.ring(senders);
        } else {
            startingFlow += senders[startingFlow].release() ? 0 : 1;
            released++;
            nextRelease = startingFlow < senders.length ? released * link.tcpPace() : NEVER;
        }
        return true;
    }

    private void advanceTo(double time) {
        // Jitter may put an event a little before the one ahead of it.
        if (time > now) {
            now = time;
        }
        buffer.advanceTo(now);
    }

    /** Quicker than {@link Math#min}, which minds NaN and the sign of zero. */
    private static double earlier(double one, double other) {
        return one < other ? one : other;
    }

    private void offerOtherTraffic() {
        offer(buffer.newItem(otherTraffic.takeNext(), link.otherPacketTime())
                .setBytes(link.packetSize())
                .setFlow(senders.length));
    }

    @Override
    public void transmit(Sender sender, long packet) {
        totals.sentByTcp++;
        offer(buffer.newItem(LinkSetup.LOW, tcpPacketTime)
                .setBytes(LinkSetup.TCP_BYTES)
                .setFlow(sender.flow())
                .setEcn(link.ecn())
                .setTag(packet));
    }

    private void offer(Item packet) {
        totals.sent++;
        buffer.offer(packet);
        if (mayGrowTooLong && buffer.present() > LinkSetup.MOST_PACKETS) {
            throw new InputException(
                    LinkParameters.WAITING_ROOM,
                    "lets the queue grow past " + LinkSetup.MOST_PACKETS + " packets, which is the most that this model"
                            + " follows. TCP fills any buffer that does not drop or mark early");
        }
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void timerSet(Sender sender) {
        timers.update(sender);
    }

    @Override
    public void windowCut(double from, double to) {
        totals.cuts++;
        totals.windowsBeforeCuts += from;
        totals.windowsAfterCuts += to;
        returnPath.redrawJitter(now);
        otherTraffic.redrawJitter();
    }

    @Override
    public void elapsed(double duration, int present, int busy) {
        observer.elapsed(duration, present, busy);
    }

    @Override
    public void started(Item item, double wait) {
        observer.started(item, wait);
    }

    @Override
    public void departed(Item item, double sojourn) {
        if (item.flow() < senders.length) {
            returnPath.add(item, item.arrivedAt() + sojourn);
        }
        observer.departed(item, sojourn);
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        totals.droppedOfClass[item.trafficClass()]++;
        observer.dropped(item, reason, stay);
    }

    @Override
    public void marked(Item item, Reason reason) {
        totals.marked++;
        observer.marked(item, reason);
    }

    Totals totals() {
        return totals;
    }

    List<Sender> senders() {
        return Arrays.asList(senders);
    }

    /** Returns the packets that wait, not counting the one being sent. */
    int waiting() {
        return buffer.present() - buffer.busy();
    }

    /** Returns the packets that are in the buffer, or whose acknowledgement is on its way. */
    int inFlight() {
        returnPath.sendOff(now);
        return buffer.present() + returnPath.underWay();
    }

    /** Returns the flows' mean round trip with the queue, or 0 without flows. */
    double meanRtt() {
        return Arrays.stream(senders).mapToDouble(Sender::smoothedRtt).average().orElse(0);
    }

    /** Returns the flows' mean window, or 0 without flows. */
    double meanWindow() {
        return Arrays.stream(senders).mapToDouble(Sender::window).average().orElse(0);
    }
}
