package dev.weir.api;

/**
 * A family of rules for a TCP sender's window, such as {@code cubic(beta)}. The rule says how the window grows and how
 * far it is cut. The host is the rest of TCP: it sends, finds losses, retransmits and keeps the timers.
 *
 * <p>Name the class in {@code META-INF/services/dev.weir.api.CongestionControl}.
 */
public interface CongestionControl extends Choice<WindowRule> {}
