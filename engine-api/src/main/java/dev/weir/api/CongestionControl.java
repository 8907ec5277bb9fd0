package dev.weir.api;

/** A family of rules for a TCP sender's window, such as {@code cubic}. */
public interface CongestionControl extends Choice<WindowRule> {}
