package dev.weir.traces.read.file;

import dev.weir.api.Arguments;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.ReadOptions.Purpose;
import dev.weir.traces.read.Trace;
import java.util.function.DoubleConsumer;

/** Reads the trace that a model's arguments name, or finds it among those read lately. */
public final class TraceFiles {
    private TraceFiles() {}

    /** Reads times, sizes and classes. This is the fastest way. */
    public static Trace read(Arguments arguments, DoubleConsumer progress) {
        return read(arguments, Purpose.PLAIN, progress);
    }

    /** Reads the same arrivals with their flows, ECN and durations, for {@link Trace#forEachInDetail}. */
    public static Trace readInDetail(Arguments arguments, DoubleConsumer progress) {
        return read(arguments, Purpose.DETAILED, progress);
    }

    /**
     * Reads a request log in detail, with its durations as the sizes even if it has sizes too.
     *
     * @throws InputException if the file has no durations
     */
    public static Trace readDurations(Arguments arguments, DoubleConsumer progress) {
        Trace trace = read(arguments, Purpose.DURATIONS, progress);
        if (!trace.description().hasDurations()) {
            throw new InputException(
                    ReadOptions.TRACE, "has no service durations; give a request log that has a column of them");
        }
        return trace;
    }

    private static Trace read(Arguments arguments, Purpose purpose, DoubleConsumer progress) {
        ReadOptions options = new ReadOptions(ReadOptions.of(arguments).given(), purpose);
        return TraceCache.SHARED.get(arguments.get(ReadOptions.TRACE), options, progress);
    }
}
