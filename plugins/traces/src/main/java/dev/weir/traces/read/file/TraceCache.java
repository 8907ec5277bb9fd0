package dev.weir.traces.read.file;

import dev.weir.api.DataFile;
import dev.weir.api.InputException;
import dev.weir.traces.read.Examples;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;

/** The traces read lately, since a sweep or a search replays one file many times. */
final class TraceCache {
    static final TraceCache SHARED = new TraceCache();

    private static final int MOST_TRACES = 16;
    private static final int MOST_ARRIVALS = 2 * Trace.MOST_KEPT;

    private record Key(DataFile file, List<Object> version, ReadOptions options) {}

    /** Threads that want the same trace wait for the first of them to read it. */
    private static final class Slot {
        final ReentrantLock reading = new ReentrantLock();
        volatile SoftReference<Trace> trace = new SoftReference<>(null);
    }

    private final Map<Key, Slot> slots = new LinkedHashMap<>(MOST_TRACES, 0.75f, true);

    Trace get(DataFile file, ReadOptions options, DoubleConsumer progress) {
        Slot slot = slot(new Key(file, file.path().map(TraceCache::version).orElse(List.of()), options));
        try {
            slot.reading.lockInterruptibly();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        }
        try {
            Trace trace = slot.trace.get();
            if (trace == null) {
                trace = new Trace(origin(file, options), options, Trace.MOST_KEPT, progress);
                slot.trace = new SoftReference<>(trace);
            }
            return trace;
        } finally {
            slot.reading.unlock();
            trim();
        }
    }

    private static Trace.Origin origin(DataFile file, ReadOptions options) {
        return (sink, progress) -> file.path().isPresent()
                ? FileFormats.read(file.path().get(), options, sink, progress)
                : Examples.generate(file.name(), options, sink);
    }

    private static List<Object> version(Path path) {
        try {
            BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class);
            return List.of(facts.size(), facts.lastModifiedTime(), String.valueOf(facts.fileKey()));
        } catch (IOException gone) {
            throw new InputException(ReadOptions.TRACE, "can no longer be read");
        }
    }

    private synchronized Slot slot(Key key) {
        return slots.computeIfAbsent(key, unused -> new Slot());
    }

    private synchronized void trim() {
        while (slots.size() > MOST_TRACES
                || slots.values().stream().mapToLong(TraceCache::kept).sum() > MOST_ARRIVALS) {
            slots.remove(slots.keySet().iterator().next());
        }
    }

    private static long kept(Slot slot) {
        Trace trace = slot.trace.get();
        return trace == null ? 0 : trace.kept();
    }
}
