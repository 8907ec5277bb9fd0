package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.ItemQueue;
import dev.weir.toolkit.fifo.Durations;
import dev.weir.toolkit.internal.Timetable;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The short cut for any number of servers under {@link Thresholds}. Nothing can happen to an item once it has started,
 * so it is counted then and forgotten, and a busy server is no more than the time at which it falls free.
 */
final class InOrderSimulator implements SplittableSimulator<InOrderSimulator> {
    /** From this load on, nearly all arrivals meet a full buffer. */
    private static final double HEAVY_OVERLOAD = 8;

    private final Thresholds rule;
    private final Traffic traffic;
    private final RandomTime service;
    private final BufferCounters counters;
    private final ArrivalClock clock;
    private final int servers;
    private final double meanService;
    private final double restartAfter;
    /** From so many present, the arrivals until the next departure are counted without being drawn. */
    private final int skipsFrom;
    /** A user's scheme must see the same items as any other would, so it needs each service time drawn on arrival. */
    private final boolean drawsOnArrival;
    /**
     * Exponential service has no memory, so the first of n busy servers falls free n times as soon as one would. Unless
     * each item brings its own time, a single end then stands for them all.
     */
    private final boolean oneEndForAll;

    /** The waiting items: the time of arrival with the class, and beside that the service time. */
    private final ItemQueue waiting = new ItemQueue();

    private final ItemQueue waitingWork = new ItemQueue();
    private final Timetable ends;
    private final double[] begunAt;
    /** The idle servers are those from {@link #busy} on. */
    private final int[] idle;

    private int busy;
    private double now;

    InOrderSimulator(
            BufferLayout layout, Thresholds rule, Traffic traffic, BufferCounters counters, RandomStreams random) {
        this.rule = rule;
        this.traffic = traffic;
        this.counters = counters;
        service = traffic.service;
        meanService = service.mean();
        servers = layout.servers();
        clock = new ArrivalClock(traffic.sources.get(0), random.arrivals());
        restartAfter = Sources.SERVICES_UNTIL_RESTART * service.mean();
        skipsFrom = skipsArrivals(layout, rule, traffic) ? mostPresent(rule, traffic) : Integer.MAX_VALUE;
        drawsOnArrival = !(layout.rule instanceof Thresholds);
        oneEndForAll = !drawsOnArrival && servers > 1 && Durations.isExponential(service) && counters.sojourns == null;
        int slots = oneEndForAll ? 1 : servers;
        ends = new Timetable(slots);
        begunAt = new double[slots];
        idle = IntStream.range(0, slots).toArray();
    }

    /** Says whether the buffer is so overloaded that a run would see few departures if it drew every arrival. */
    static boolean skipsArrivals(BufferLayout layout, Thresholds rule, Traffic traffic) {
        Arrivals arrivals = traffic.sources.get(0);
        int most = mostPresent(rule, traffic);
        double lastToEnter =
                (rule.low() == most ? 1 - traffic.highShare : 0) + (rule.high() == most ? traffic.highShare : 0);
        return Traffic.isPoisson(arrivals)
                && most > 0
                && lastToEnter * traffic.busyServers() > HEAVY_OVERLOAD * layout.servers();
    }

    private static int mostPresent(Thresholds rule, Traffic traffic) {
        return Math.max(traffic.highShare < 1 ? rule.low() : 0, traffic.highShare > 0 ? rule.high() : 0);
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        double from = present() >= skipsFrom ? skipToDeparture(tally) : now;
        double arrival = from + clock.nextGap(random.arrivals());
        int trafficClass = traffic.drawClass(random.arrivals());
        double brought = drawsOnArrival ? service.sample(random.service()) : 0;
        while (ends.first() <= arrival) {
            passTo(ends.first(), tally);
            endService(random.service(), tally);
        }
        passTo(arrival, tally);
        if (now > restartAfter && busy == 0) {
            now = 0;
        }
        if (present() >= rule.limit(trafficClass)) {
            counters.countRefused(tally, trafficClass, present() >= rule.capacity(), 1);
        } else if (busy == servers) {
            waiting.add(now, trafficClass);
            if (drawsOnArrival) {
                waitingWork.add(brought, 0);
            }
        } else {
            double work = drawsOnArrival ? brought : drawWork(random.service());
            counters.countSureToBeServed(tally, trafficClass, 0, work, 1);
            int server = oneEndForAll ? 0 : idle[busy];
            busy++;
            if (oneEndForAll && busy > 1) {
                // The time left is exponential too, so it only needs to shrink.
                ends.set(0, now + (ends.first() - now) * ((busy - 1.0) / busy));
            } else {
                begin(server, work, random.service());
            }
        }
    }

    /** Counts the expected number of Poisson arrivals until a server falls free, all of them lost, and returns that time. */
    private double skipToDeparture(Tally tally) {
        double arrivals = (ends.first() - now) * traffic.sources.get(0).rate(0);
        boolean full = present() >= rule.capacity();
        counters.countRefused(tally, 0, full, arrivals * (1 - traffic.highShare));
        counters.countRefused(tally, 1, full, arrivals * traffic.highShare);
        return ends.first();
    }

    private void passTo(double time, Tally tally) {
        counters.countTime(tally, time - now, present(), busy);
        now = time;
    }

    private void endService(RandomGenerator random, Tally tally) {
        int server = ends.firstSlot();
        if (traffic.retryChance > 0 && random.nextDouble() < traffic.retryChance) {
            Cancellation.check();
            begin(server, service.sample(random), random);
        } else if (waiting.size() > 0) {
            double work = drawsOnArrival ? takeWork() : drawWork(random);
            counters.countSureToBeServed(tally, waiting.tag(0), now - waiting.time(0), work, 1);
            waiting.removeOldest();
            begin(server, work, random);
        } else if (oneEndForAll) {
            busy--;
            drawFirstEnd(random);
        } else {
            idle[--busy] = server;
            ends.set(server, Timetable.NEVER);
        }
    }

    private double drawWork(RandomGenerator random) {
        return oneEndForAll ? 0 : service.sample(random);
    }

    private double takeWork() {
        double work = waitingWork.time(0);
        waitingWork.removeOldest();
        return work;
    }

    private void begin(int server, double work, RandomGenerator random) {
        if (oneEndForAll) {
            drawFirstEnd(random);
        } else {
            begunAt[server] = now;
            ends.set(server, now + work);
        }
    }

    private void drawFirstEnd(RandomGenerator random) {
        ends.set(0, busy == 0 ? Timetable.NEVER : now + meanService / busy * random.nextExponential());
    }

    private int present() {
        return busy + waiting.size();
    }

    @Override
    public void copyFrom(InOrderSimulator other, RandomStreams streams) {
        RandomGenerator random = streams.service();
        clock.copyFrom(other.clock);
        now = other.now;
        busy = other.busy;
        waiting.copyFrom(other.waiting);
        waitingWork.copyFrom(other.waitingWork);
        if (oneEndForAll) {
            drawFirstEnd(random);
            return;
        }
        for (int i = 0; i < waitingWork.size(); i++) {
            waitingWork.removeOldest();
            waitingWork.add(service.sample(random), 0);
        }
        System.arraycopy(other.idle, 0, idle, 0, servers);
        System.arraycopy(other.begunAt, 0, begunAt, 0, servers);
        ends.copyFrom(other.ends);
        for (int server = 0; server < servers; server++) {
            if (ends.get(server) < Timetable.NEVER) {
                double done = now - begunAt[server];
                ends.set(server, now + (done > 0 ? service.sampleRemaining(done, random) : service.sample(random)));
            }
        }
    }

    @Override
    public int closeness(int gauge) {
        return present();
    }
}
