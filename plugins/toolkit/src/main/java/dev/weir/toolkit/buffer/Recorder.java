package dev.weir.toolkit.buffer;

import dev.weir.api.Reason;
import dev.weir.api.Tally;
import dev.weir.toolkit.WaitHistogram;

/**
 * Counts what happens in one loop into {@link BufferCounters}. A model that wants to hear more extends it, and calls the
 * method that it overrides.
 */
public class Recorder implements SimulationListener {
    /** A sojourn this close to the service time, relatively, is that of an item that did not wait. */
    private static final double ROUNDING = 1e-9;

    final BufferCounters counters;
    private Tally tally = new Tally(new double[0]);

    /** Counts into these counters, once {@link #countInto} has said where they are. */
    public Recorder(BufferCounters counters) {
        this.counters = counters;
    }

    /** Returns where the current step counts. */
    protected final Tally tally() {
        return tally;
    }

    @Override
    public final void countInto(Tally current) {
        if (tally != current) {
            tally = current;
        }
    }

    @Override
    public void elapsed(double duration, int present, int busy) {
        counters.countTime(tally, duration, present, busy);
    }

    @Override
    public void started(Item item, double wait) {
        if (!item.late) {
            counters.countStart(tally, item.trafficClass, wait, 1);
        }
    }

    @Override
    public void departed(Item item, double sojourn) {
        if (item.late) {
            tally.count(counters.servedLate);
            tally.count(counters.abandoned + item.trafficClass);
            return;
        }
        tally.count(counters.served + item.trafficClass);
        tally.add(counters.stayed + item.trafficClass, sojourn);
        WaitHistogram sojourns = counters.sojourns;
        if (sojourns != null) {
            boolean didNotWait = sojourn <= item.serviceTime * (1 + ROUNDING);
            sojourns.addPerhapsConstant(tally, didNotWait ? item.serviceTime : sojourn);
        }
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        tally.count(counters.dropped + item.trafficClass);
        tally.count(BufferCounters.of(counters.droppedFor, reason));
        if (item.hasStarted() && !item.late) {
            tally.count(counters.evictedFromService);
        }
    }

    @Override
    public void abandoned(Item item, double stay) {
        tally.count(counters.abandoned + item.trafficClass);
    }

    @Override
    public void marked(Item item, Reason reason) {
        tally.count(BufferCounters.of(counters.markedFor, reason));
    }
}
