package dev.weir.buffers.pool;

import dev.weir.api.Reason;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import dev.weir.toolkit.markov.ServerPool;
import java.util.SplittableRandom;

/**
 * Finds out whether anything keeps an unbounded queue from growing. A scheme does not say so, so it is tried: one slow
 * server is offered twice what it can do, until the queue would be far longer and slower than any scheme's limit.
 */
final class OverloadTrial implements BufferListener {
    private static final int ARRIVALS = 100_000;
    private static final double PATIENCE_IN_SERVICES = 10;

    private boolean dropped;
    private int leftWaiting;

    private OverloadTrial() {}

    /** Says whether the scheme ever drops an item, though there is no limit to the room. */
    static boolean dropsAnything(ServerPool pool) {
        return run(pool, false).dropped;
    }

    /** Says whether the scheme, or the items' giving up, sheds load. */
    static boolean shedsLoad(ServerPool pool) {
        OverloadTrial trial = run(pool, pool.patience().isPresent());
        // If nothing were shed, half the arrivals would be left.
        return trial.dropped || trial.leftWaiting < ARRIVALS / 4;
    }

    private static OverloadTrial run(ServerPool pool, boolean givingUp) {
        OverloadTrial trial = new OverloadTrial();
        // Schemes' targets for the delay are in seconds, and a backlog of many hours is past them all.
        double service = Math.max(1, pool.service().mean());
        SplittableRandom random = new SplittableRandom(0);
        EventLoop loop = new EventLoop(BufferLayout.of(pool.rule(), service).withExpiry(pool.expiry()), trial, random);
        for (int arrival = 0; arrival < ARRIVALS && !trial.dropped; arrival++) {
            loop.advanceTo(arrival * service / 2);
            int trafficClass = random.nextDouble() < pool.highShare() ? 1 : 0;
            Item item = loop.newItem(trafficClass, service).setFlow(trafficClass);
            loop.offer(givingUp ? item.setPatience(PATIENCE_IN_SERVICES * service) : item);
        }
        trial.leftWaiting = loop.present();
        return trial;
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        dropped = true;
    }
}
