package dev.weir.engine.internal.plugin;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Starts the threads that run plugins' code, and gets rid of those that will not end. */
public final class Threads {
    private static final long GRACE_MILLIS = 3000;
    private static final long POLL_NANOS = 50_000_000;

    private Threads() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /**
     * Does some work on a thread of its own, so that not even one endless step of it can outlast the time allowed.
     *
     * @param hurry says when to stop waiting although there is time left
     * @return what the work returned, or nothing if it had to be stopped; what it throws is thrown here
     */
    public static <T> Optional<T> within(double seconds, BooleanSupplier hurry, Callable<T> work) {
        long start = System.nanoTime();
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = start("weir-timed", task);
        try {
            while (true) {
                long left = (long) (seconds * 1e9) - (System.nanoTime() - start);
                try {
                    return Optional.of(task.get(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS));
                } catch (TimeoutException notYet) {
                    if (left <= POLL_NANOS || hurry.getAsBoolean()) {
                        return Optional.empty();
                    }
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } catch (ExecutionException failed) {
            throw unchecked(failed);
        } finally {
            if (!task.isDone()) {
                stop(thread);
            }
        }
    }

    /** Returns what work on another thread threw, for throwing it on this one; an {@link Error} is thrown at once. */
    public static RuntimeException unchecked(ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
            throw error;
        }
        return failed.getCause() instanceof RuntimeException thrown
                ? thrown
                : new IllegalStateException(failed.getCause());
    }

    /** Interrupts a thread and returns at once. If it has not ended a little later, it is stopped by force. */
    public static void stop(Thread thread) {
        thread.interrupt();
        CompletableFuture.delayedExecutor(GRACE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> {
                    if (thread.isAlive()) {
                        kill(thread);
                    }
                });
    }

    /** Plugins are stateless, so little is left half done. Java 20 withdrew Thread.stop; there the thread is abandoned. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void kill(Thread thread) {
        try {
            Thread.class.getMethod("stop").invoke(thread);
        } catch (ReflectiveOperationException withdrawn) {
            thread.setPriority(Thread.MIN_PRIORITY);
        }
    }
}
