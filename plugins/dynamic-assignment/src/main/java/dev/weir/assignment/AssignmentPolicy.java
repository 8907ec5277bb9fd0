package dev.weir.assignment;

import java.util.Arrays;
import java.util.Locale;

/** How a new packet is given its link. */
enum AssignmentPolicy {
    /** Ozawa and Asaka's: a shortest queue, but a class with cells present keeps its link while no link is idle. */
    PAPER,
    SHORTEST_QUEUE,
    RANDOM,
    BY_CLASS;

    static AssignmentPolicy named(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static String[] ids() {
        return Arrays.stream(values()).map(AssignmentPolicy::id).toArray(String[]::new);
    }

    private String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
