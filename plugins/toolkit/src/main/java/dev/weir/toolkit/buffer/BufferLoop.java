package dev.weir.toolkit.buffer;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/**
 * What a source of arrivals needs of a buffer: it moves the clock and offers items, and a {@link BufferListener} hears what
 * becomes of them. {@link EventLoop} runs any buffer, and says what happens when events coincide.
 */
public sealed interface BufferLoop permits EventLoop, ForetellingLoop {
    /**
     * Returns an empty buffer for items that never give up. It takes a short cut if it has one server, tail drop or
     * thresholds, and items that take equal space. Each item then meets the same fate as in an {@link EventLoop}, but the
     * listener hears it all as the item enters. So the listener must not read an event's time off the clock, and the time
     * that elapses tells it only whether the server was busy, not how many waited. Arrivals that are meant to coincide
     * with departures must not have their times added up gap by gap, since the rounding would part them.
     *
     * @param bytesOfEach the size of the items, if they all have the same
     * @param decisions the source for the scheme's random decisions
     */
    static BufferLoop withShortCut(
            BufferLayout layout, OptionalInt bytesOfEach, BufferListener listener, RandomGenerator decisions) {
        OptionalInt space = layout.countsBytes ? bytesOfEach : OptionalInt.of(1);
        Optional<Thresholds> thresholds = layout.servers() == 1 && space.isPresent()
                ? Thresholds.of(layout.rule, Math.max(1, space.getAsInt()))
                : Optional.empty();
        return thresholds.isPresent()
                ? new ForetellingLoop(thresholds.get(), listener)
                : new EventLoop(layout, listener, decisions);
    }

    /** Says whether a time is after another by more than rounding. If neither is after the other, they are one instant. */
    static boolean isAfter(double time, double other) {
        return time > other + EventLoop.ROUNDING * other;
    }

    /** Returns the number of items that wait or are in service. */
    int present();

    /** Returns the number of items in service. */
    int busy();

    /** Returns when the listener next hears of an item if no more arrive, or infinity. */
    double nextEvent();

    /** Moves the clock forward to a finite time, through all that happens until then and at that instant. */
    void advanceTo(double time);

    /** Returns an item that arrives now. Describe it further if need be, and then {@link #offer} it. */
    Item newItem(int trafficClass, double serviceTime);

    /** Puts an arrival to the scheme, and sets idle servers to work. */
    void offer(Item item);
}
