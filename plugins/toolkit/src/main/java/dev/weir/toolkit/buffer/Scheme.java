package dev.weir.toolkit.buffer;

import org.jspecify.annotations.Nullable;

/** What the loop asks of either kind of scheme. Both keep their plugin in check, so the loop trusts the answers. */
sealed interface Scheme permits PlainScheme, HostedDiscipline {
    /** Holds an arrival as waiting, or has the loop drop it. It may have the loop drop others too. */
    void offer(Item item);

    /** Returns the waiting item that a port serves next, which stays held, or null if there is none. */
    @Nullable
    Item next(int port);

    /** Lets go of an item that is leaving, whether it still waits or came from {@link #next}. */
    void remove(Item item);

    boolean canBeCopied();

    /** Takes over the state of another scheme of the same layout. */
    void copyFrom(Scheme other);
}
