package dev.weir.api;

/** A {@link CongestionControl} with its parameters filled in. */
public interface WindowRule {}
