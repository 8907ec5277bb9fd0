package dev.weir.api;

/**
 * The state of one simulated system, and its rules. Each instance is used by one thread at a time. Implement
 * {@link SplittableSimulator} to reach rare losses too.
 */
public interface Simulator {
    /**
     * Advances by one step and counts what happens in it. A step is small and of the model's choosing: best one arrival
     * with the departures before it, or one slot. It should allocate nothing.
     */
    void step(RandomStreams random, Tally tally);

    /**
     * Takes so many steps. Override it only for speed, as by keeping the state in local variables from one step to the
     * next: it must draw and count what single steps would.
     */
    default void steps(RandomStreams random, Tally tally, int count) {
        for (int i = 0; i < count; i++) {
            step(random, tally);
        }
    }
}
