package dev.weir.traces.read;

/** Receives the arrivals of a trace. */
@FunctionalInterface
public interface Sink {
    /**
     * Takes one arrival.
     *
     * @param nanos its time; from a {@link Trace}, counted from the first arrival
     * @param size in the file's unit, or in seconds if it is a duration
     * @param trafficClass 0 for low priority, 1 for high
     */
    void accept(long nanos, double size, int trafficClass);
}
