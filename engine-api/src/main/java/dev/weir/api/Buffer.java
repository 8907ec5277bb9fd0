package dev.weir.api;

import java.util.random.RandomGenerator;

/**
 * What a {@link Discipline} works on. The host owns the items, and an item is a number that is valid until it is
 * dropped or served. Waiting items stand in queues, numbered from 0, which exist as soon as they are used. An item may
 * leave its queue between two calls, when its patience runs out.
 *
 * <p><i>Space</i> is counted as the {@link #capacity} is: in items, or in bytes. The {@link Occupancy} counts the space
 * of the items in the queues and in service; an arrival counts once it has been added.
 */
public interface Buffer extends Occupancy {
    /** No item. */
    int NONE = -1;

    /** Returns the time, which never runs backwards. It is in seconds wherever the study has units. */
    double now();

    /** Returns the source for the scheme's random decisions. */
    RandomGenerator random();

    /** Returns the most space that may be held, counting items in service, or {@link Parameter#UNBOUNDED}. */
    int capacity();

    /** Says whether space is counted in bytes rather than in items. */
    boolean countsBytes();

    /** Says whether an item that is in no queue would fit beside what is held. */
    boolean hasRoomFor(int item);

    /** Returns how many items are being served. A scheme cannot touch these. */
    int inService();

    /** Returns the mean time for which an item holds a server. */
    double meanServiceTime();

    /** Returns when an item arrived. */
    double arrivedAt(int item);

    /** Returns an item's size in bytes, or 0 in a model whose items have no bytes. */
    int bytes(int item);

    /** Returns the space that an item takes: 1, or its bytes. */
    int space(int item);

    /** Returns an item's flow. Flows are numbered from 0 without large gaps, so a flow can be a queue's number. */
    int flow(int item);

    /** Returns an item's class; see {@link DiscardRule}. */
    int classOf(int item);

    /** Returns the output that an item is bound for; 0 except in a switch. */
    int port(int item);

    /** Puts an item at the newest end of a queue. */
    void add(int queue, int item);

    /** Returns the oldest item of a queue and leaves it there, or returns {@link #NONE}. */
    int oldest(int queue);

    /** Returns the newest item of a queue and leaves it there, or returns {@link #NONE}. */
    int newest(int queue);

    /** Removes and returns the oldest item of a queue, or returns {@link #NONE}. */
    int removeOldest(int queue);

    /** Removes and returns the newest item of a queue, or returns {@link #NONE}. */
    int removeNewest(int queue);

    /** Returns the number of items in a queue. */
    int itemsIn(int queue);

    /** Returns the bytes in a queue. */
    long bytesIn(int queue);

    /** Returns the number of items in all queues. */
    int waitingItems();

    /** Returns the bytes in all queues. */
    long waitingBytes();

    /** Discards an item that is in no queue: the arrival, or one that was just removed. */
    void drop(int item, Reason reason);

    /** Marks an item as having met congestion. Returns false, and does nothing, if its sender does not speak ECN. */
    boolean mark(int item, Reason reason);
}
