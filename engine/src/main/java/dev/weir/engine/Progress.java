package dev.weir.engine;

/** Hears how far a study has come. It may be called often and from any thread. */
@FunctionalInterface
public interface Progress {
    /** Hears nothing. */
    Progress NONE = (done, note) -> {};

    /**
     * Reports progress.
     *
     * @param done the estimated share of the work that is done, from 0 to 1
     * @param note a few words on what is going on; may be empty
     */
    void report(double done, String note);

    /** Says whether the user would now rather have the estimate so far than wait. Time budgets then end at once. */
    default boolean isHurried() {
        return false;
    }
}
