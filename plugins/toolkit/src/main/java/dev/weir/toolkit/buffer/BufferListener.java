package dev.weir.toolkit.buffer;

import dev.weir.api.Reason;

/**
 * Hears what happens in a {@link BufferLoop}. Each item that is offered ends in exactly one of {@link #departed},
 * {@link #dropped} and {@link #abandoned}. A listener may read the loop, but must not offer to it or advance it.
 */
public interface BufferListener {
    /** Time is about to pass, from {@link EventLoop#now}, with so many items present and so many servers busy. */
    default void elapsed(double duration, int present, int busy) {}

    /** An item has been offered, and is about to be put to the scheme. */
    default void arrived(Item item) {}

    /** An item's service begins. */
    default void started(Item item, double wait) {}

    /** An item's service has ended, so long after it arrived. */
    default void departed(Item item, double sojourn) {}

    /** The scheme has discarded an item, so long after it arrived. */
    default void dropped(Item item, Reason reason, double stay) {}

    /** An item whose patience ran out has left unserved, so long after it arrived. */
    default void abandoned(Item item, double stay) {}

    /** The scheme has marked an item for the first time. */
    default void marked(Item item, Reason reason) {}
}
