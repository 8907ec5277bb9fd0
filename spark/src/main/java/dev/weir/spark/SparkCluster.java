package dev.weir.spark;

import static java.util.Objects.requireNonNull;

import dev.weir.api.InputException;
import dev.weir.engine.Catalog;
import dev.weir.engine.Cluster;
import dev.weir.engine.FileSource;
import dev.weir.engine.PluginException;
import dev.weir.engine.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Each task is a Spark job of its own, sent by a local thread. So progress and cancelling work as they do locally, and a job
 * that fails takes no other with it.
 */
final class SparkCluster implements Cluster {
    /** Enough tasks in flight to keep executors busy that join after the start. */
    private static final int LEAST_IN_FLIGHT = 256;

    private final JavaSparkContext spark;
    private final ExecutorWatch executors;
    private final Broadcast<ShippedPlugins> plugins;

    /** A task's own failure comes back as a value, since Spark would retry it and then wrap it beyond recognition. */
    private record Reply<T>(@Nullable T result, @Nullable RuntimeException failure) implements Serializable {}

    /** Returns once the executors have joined, since the engine divides a study by their number. */
    SparkCluster(JavaSparkContext spark, ExecutorWatch executors, ShippedPlugins plugins) {
        this.spark = spark;
        this.executors = executors;
        this.plugins = spark.broadcast(plugins);
        executors.awaitExecutors(this::slots);
    }

    @Override
    public int parallelism() {
        return Math.max(1, slots());
    }

    /** Spark's defaultParallelism will not do: it is 2 with no executor at all, and takes no notice of spark.task.cpus. */
    private int slots() {
        SparkContext context = spark.sc();
        return context.isStopped()
                ? 0
                : context.maxNumConcurrentTasks(context.resourceProfileManager().defaultResourceProfile());
    }

    @Override
    public FileSource files(FileSource local) {
        return (field, text) -> {
            try {
                return local.find(field, text);
            } catch (InputException missing) {
                if (TaskContext.get() == null) {
                    throw missing;
                }
                throw new InputException(
                        field,
                        "on a Spark executor, " + missing.errors().get(0).message()
                                + ". Files do not travel: put it at that path on every worker, or on a shared disk");
            }
        };
    }

    @Override
    public <T> List<T> run(Catalog catalog, List<? extends Task<T>> tasks, Consumer<T> onResult) {
        executors.restart();
        List<Task<T>> senders = tasks.stream()
                .<Task<T>>map(task -> unused -> send(catalog, task))
                .toList();
        return Workers.local(Math.max(LEAST_IN_FLIGHT, 2 * parallelism())).run(catalog, senders, onResult);
    }

    @Override
    public void close() {
        spark.close();
    }

    private <T> T send(Catalog catalog, Task<T> task) {
        Reply<T> reply;
        try {
            reply = await(submit(task));
        } catch (ExecutionException | TimeoutException | IllegalStateException lost) {
            return task.failed(catalog, new PluginException("Spark could not run a task: " + reason(lost), lost));
        }
        if (reply.failure() != null) {
            throw reply.failure();
        }
        return requireNonNull(reply.result());
    }

    /** Throws IllegalStateException if the cluster's manager has ended the application. */
    private <T> JavaFutureAction<List<Reply<T>>> submit(Task<T> task) {
        // A lambda that named the field would take this whole object to the executor.
        Broadcast<ShippedPlugins> shipped = plugins;
        // Without this a cancelled job is only forgotten, and its task keeps a core. It holds for this thread's jobs.
        spark.setInterruptOnCancel(true);
        return spark.parallelize(List.of(task), 1)
                .map(received -> execute(received, shipped.value()))
                .collectAsync();
    }

    private <T> T await(JavaFutureAction<List<T>> job) throws ExecutionException, TimeoutException {
        try {
            while (true) {
                try {
                    return job.get(1, TimeUnit.SECONDS).get(0);
                } catch (TimeoutException notYet) {
                    if (executors.hasGivenUp(slots())) {
                        throw new TimeoutException(executors.complaint());
                    }
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } finally {
            if (!job.isDone()) {
                job.cancel(true);
            }
        }
    }

    /** A failed job says only "Exception thrown by job". The reason is the first line of its cause, and a stack trace follows. */
    private static String reason(Exception lost) {
        Throwable told = lost instanceof ExecutionException && lost.getCause() != null ? lost.getCause() : lost;
        return String.valueOf(told.getMessage()).lines().findFirst().orElse(told.toString());
    }

    private static <T> Reply<T> execute(Task<T> task, ShippedPlugins plugins) {
        Catalog catalog = plugins.catalog();
        try {
            return new Reply<>(task.run(catalog), null);
        } catch (InputException | CancellationException expected) {
            return new Reply<>(null, expected);
        } catch (RuntimeException failed) {
            // Its class, or its cause's, may be one that only a plugin's loader knows.
            String reason = failed instanceof PluginException ? failed.getMessage() : failed.toString();
            return new Reply<>(null, new PluginException("on a Spark executor: " + reason, null));
        }
    }
}
