package dev.weir.dashboard;

import static java.util.Objects.requireNonNull;

import dev.weir.api.InputException;
import dev.weir.engine.Job;
import dev.weir.engine.ResultJson;
import dev.weir.engine.internal.format.JsonTrees;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The jobs that clients may ask about. One that nobody asks about for the length of its lease is cancelled and forgotten. */
final class Jobs {
    private static final int LONGEST_LEASE_SECONDS = 3600;
    private static final int MOST_FINISHED = 200;

    /** The finished jobs' results may hold about this many numbers. */
    private static final long MOST_KEPT = 6_000_000;

    private static final long NUMBERS_IN_A_RESULT = 250;

    /** Least recently asked about first. */
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private record Entry(Job job, Duration lease, long askedAt) {}

    static Duration lease(@Nullable String seconds) {
        if (seconds == null) {
            return Duration.ofMinutes(1);
        }
        if (!seconds.matches("[1-9]\\d{0,3}") || Integer.parseInt(seconds) > LONGEST_LEASE_SECONDS) {
            throw new InputException("lease", "must be a whole number of seconds from 1 to " + LONGEST_LEASE_SECONDS);
        }
        return Duration.ofSeconds(Integer.parseInt(seconds));
    }

    static Map<String, Object> state(String id, Job job) {
        if (!job.outcome().isDone()) {
            return JsonTrees.object("id", id, "state", "running", "progress", job.done(), "note", job.note());
        }
        if (job.outcome().isCancelled()) {
            return JsonTrees.object("id", id, "state", "cancelled");
        }
        Map<String, Object> state = JsonTrees.object("id", id);
        state.putAll(job.outcome()
                .handle((outcome, failure) -> failure == null
                        ? JsonTrees.object("state", "done", "result", ResultJson.of(outcome))
                        : failed(failure))
                .join());
        return state;
    }

    private static Map<String, Object> failed(Throwable failure) {
        Map<String, Object> state = JsonTrees.object("state", "failed");
        state.putAll(ResultJson.of(Failures.of(failure).errors()));
        return state;
    }

    synchronized String add(Job job, Duration lease) {
        String id = UUID.randomUUID().toString();
        entries.put(id, new Entry(job, lease, System.nanoTime()));
        expire();
        return id;
    }

    synchronized Job get(String id) {
        Entry entry = entries.remove(id);
        if (entry == null) {
            throw new Refusal(404, "job", "is unknown; a job that nobody asks about is forgotten after its lease");
        }
        entries.put(id, new Entry(entry.job, entry.lease, System.nanoTime()));
        return entry.job;
    }

    synchronized void expire() {
        List<String> newestFirst = new ArrayList<>(entries.keySet());
        Collections.reverse(newestFirst);
        int finished = 0;
        long kept = 0;
        for (String id : newestFirst) {
            Entry entry = requireNonNull(entries.get(id));
            boolean done = entry.job.outcome().isDone();
            boolean crowdedOut = done && (finished++ >= MOST_FINISHED || kept > MOST_KEPT);
            kept += done ? size(entry.job) : 0;
            if (crowdedOut || System.nanoTime() - entry.askedAt > entry.lease.toNanos()) {
                entry.job.cancel();
                entries.remove(id);
            }
        }
    }

    private static long size(Job finished) {
        return finished.outcome()
                .thenApply(outcome -> outcome.seriesValues()
                        + NUMBERS_IN_A_RESULT * outcome.results().size())
                .exceptionally(failure -> 0L)
                .join();
    }

    synchronized void cancelAll() {
        entries.values().forEach(entry -> entry.job.cancel());
    }
}
