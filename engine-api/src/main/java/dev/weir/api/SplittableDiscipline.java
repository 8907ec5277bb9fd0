package dev.weir.api;

/**
 * A discipline that can be copied, which lets a simulation reach rare losses by following several copies of a run.
 *
 * @param <D> the implementing class
 */
public interface SplittableDiscipline<D extends SplittableDiscipline<D>> extends Discipline {
    /** Takes over another's state, without allocating. The host copies the buffer, in which items keep their numbers. */
    void copyFrom(D other);
}
