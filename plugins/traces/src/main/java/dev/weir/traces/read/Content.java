package dev.weir.traces.read;

import java.util.List;

/**
 * What a file turned out to hold.
 *
 * @param timed false for a list of durations without arrival times
 * @param sizes what the sizes stand for
 * @param warnings what was assumed or left out
 */
public record Content(boolean timed, Sizes sizes, List<String> warnings) {
    /** What the sizes of a trace stand for. */
    public enum Sizes {
        /** Bytes, or whatever else the file counts. */
        AMOUNTS,
        /** Seconds of work. */
        DURATIONS,
        /** The file has none, so each is 1. */
        ABSENT
    }
}
