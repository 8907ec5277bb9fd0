package dev.weir.api;

/**
 * A family of schemes with a memory, such as {@code codel(target,interval)}. Unlike a plain rule, one may keep state,
 * read the clock, drop or mark at either end of the queue, and choose what is served next. It can be simulated and
 * replayed, but not solved exactly.
 *
 * <p>Name the class in {@code META-INF/services/dev.weir.api.DiscardScheme}, as for any scheme.
 */
public interface StatefulScheme extends DiscardScheme {
    @Override
    StatefulRule create(Arguments arguments);
}
