package dev.weir.toolkit.buffer;

import dev.weir.api.Cancellation;
import dev.weir.api.Occupancy;
import dev.weir.api.RandomTime;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.internal.Timetable;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One buffer with its scheme and servers. The caller moves the clock and offers arrivals, and a {@link BufferListener}
 * hears what becomes of them. It is used by one thread at a time.
 *
 * <p>At one instant, services end first, then patience runs out, then items arrive. Times that differ only by rounding
 * are one instant, and rounding does not add up along a run of services, so ten services of 0.1 end just as an arrival
 * at 1 comes.
 */
public final class EventLoop implements BufferLoop {
    /** The most items that a buffer can hold. More are refused as bad input. */
    public static final int MOST_PRESENT = 1 << 21;

    /** Times that are this close, relatively, are the same but for rounding. */
    static final double ROUNDING = 2e-15;

    static final int ITEMS_BETWEEN_CHECKS = 1 << 12;

    private final BufferListener listener;
    private final RandomGenerator decisions;
    private final Items items;
    private final Servers servers;
    private final Scheme scheme;
    private final Expiry expiry;
    private final boolean classIsPort;
    private final double secondsPerTick;
    /** When each waiting item leaves, by its number. Only {@link Expiry#LEAVE} needs this. */
    private final Timetable deadlines = new Timetable(1);

    private double now;
    /** The time that had passed when the clock was last restarted. */
    private double origin;
    /** The size of the numbers that the caller's times were computed from, if that is more than the times themselves. */
    private double roundingScale;

    private long arrivals;

    /**
     * Starts empty, at time 0.
     *
     * @param decisions the source for the scheme's random decisions
     */
    public EventLoop(BufferLayout layout, BufferListener listener, RandomGenerator decisions) {
        this.listener = listener;
        this.decisions = decisions;
        expiry = layout.expiry;
        classIsPort = layout.ports > 1;
        secondsPerTick = layout.secondsPerTick;
        items = new Items(layout);
        servers = new Servers(layout);
        scheme = layout.rule instanceof StatefulRule stateful
                ? new HostedDiscipline(stateful, new CheckedBuffer(layout, this, items), items)
                : new PlainScheme(layout, this, items);
    }

    /** Returns the time since the start, or since the clock was last {@linkplain #restartClock restarted}. */
    public double now() {
        return now;
    }

    @Override
    public int present() {
        return items.present();
    }

    @Override
    public int busy() {
        return servers.busy();
    }

    /** Returns a live view of the space that is held. */
    public Occupancy held() {
        return items;
    }

    /** Returns when a service next ends or an item next gives up, or infinity. */
    @Override
    public double nextEvent() {
        return Math.max(now, Math.min(servers.firstEnd(), deadlines.first()));
    }

    @Override
    public void advanceTo(double time) {
        checkMove(now, time);
        double blur = blur(time);
        while (true) {
            double end = servers.firstEnd();
            double deadline = deadlines.first();
            boolean expires = deadline < Timetable.NEVER && deadline + blur(deadline) < end;
            double event = expires ? deadline : end;
            if (event > time + blur) {
                break;
            }
            passTo(event < time - blur ? event : time);
            if (expires) {
                abandon(items.get(deadlines.firstSlot()));
            } else {
                depart(end);
            }
        }
        passTo(time);
    }

    static void checkMove(double from, double to) {
        if (!(to >= from && to < Timetable.NEVER)) {
            throw new IllegalArgumentException("the clock cannot move from " + from + " to " + to);
        }
    }

    /** Moves the clock forward until the buffer is empty. */
    public void drain() {
        while (present() > 0) {
            Cancellation.check();
            advanceTo(nextEvent());
        }
    }

    /**
     * Sets the clock of an empty buffer back to 0, so that times late in a long run are as exact as early ones. The
     * scheme's clock runs on.
     */
    public void restartClock() {
        if (present() > 0) {
            throw new IllegalStateException("the clock restarts only when the buffer is empty");
        }
        origin += now;
        now = 0;
    }

    @Override
    public Item newItem(int trafficClass, double serviceTime) {
        if (++arrivals % ITEMS_BETWEEN_CHECKS == 0) {
            Cancellation.check();
        }
        Item item = items.take();
        item.reset(trafficClass, serviceTime, now, arrivals);
        return item;
    }

    @Override
    public void offer(Item item) {
        int port = portOf(item);
        listener.arrived(item);
        scheme.offer(item);
        // An arrival that pushes several items out of service frees several servers.
        boolean more = true;
        while (more && servers.hasIdle(port)) {
            more = startNext(port, 0) && waiting() > 0;
        }
        if (item.deadline < Timetable.NEVER && item.place == Item.WAITING && expiry == Expiry.LEAVE) {
            deadlines.makeRoomFor(item.number + 1);
            deadlines.set(item.number, item.deadline);
        }
    }

    /** Says whether {@link #copyFrom} works, which is up to the scheme. */
    public boolean canBeCopied() {
        return scheme.canBeCopied();
    }

    /** Becomes a copy of another loop of the same layout. It keeps its own listener and source of chance. */
    public void copyFrom(EventLoop other) {
        Cancellation.check();
        now = other.now;
        origin = other.origin;
        arrivals = other.arrivals;
        items.copyFrom(other.items);
        servers.copyFrom(other.servers);
        deadlines.copyFrom(other.deadlines);
        scheme.copyFrom(other.scheme);
    }

    private void passTo(double time) {
        if (time > now) {
            listener.elapsed(time - now, items.present(), servers.busy());
            now = time;
        }
    }

    private void depart(double end) {
        Item item = items.get(servers.firstToEnd());
        int port = portOf(item);
        int server = item.position;
        double roundedAway = item.roundedAway + (end - now);
        servers.free(port, server);
        scheme.remove(item);
        listener.departed(item, now - item.arrivedAt);
        items.recycle(item);
        if (!startNext(port, roundedAway)) {
            servers.clearEnd(server);
        }
    }

    /** Returns false if nothing waits for the port. */
    private boolean startNext(int port, double roundedAway) {
        for (Item item = scheme.next(port); item != null; item = scheme.next(port)) {
            if (item.deadline < Timetable.NEVER) {
                item.late = expiry != Expiry.LEAVE && item.deadline + blur(now) < now;
                if (item.late && expiry == Expiry.SKIP) {
                    abandon(item);
                    continue;
                }
                forgetDeadline(item);
            }
            servers.start(port, item, now, item.serviceTime + roundedAway);
            listener.started(item, now - item.arrivedAt);
            return true;
        }
        return false;
    }

    private void abandon(Item item) {
        forgetDeadline(item);
        scheme.remove(item);
        listener.abandoned(item, now - item.arrivedAt);
        items.recycle(item);
    }

    private void forgetDeadline(Item item) {
        if (deadlines.get(item.number) < Timetable.NEVER) {
            deadlines.set(item.number, Timetable.NEVER);
        }
    }

    /** Ends an item that the scheme has let go of. */
    void drop(Item item, Reason reason) {
        if (item.place == Item.IN_SERVICE) {
            servers.free(portOf(item), item.position);
            servers.clearEnd(item.position);
        }
        forgetDeadline(item);
        listener.dropped(item, reason, now - item.arrivedAt);
        items.recycle(item);
    }

    /** Draws again the service that is still to come, so that copies do not share their future. */
    void redrawService(RandomTime service, RandomGenerator random) {
        double blur = blur(now);
        for (int number = 0; number < items.made(); number++) {
            Item item = items.get(number);
            if (item.place == Item.WAITING) {
                item.serviceTime = service.sample(random);
            } else if (item.place == Item.IN_SERVICE) {
                double done = item.serviceTime - (servers.endOf(item) - now);
                // A service that began this instant may yet take no time at all, which sampleRemaining rules out.
                if (done > blur) {
                    double left = blur + service.sampleRemaining(done + blur, random);
                    item.serviceTime = done + left;
                    servers.setEnd(item, now, left);
                }
            }
        }
    }

    /** Draws again the patience that waiting items have left. */
    void redrawPatience(RandomTime patience, RandomGenerator random) {
        double blur = blur(now);
        for (int number = 0; number < items.made(); number++) {
            Item item = items.get(number);
            double waited = now - item.arrivedAt;
            if (item.place == Item.WAITING && waited > blur && item.deadline > now + blur) {
                item.deadline = now + blur + patience.sampleRemaining(waited + blur, random);
                if (expiry == Expiry.LEAVE) {
                    deadlines.set(number, item.deadline);
                }
            }
        }
    }

    /** Returns the age of each item present in order of arrival, each followed by the service that it has left. */
    double[] agesAndWorkLeft() {
        return IntStream.range(0, items.made())
                .mapToObj(items::get)
                .filter(item -> item.place != Item.UNUSED)
                .sorted(Comparator.comparingLong(item -> item.order))
                .flatMapToDouble(item -> DoubleStream.of(
                        now - item.arrivedAt, item.hasStarted() ? servers.endOf(item) - now : item.serviceTime))
                .toArray();
    }

    /** Returns how far rounding may have moved a time. */
    double blur(double time) {
        return ROUNDING * (time + roundingScale);
    }

    void setRoundingScale(double scale) {
        roundingScale = scale;
    }

    int waiting() {
        return items.present() - servers.busy();
    }

    int portOf(Item item) {
        return classIsPort ? item.trafficClass : 0;
    }

    double inSeconds(double time) {
        return (origin + time) * secondsPerTick;
    }

    RandomGenerator decisions() {
        return decisions;
    }

    BufferListener listener() {
        return listener;
    }
}
