package dev.weir.schemes;

import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;

/** The parameters that schemes share, and the arithmetic of space. */
final class Sizes {
    /** Enough for a buffer of bytes, and two such buffers still add up within an int. */
    private static final int MOST = 1_000_000_000;

    static final Parameter<Integer> CAPACITY = capacity(20).build();

    /** For a scheme that still means something in a buffer without end. */
    static final Parameter<Integer> ANY_CAPACITY = capacity(20).mayBeInfinite().build();

    /** For a scheme that keeps the queue short by itself, so that the capacity is only a last resort. */
    static final Parameter<Integer> ROOMY_CAPACITY =
            capacity(1000).slider(1, 2000).mayBeInfinite().build();

    static final Parameter<Integer> REALTIME_CAPACITY = space("realtimeCapacity", "Realtime capacity", 10)
            .help("Space in the realtime buffer, counting an item in service.")
            .symbol("N₁")
            .build();
    static final Parameter<Integer> NON_REALTIME_CAPACITY = space("nonRealtimeCapacity", "Non-realtime capacity", 10)
            .help("Space in the non-realtime buffer, counting an item in service.")
            .symbol("N₂")
            .build();

    private Sizes() {}

    static ParameterBuilder<Integer> space(String name, String label, int usual) {
        return Parameter.integer(name, label)
                .space()
                .range(1, MOST)
                .slider(1, 60)
                .defaultValue(usual);
    }

    private static ParameterBuilder<Integer> capacity(int usual) {
        return space("capacity", "Capacity", usual).help("Space in the buffer, counting what is in service.");
    }

    /** Subtracts, since the sum of a large item and a large buffer may overflow. */
    static boolean fits(int size, int used, int capacity) {
        return size <= capacity - used;
    }
}
