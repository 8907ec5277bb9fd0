package dev.weir.traces.read;

import java.util.List;
import java.util.Optional;

/** Finds how finely a trace's clock ticks, and whether that is too coarse for the gaps between its arrivals. */
final class ClockTicks implements DetailedSink {
    private record Tick(long nanos, String name) {}

    private static final List<Tick> TICKS = List.of(
            new Tick(86_400_000_000_000L, "whole days"),
            new Tick(3_600_000_000_000L, "whole hours"),
            new Tick(60_000_000_000L, "whole minutes"),
            new Tick(1_000_000_000, "whole seconds"),
            new Tick(100_000_000, "tenths of a second"),
            new Tick(10_000_000, "hundredths of a second"),
            new Tick(1_000_000, "whole milliseconds"),
            new Tick(100_000, "steps of 100 microseconds"),
            new Tick(10_000, "steps of 10 microseconds"),
            new Tick(1000, "whole microseconds"),
            new Tick(1, "nanoseconds"));

    /** Poisson arrivals share a tick this often when it is a tenth of their mean gap. */
    private static final double MANY_TIES = 0.05;

    /** Ties under a tick this fine, and this far below the mean gap, are true batches. */
    private static final long FINE_TICK = 1_000_000;

    private static final int FINE_TICKS_IN_A_GAP = 100;

    /** With fewer different times, that all are whole minutes or the like may be chance. */
    private static final int FEWEST_STEPS = 3;

    /** The place of whole seconds in {@link #TICKS}. */
    private static final int WHOLE_SECONDS = 3;

    private int tick;
    private long previous;
    private long count;
    private long ties;

    @Override
    public void accept(long nanos, double size, int trafficClass, int flow, boolean ecn, double duration) {
        if (count++ > 0) {
            long gap = nanos - previous;
            ties += gap == 0 ? 1 : 0;
            while (tick < TICKS.size() - 1 && gap % TICKS.get(tick).nanos != 0) {
                tick++;
            }
        }
        previous = nanos;
    }

    private Tick tick() {
        return TICKS.get(count - 1 - ties < FEWEST_STEPS ? Math.max(tick, WHOLE_SECONDS) : tick);
    }

    /** Returns the nanoseconds in one tick. */
    long nanos() {
        return tick().nanos;
    }

    /** Returns the tick as a sentence names it, such as "whole seconds". */
    String name() {
        return tick().name;
    }

    /** Returns the warning for a clock that is too coarse for gaps with this mean, in nanoseconds. */
    Optional<String> warning(double meanGap) {
        boolean fine = nanos() == 1 || (nanos() < FINE_TICK && (double) (FINE_TICKS_IN_A_GAP * nanos()) < meanGap);
        if (fine || ties < 2 || (double) ties < MANY_TIES * (double) count) {
            return Optional.empty();
        }
        return Optional.of("The times are in " + name() + ", which is too coarse for the gaps: "
                + Math.round(100.0 * (double) ties / (double) count)
                + "% of the arrivals have the same time as the one before. That makes bursts that may not have happened."
                + " Record finer times, or set ties=spread to scatter the arrivals within each tick.");
    }
}
