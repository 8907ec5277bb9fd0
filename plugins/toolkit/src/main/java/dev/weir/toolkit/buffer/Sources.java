package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.internal.Timetable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Draws the arrivals of some {@link Traffic}, one at a time, and offers them to a loop. */
final class Sources {
    /** After so many mean service times, the clock restarts once the buffer is empty, lest short times be rounded away. */
    static final double SERVICES_UNTIL_RESTART = 0x1p16;
    /** A period of more service times than this would blur whole services into one instant. */
    private static final double LONGEST_ROUNDING_SCALE = 1e9;

    private final EventLoop loop;
    private final RandomTime service;
    private final @Nullable RandomTime patience;
    private final int bytes;
    private final double retryChance;
    private final double restartAfter;

    /** One clock for each port; or one in all, whose arrivals fall into the classes by chance. */
    private final ArrivalClock[] clocks;
    /** With one clock, the chance that an arrival's class is at most each but the last. */
    private final double[] classUpTo;
    /** With several clocks, the next arrival of each. */
    private final Timetable nextArrivals;
    /** What rounding took from each clock's last time. It is added to the next gap, so that errors do not add up. */
    private final double[] roundedAway;

    Sources(Traffic traffic, EventLoop loop, RandomGenerator random) {
        this.loop = loop;
        service = traffic.service;
        patience = traffic.patience;
        bytes = traffic.bytes;
        retryChance = traffic.retryChance;
        restartAfter = SERVICES_UNTIL_RESTART * service.mean();
        loop.setRoundingScale(Math.min(traffic.period(), LONGEST_ROUNDING_SCALE * service.mean()));

        List<Arrivals> patterns = traffic.sources;
        if (patterns.size() > 1 && patterns.stream().allMatch(Traffic::isPoisson)) {
            // Poisson streams add up to one, which leaves nothing drawn ahead for copies of a run to share.
            double[] rateUpTo =
                    patterns.stream().mapToDouble(port -> port.rate(0)).toArray();
            Arrays.parallelPrefix(rateUpTo, Double::sum);
            double rate = rateUpTo[rateUpTo.length - 1];
            classUpTo = Arrays.stream(rateUpTo, 0, rateUpTo.length - 1)
                    .map(part -> part / rate)
                    .toArray();
            patterns = List.of(Arrivals.poisson(rate));
        } else {
            classUpTo = traffic.highShare > 0 ? new double[] {1 - traffic.highShare} : new double[0];
        }
        clocks = patterns.stream().map(each -> new ArrivalClock(each, random)).toArray(ArrivalClock[]::new);
        roundedAway = new double[clocks.length];
        nextArrivals = new Timetable(clocks.length);
        for (int port = 0; port < clocks.length && clocks.length > 1; port++) {
            nextArrivals.set(port, nextTime(port, 0, random));
        }
    }

    /** Advances the loop to the next arrival, and offers it. */
    void offerNext(RandomStreams streams) {
        RandomGenerator random = streams.arrivals();
        double time;
        int trafficClass;
        if (clocks.length == 1) {
            time = nextTime(0, loop.now(), random);
            trafficClass = classUpTo.length == 0 ? 0 : classAt(random.nextDouble());
        } else {
            time = nextArrivals.first();
            trafficClass = nextArrivals.firstSlot();
            nextArrivals.set(trafficClass, nextTime(trafficClass, time, random));
        }
        loop.advanceTo(time);
        if (time > restartAfter && loop.present() == 0) {
            restartClock(time);
        }
        offer(trafficClass, streams);
    }

    /** Offers an item now. */
    void offer(int trafficClass, RandomStreams streams) {
        double serviceTime = service.sample(streams.service());
        while (retryChance > 0 && streams.service().nextDouble() < retryChance) {
            Cancellation.check();
            serviceTime += service.sample(streams.service());
        }
        Item item =
                loop.newItem(trafficClass, serviceTime).setFlow(trafficClass).setBytes(bytes);
        if (patience != null) {
            item.setPatience(patience.sample(streams.service()));
        }
        loop.offer(item);
    }

    private double nextTime(int clock, double last, RandomGenerator random) {
        double gap = clocks[clock].nextGap(random);
        if (gap == 0) {
            return last;
        }
        gap += roundedAway[clock];
        double time = gap > 0 ? last + gap : last;
        roundedAway[clock] = gap - (time - last);
        return time;
    }

    /** Counts the limits that a uniform number reaches, by a binary search without branches for the processor to guess. */
    private int classAt(double uniform) {
        int below = 0;
        for (int left = classUpTo.length; left > 1; left -= left / 2) {
            below += left / 2 * reaches(uniform, classUpTo[below + left / 2 - 1]);
        }
        return below + reaches(uniform, classUpTo[below]);
    }

    /** Returns 1 if the value is at least the limit, and otherwise 0. */
    static int reaches(double value, double limit) {
        return (int) (~Double.doubleToRawLongBits(value - limit) >>> (Long.SIZE - 1));
    }

    private void restartClock(double time) {
        loop.restartClock();
        if (clocks.length == 1) {
            roundedAway[0] = 0;
            return;
        }
        for (int port = 0; port < clocks.length; port++) {
            nextArrivals.set(port, nextArrivals.get(port) - time);
        }
    }

    void copyFrom(Sources other) {
        for (int clock = 0; clock < clocks.length; clock++) {
            clocks[clock].copyFrom(other.clocks[clock]);
            roundedAway[clock] = other.roundedAway[clock];
        }
        nextArrivals.copyFrom(other.nextArrivals);
    }
}
