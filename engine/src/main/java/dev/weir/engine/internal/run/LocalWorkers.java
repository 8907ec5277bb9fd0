package dev.weir.engine.internal.run;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.engine.Catalog;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.plugin.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Threads of this process. Each run has its own, so a plugin that hangs in one study cannot starve another. */
public record LocalWorkers(int parallelism) implements Workers {
    public LocalWorkers {
        if (parallelism < 1) {
            throw new InputException("threads", "must be a whole number from 1, not " + parallelism);
        }
    }

    @Override
    public <T> List<T> run(Catalog catalog, List<? extends Task<T>> tasks, Consumer<T> onResult) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks.size());
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                Cancellation.check();
                results.set(i, tasks.get(i).run(catalog));
                onResult.accept(results.get(i));
            }
        };
        int threads = Math.min(parallelism, tasks.size());
        if (threads <= 1) {
            drain.run();
        } else {
            inParallel(threads, drain);
        }
        return IntStream.range(0, tasks.size()).mapToObj(results::get).toList();
    }

    private static void inParallel(int count, Runnable work) {
        List<Thread> threads = new ArrayList<>();
        var finished = new ExecutorCompletionService<Boolean>(task -> threads.add(Threads.start("weir-worker", task)));
        int running = 0;
        try {
            for (; running < count; running++) {
                Future<Boolean> unused = finished.submit(work, true);
            }
            for (; running > 0; running--) {
                finished.take().get();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } catch (ExecutionException failed) {
            throw Threads.unchecked(failed);
        } finally {
            if (running > 0) {
                threads.forEach(Threads::stop);
            }
        }
    }
}
