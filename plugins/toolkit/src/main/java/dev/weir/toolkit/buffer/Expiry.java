package dev.weir.toolkit.buffer;

/** What becomes of a waiting item whose patience runs out. */
public enum Expiry {
    /** It leaves at once, and frees its place. */
    LEAVE,
    /** It keeps its place, and is discarded when a server reaches it. */
    SKIP,
    /** It keeps its place, and is served for nothing. */
    SERVE
}
