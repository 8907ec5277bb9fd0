package dev.weir.api;

import java.util.function.Function;

/**
 * A {@link StatefulScheme} with its parameters filled in. It is shared between threads, so its state belongs in the
 * {@link Discipline} that it makes for each run. Only a parameter made by {@link Parameter#anyScheme} receives one.
 */
public interface StatefulRule extends DiscardRule {
    /** Returns the rule that holds so much, or {@link Parameter#UNBOUNDED}, and runs a buffer by these disciplines. */
    static StatefulRule of(int capacity, Function<Buffer, ? extends Discipline> start) {
        return new StatefulRule() {
            @Override
            public int capacity() {
                return capacity;
            }

            @Override
            public Discipline start(Buffer buffer) {
                return start.apply(buffer);
            }
        };
    }

    /** Returns a new discipline for an empty buffer. */
    Discipline start(Buffer buffer);

    /** Refuses, since the occupancy alone does not say what a scheme with a memory does. */
    @Override
    default Decision admit(Occupancy held, int arriving, int size) {
        throw new InputException("scheme", "has a memory, and this model takes only plain rules such as tail-drop");
    }
}
