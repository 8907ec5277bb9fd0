package dev.weir.traces.read;

import dev.weir.api.InputException;
import java.util.function.DoubleConsumer;

/** Arrivals in order of time, held in memory if they are few and otherwise read again for each pass. */
public final class Trace {
    /** The most arrivals that are held in memory. */
    public static final int MOST_KEPT = 1 << 20;

    /** Something that can be read from its start any number of times. */
    @FunctionalInterface
    public interface Origin {
        /** Passes on the arrivals in the order in which they are written. */
        TraceDescription read(DetailedSink sink, DoubleConsumer progress);
    }

    private final Origin origin;
    private final boolean detailed;
    private final int mostKept;
    private final FirstPass survey;
    private final TraceDescription description;

    /** Reads the arrivals for the first time, and keeps them if there are at most {@code mostKept}. */
    public Trace(Origin file, ReadOptions options, int mostKept, DoubleConsumer progress) {
        this.mostKept = mostKept;
        detailed = options.wantsDetails();
        boolean spread = options.is(ReadOptions.TIES, "spread");
        origin = spread ? new SpreadTies(file, progress) : file;
        survey = new FirstPass(mostKept, detailed);
        TraceDescription found = origin.read(survey, progress);
        if (survey.count == 0) {
            throw new InputException(
                    ReadOptions.TRACE, ("holds no arrivals. " + String.join(" ", found.warnings())).strip());
        }
        if (nanos() < 0) {
            throw new InputException(ReadOptions.TRACE, "spans more than 292 years; check the times and timeUnit");
        }
        ClockTicks ticks = survey.ticks;
        if (survey.outOfOrder > 0 && survey.kept != null) {
            survey.kept.sort();
            ticks = new ClockTicks();
            survey.kept.send(Math.min(survey.kept.count(), FirstPass.TICKS_JUDGED), ticks);
        }
        // Spreading and going back from the ends put arrivals out of order by design.
        if (survey.outOfOrder > 0 && !spread && !options.is(ReadOptions.TIME_VALUES, "ends")) {
            found = found.withWarning("Found " + Wording.count(survey.outOfOrder, "arrival")
                    + " out of order, earlier than the one before. The trace was sorted by time.");
        }
        description = found.timed()
                ? ticks.warning((double) nanos() / (double) survey.count)
                        .map(found::withWarning)
                        .orElse(found)
                : found;
    }

    /** Passes every arrival to a sink, with times counted from the first. */
    public void forEach(Sink sink, DoubleConsumer progress) {
        send((nanos, size, trafficClass, flow, ecn, duration) -> sink.accept(nanos, size, trafficClass), progress);
    }

    /** Does as {@link #forEach}, with flows, ECN and durations. The trace must have been read in detail. */
    public void forEachInDetail(DetailedSink sink, DoubleConsumer progress) {
        if (!detailed) {
            throw new IllegalStateException("the trace was read without details");
        }
        send(sink, progress);
    }

    private void send(DetailedSink sink, DoubleConsumer progress) {
        InOrder ordered = new InOrder(sink);
        if (survey.kept != null) {
            survey.kept.send(survey.kept.count(), ordered);
        } else if (survey.outOfOrder == 0) {
            origin.read(ordered, progress);
        } else {
            readSorting(ordered, progress);
        }
        if (ordered.count != survey.count) {
            throw changed();
        }
    }

    private void readSorting(DetailedSink sink, DoubleConsumer progress) {
        StoredArrivals window = new StoredArrivals(detailed);
        origin.read(
                (nanos, size, trafficClass, flow, ecn, duration) -> {
                    window.accept(nanos, size, trafficClass, flow, ecn, duration);
                    if (window.count() == mostKept) {
                        window.sort();
                        window.send(mostKept / 2, sink);
                        window.removeFirst(mostKept / 2);
                    }
                },
                progress);
        window.sort();
        window.send(window.count(), sink);
    }

    private static InputException changed() {
        return new InputException(
                ReadOptions.TRACE, "changed while it was being read; use a copy that is not being written");
    }

    /** Shifts the times, and holds a second reading to what the first one found. */
    private final class InOrder implements DetailedSink {
        private final DetailedSink sink;
        private long previous = survey.earliest;
        private long count;

        InOrder(DetailedSink sink) {
            this.sink = sink;
        }

        @Override
        public void accept(long nanos, double size, int trafficClass, int flow, boolean ecn, double duration) {
            if (nanos > survey.latest || ++count > survey.count) {
                throw changed();
            }
            if (nanos < previous) {
                throw new InputException(
                        ReadOptions.TRACE,
                        "has " + survey.count + " arrivals, too many to sort in memory, and some are over "
                                + mostKept / 2
                                + " places out of order; sort it by time first (reordercap does so for a capture)");
            }
            previous = nanos;
            sink.accept(nanos - survey.earliest, size, trafficClass, flow, ecn, duration);
        }
    }

    /** Returns the number of arrivals; at least 1. */
    public long count() {
        return survey.count;
    }

    /** Returns the number of arrivals in a class. */
    public long count(int trafficClass) {
        return trafficClass == 1 ? survey.high : survey.count - survey.high;
    }

    /** Returns the nanoseconds from the first arrival to the last. */
    public long nanos() {
        return survey.latest - survey.earliest;
    }

    /** Returns the seconds from the first arrival to the last. */
    public double seconds() {
        return (double) nanos() / 1e9;
    }

    /** Returns one over the mean gap, if the trace lasts any time. */
    public double rate() {
        return (double) (survey.count - 1) / seconds();
    }

    /** Returns the mean size. */
    public double meanSize() {
        return survey.totalSize / (double) survey.count;
    }

    /** Returns the largest size. */
    public double largestSize() {
        return survey.largest;
    }

    /** Says whether every size is a whole number. */
    public boolean hasWholeSizes() {
        return survey.wholeSizes;
    }

    /** Returns what the file turned out to hold, with all that a user should know about how it was read. */
    public TraceDescription description() {
        return description;
    }

    /** Returns how many arrivals are held in memory. */
    public int kept() {
        return survey.kept == null ? 0 : survey.kept.count();
    }
}
