package dev.weir.traces.read;

import java.util.Random;
import java.util.function.DoubleConsumer;

/** Undoes a coarse clock as far as can be done: each arrival moves to a random instant within its tick. */
final class SpreadTies implements Trace.Origin {
    private final Trace.Origin file;
    private final ClockTicks ticks = new ClockTicks();
    private final boolean timed;

    /** Reads the file once to find its tick. */
    SpreadTies(Trace.Origin file, DoubleConsumer progress) {
        this.file = file;
        timed = file.read(ticks, done -> progress.accept(0)).timed();
    }

    @Override
    public TraceDescription read(DetailedSink sink, DoubleConsumer progress) {
        if (!timed) {
            return file.read(sink, progress);
        }
        // Every pass must see the same arrivals, whatever the study's seed.
        Random random = new Random(1);
        long tick = ticks.nanos();
        return file.read(
                        (nanos, size, trafficClass, flow, ecn, duration) -> sink.accept(
                                nanos + (long) (random.nextDouble() * (double) tick),
                                size,
                                trafficClass,
                                flow,
                                ecn,
                                duration),
                        progress)
                .withNote(
                        "The times are in " + ticks.name() + ", and each arrival was moved to a random instant within"
                                + " its tick. Real bursts that are shorter than a tick are lost by that, and would need more room.");
    }
}
