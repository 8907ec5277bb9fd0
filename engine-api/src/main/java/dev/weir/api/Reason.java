package dev.weir.api;

/** Why a scheme drops or marks an item. Results count each reason apart. */
public enum Reason {
    /** The arrival found no room. */
    FULL,
    /** The arrival was picked while there was still room, as by RED or a threshold. */
    EARLY,
    /** The item was in the buffer, and made way for another. */
    EVICTED,
    /** The item reached the head of a queue that had been slow for too long, as under CoDel. */
    DELAY
}
