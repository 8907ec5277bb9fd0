package dev.weir.traces.replay;

import dev.weir.api.DiscardRule;

/**
 * The link that a trace is sent over.
 *
 * @param rate size units a second
 * @param countsSize whether the buffer is measured in size units, not in packets
 */
record Link(DiscardRule rule, double rate, boolean countsSize) {
    /** Returns the room that an item needs in the buffer. */
    int space(double size) {
        return countsSize ? (int) Math.max(1, Math.ceil(size)) : 1;
    }
}
