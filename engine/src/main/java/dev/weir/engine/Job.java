package dev.weir.engine;

import dev.weir.engine.internal.plugin.Threads;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A study that runs in the background. */
public final class Job {
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private volatile double done;
    private volatile boolean hurried;
    private volatile String note = "";

    @SuppressWarnings("FutureReturnValueIgnored") // The stages only clean up; callers see failures in outcome().
    Job(Function<Progress, Outcome> study, Duration timeout) {
        AtomicBoolean ended = new AtomicBoolean();
        Thread thread = Threads.start("weir-job", () -> {
            try {
                Outcome result = study.apply(new Progress() {
                    @Override
                    public void report(double share, String text) {
                        done = share;
                        note = text;
                    }

                    @Override
                    public boolean isHurried() {
                        return hurried;
                    }
                });
                ended.set(true);
                outcome.complete(result);
            } catch (Throwable failure) {
                ended.set(true);
                outcome.completeExceptionally(failure);
            }
        });
        outcome.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS).whenComplete((result, failure) -> {
            if (!ended.get()) {
                Threads.stop(thread);
            }
        });
    }

    /**
     * Returns the outcome to come. It fails as {@link Engine#run} throws, or with a {@link TimeoutException}.
     * Cancelling it stops the work.
     */
    public CompletableFuture<Outcome> outcome() {
        return outcome;
    }

    /** Waits until the study has ended in any way, but no longer than this. Returns whether it has. */
    public boolean await(Duration patience) throws InterruptedException {
        try {
            outcome.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | CancellationException | TimeoutException failedOrNotYet) {
            return outcome.isDone();
        }
    }

    /** Ends the time budget of the simulation or search under way, so that the outcome is the estimate so far. */
    public void hurry() {
        hurried = true;
    }

    /** Stops the work and frees the processor. */
    public void cancel() {
        outcome.cancel(true);
    }

    /** Returns the estimated share of the work that is done. */
    public double done() {
        return done;
    }

    /** Returns a few words on what is going on. */
    public String note() {
        return note;
    }
}
