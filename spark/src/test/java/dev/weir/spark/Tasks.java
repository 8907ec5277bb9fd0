package dev.weir.spark;

import dev.weir.engine.FileSource;
import dev.weir.engine.Workers.Task;
import java.io.File;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Tasks for the tests, apart from them because executors have no JUnit. They tell of their progress by making folders. */
final class Tasks {
    private Tasks() {}

    /** Returns so many tasks, none of which ends before all have begun. Each gives the id of its process. */
    static List<Task<Long>> meeting(int count, File marks) {
        return IntStream.range(0, count)
                .<Task<Long>>mapToObj(task -> catalog -> {
                    new File(marks, "task" + task).mkdir();
                    await(() -> IntStream.range(0, count).allMatch(other -> new File(marks, "task" + other).exists()));
                    return ProcessHandle.current().pid();
                })
                .toList();
    }

    /** Returns a task that runs until it is interrupted, and one that ends at once. */
    static List<Task<Boolean>> endlessAndQuick(File started, File interrupted) {
        Task<Boolean> endless = catalog -> {
            started.mkdir();
            await(() -> false);
            return interrupted.mkdir();
        };
        return List.of(endless, catalog -> true);
    }

    static List<Task<String>> finding(FileSource files, String path) {
        return List.of(catalog -> files.find("trace", path).name());
    }

    /** Returns when the condition holds or the thread is interrupted. */
    static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(20_000_000);
        }
    }
}
