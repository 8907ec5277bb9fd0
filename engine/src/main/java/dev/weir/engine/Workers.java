package dev.weir.engine;

import dev.weir.engine.internal.run.LocalWorkers;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where a study's points and a simulation's replications are computed. A task's result depends on the task alone, so
 * every implementation gives the same numbers.
 */
public interface Workers {
    /**
     * A piece of work that can be sent to another process.
     *
     * @param <T> its result, which is serializable
     */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        /** Does the work with these plugins. */
        T run(Catalog catalog);

        /** Returns what stands in for the result when a cluster gave this task up. By default nothing can, and the failure is thrown. */
        default T failed(Catalog catalog, PluginException failure) {
            throw failure;
        }
    }

    /** Returns how many tasks run at once. */
    int parallelism();

    /**
     * Runs the tasks and returns their results in the tasks' order. It throws what a task throws, and
     * {@link CancellationException} when the calling thread is interrupted.
     *
     * @param onResult told of each result, on any thread; it may throw to end the run
     */
    <T> List<T> run(Catalog catalog, List<? extends Task<T>> tasks, Consumer<T> onResult);

    /** Returns workers on all of this machine's cores. */
    static Workers local() {
        return local(Runtime.getRuntime().availableProcessors());
    }

    /** Returns workers on so many threads. */
    static Workers local(int threads) {
        return new LocalWorkers(threads);
    }
}
