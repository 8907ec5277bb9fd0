package dev.weir.toolkit.buffer;

import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;

/** A listener that counts for a simulation. Each simulator has its own. */
public interface SimulationListener extends BufferListener {
    /** Says where to count from now on. Call it at the start of each step. */
    void countInto(Tally tally);

    /** Returns {@linkplain SplittableSimulator#closeness how close the buffer is to loss}. */
    default int closeness(EventLoop loop, int gauge) {
        return loop.present();
    }

    /** Takes over the state, if it keeps any, of another listener of the same simulation. */
    default void copyFrom(SimulationListener other) {}
}
