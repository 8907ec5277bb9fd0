package dev.weir.traces.replay;

import dev.weir.api.RandomTime;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import dev.weir.traces.read.TraceDescription.Sizes;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * Feeds a trace to the event loop, and counts what becomes of it. The loop's clock counts nanoseconds from the last
 * arrival that found it empty, so times are as exact at the end of a long trace as at its start.
 */
final class Replay implements BufferListener {
    private final ReplaySetup setup;
    private final ReplayCounts counts;
    private final EventLoop loop;
    private final RandomGenerator patienceDraws;
    private final double nanosPerUnit;
    private final boolean hasBytes;
    private final boolean followsTime;
    private final int[] arrived = new int[2];

    /** The time in the trace at which the loop's clock shows 0. */
    private long origin;

    Replay(ReplaySetup setup, long seed, ReplayCounts counts) {
        this.setup = setup;
        this.counts = counts;
        nanosPerUnit = ReplayCounts.NANOS / setup.service().rate();
        hasBytes = setup.countsSize()
                || (setup.rule() instanceof StatefulRule
                        && setup.trace().description().sizes() == Sizes.AMOUNTS);
        followsTime = counts.followsTime();
        patienceDraws = new SplittableRandom(seed).split();
        BufferLayout layout = BufferLayout.of(setup.rule(), setup.trace().meanSize() * nanosPerUnit)
                .withServers(setup.service().servers())
                .countingBytes(setup.countsSize())
                .withExpiry(setup.expiry())
                .withTimeUnit(1 / ReplayCounts.NANOS);
        loop = new EventLoop(layout, this, new SplittableRandom(seed));
    }

    /** Offers every arrival, and serves what the last one leaves. */
    void run(DoubleConsumer progress) {
        if (setup.rule() instanceof StatefulRule) {
            setup.trace()
                    .forEachInDetail(
                            (nanos, size, trafficClass, flow, ecn, duration) ->
                                    arrive(nanos, size, trafficClass, flow, ecn),
                            progress);
        } else {
            setup.trace().forEach((nanos, size, trafficClass) -> arrive(nanos, size, trafficClass, 0, false), progress);
        }
        loop.drain();
    }

    private void arrive(long nanos, double size, int trafficClass, int flow, boolean ecn) {
        loop.advanceTo((double) (nanos - origin));
        if (loop.present() == 0) {
            loop.restartClock();
            origin = nanos;
        }
        Item item = loop.newItem(trafficClass, size * nanosPerUnit)
                .setBytes(hasBytes ? (int) Math.ceil(size) : 0)
                .setFlow(flow)
                .setEcn(ecn)
                .setTag(arrived[trafficClass]++)
                .setValue(size);
        RandomTime patience = setup.patience();
        if (patience != null) {
            item.setPatience(patience.sample(patienceDraws) * ReplayCounts.NANOS);
        }
        loop.offer(item);
        if (followsTime) {
            counts.hold(loop.held().total());
        }
    }

    @Override
    public void elapsed(double duration, int present, int busy) {
        if (followsTime) {
            counts.spend(duration, present);
            counts.reach((double) origin + loop.now() + duration, loop.held());
        }
    }

    @Override
    public void started(Item item, double wait) {
        if (!item.isLate()) {
            counts.delays.begin(wait);
        }
    }

    @Override
    public void departed(Item item, double sojourn) {
        if (item.isLate()) {
            counts.departInVain();
            lose(item);
        } else {
            counts.delays.depart(sojourn);
        }
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        counts.drop(reason);
        lose(item);
    }

    @Override
    public void abandoned(Item item, double stay) {
        lose(item);
    }

    @Override
    public void marked(Item item, Reason reason) {
        counts.mark(reason);
    }

    private void lose(Item item) {
        counts.lose(item.trafficClass(), (int) item.tag(), item.value());
    }
}
