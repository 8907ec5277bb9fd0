package dev.weir.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model or a choice that a plugin supplied.
 *
 * @param <P> the plugin's type
 * @param <I> its description's type
 */
public final class Loaded<P, I> {
    private final Supplier<P> plugin;
    private final Supplier<I> describer;
    private volatile @Nullable I info;
    private final String name;
    private final String jar;

    Loaded(Supplier<P> plugin, Supplier<I> describer, String name, String jar) {
        this.plugin = plugin;
        this.describer = describer;
        this.name = name;
        this.jar = jar;
    }

    /** Returns the plugin's object. */
    public P plugin() {
        return plugin.get();
    }

    /** Returns its description, as read when it was loaded. */
    public I info() {
        I known = info;
        if (known == null) {
            known = describer.get();
            info = known;
        }
        return known;
    }

    /** Returns its kind and id, such as "discard scheme pbs". No two in a catalog are the same. */
    public String name() {
        return name;
    }

    /** Returns the name of the jar that it came from. */
    public String jar() {
        return jar;
    }

    @Override
    public String toString() {
        return name + " (" + jar + ")";
    }
}
