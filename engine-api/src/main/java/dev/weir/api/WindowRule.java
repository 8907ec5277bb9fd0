package dev.weir.api;

/**
 * A {@link CongestionControl} with its parameters filled in. It is shared between threads, so its state belongs in the
 * {@link WindowController} that it makes for each flow.
 */
public interface WindowRule {
    /** Returns a new controller for a flow, which may start with any window, in slow start or past it. */
    WindowController start(Connection connection);

    /** Says whether the flows speak ECN even where the user has not switched it on, as DCTCP's do. */
    default boolean needsEcn() {
        return false;
    }
}
