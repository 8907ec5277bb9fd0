package dev.weir.spark;

import dev.weir.api.InputException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;

/**
 * Knows how many tasks the executors can run at once, and gives up if that stays at none. Spark itself starts work before any
 * executor has registered, and waits for ever for one that no worker is large enough to start.
 */
final class ExecutorWatch {
    static final String PATIENCE_PROPERTY = "weir.spark.wait";

    private static final String USUAL_PATIENCE_SECONDS = "120";
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[\\s*(\\d{1,4})\\s*,\\s*(\\d{1,4})\\s*,.*");
    private static final String EXECUTOR_CORES = "spark.executor.cores";
    private static final String EXECUTOR_MEMORY = "spark.executor.memory";
    private static final String TASK_CORES = "spark.task.cpus";
    private static final String ALL_CORES = "spark.cores.max";
    private static final int POLL_MILLIS = 50;

    /** A cluster of unknown size is taken to be complete once no executor has joined for this long. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private final SparkConf settings;
    private final Duration patience;
    private final int expectedSlots;
    private volatile long waitingSince = System.nanoTime();

    /** Refuses settings that can be seen not to fit the cluster before it is started. */
    ExecutorWatch(SparkConf settings) {
        this.settings = settings;
        String seconds = System.getProperty(PATIENCE_PROPERTY, USUAL_PATIENCE_SECONDS);
        if (!seconds.matches("[1-9]\\d{0,8}")) {
            throw new InputException(
                    PATIENCE_PROPERTY, "must be a whole number of seconds from 1, not '" + seconds + "'");
        }
        patience = Duration.ofSeconds(Long.parseLong(seconds));
        expectedSlots = expectedSlots();
    }

    /** Returns the tasks at once that the cluster will offer, or 0 if only its manager knows. */
    private int expectedSlots() {
        String master = settings.get("spark.master");
        Matcher local = LOCAL_CLUSTER.matcher(master);
        if (!local.matches()) {
            return master.startsWith("local") ? 1 : 0;
        }
        int workerCores = Integer.parseInt(local.group(2));
        int executorCores = cores(EXECUTOR_CORES, workerCores);
        int taskCores = cores(TASK_CORES, 1);
        if (Math.max(executorCores, taskCores) > workerCores) {
            throw new InputException(
                    "--spark",
                    "no worker of " + master + " has the " + Math.max(executorCores, taskCores) + " cores that "
                            + (executorCores > workerCores ? EXECUTOR_CORES : TASK_CORES) + " asks for; each has "
                            + workerCores);
        }
        return settings.contains(ALL_CORES) || settings.contains(EXECUTOR_MEMORY)
                ? 0
                : Integer.parseInt(local.group(1))
                        * (workerCores / Math.max(1, executorCores))
                        * (executorCores / taskCores);
    }

    private int cores(String setting, int usual) {
        String text = settings.get(setting, Integer.toString(usual)).strip();
        if (settings.contains(setting) && !text.matches("[1-9]\\d{0,5}")) {
            throw new InputException(setting, "must be a whole number from 1, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    /** Waits until the executors have joined. Those of a cluster that starts them on demand are not waited for. */
    void awaitExecutors(IntSupplier slots) {
        if (settings.getBoolean("spark.dynamicAllocation.enabled", false)) {
            return;
        }
        restart();
        for (int seen = 0; seen == 0 || seen < expectedSlots || expectedSlots == 0; pause()) {
            int now = slots.getAsInt();
            if (now > seen) {
                seen = now;
                restart();
            } else if (waited(seen > 0 && expectedSlots == 0 ? QUIET : patience)) {
                if (seen == 0) {
                    throw new IllegalStateException(complaint());
                }
                return;
            }
        }
    }

    /** Starts the wait for an executor afresh. */
    void restart() {
        waitingSince = System.nanoTime();
    }

    /** Says whether there has been no executor for too long, given the tasks at once that they offer now. */
    boolean hasGivenUp(int slots) {
        if (slots > 0) {
            restart();
        }
        return slots == 0 && waited(patience);
    }

    /** Says what was waited for, and what may help. */
    String complaint() {
        String asked = Stream.of(EXECUTOR_CORES, TASK_CORES, ALL_CORES, EXECUTOR_MEMORY)
                .filter(settings::contains)
                .map(setting -> setting + "=" + settings.get(setting))
                .collect(Collectors.joining(", "));
        return "Spark at " + settings.get("spark.master") + " had no executor to run a task for "
                + patience.toSeconds()
                + " s. Either no worker has the cores and memory asked for"
                + (asked.isEmpty() ? "" : " (" + asked + ")")
                + ", or the cluster is busy. To wait longer, set JAVA_OPTS=-D"
                + PATIENCE_PROPERTY + "=SECONDS.";
    }

    private boolean waited(Duration time) {
        return System.nanoTime() - waitingSince > time.toNanos();
    }

    private static void pause() {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        }
    }
}
