package dev.weir.api;

/**
 * Runs one {@link Buffer}: who enters it, and who is served next. It is used by one thread at a time, and should
 * allocate nothing for an item. It has no timers: work that is due at fixed times catches up at the next call.
 *
 * <p>When a call returns, every item that the discipline was handed or took from a queue must be in a queue, dropped,
 * or the one that {@link #dequeue} returns. The host checks this, and that the buffer is within its capacity.
 */
public interface Discipline {
    /** Takes an arrival: {@linkplain Buffer#add adds} it to a queue, or {@linkplain Buffer#drop drops} it. */
    void enqueue(int item);

    /**
     * Returns the next item to serve, having removed it from its queue, or {@link Buffer#NONE} if nothing waits for
     * this port. It may drop or mark items on the way. It is called whenever a server falls free, even with nothing
     * waiting, and after each arrival that finds a server idle.
     *
     * @param port the output whose server is free; 0 except in a switch
     */
    int dequeue(int port);
}
