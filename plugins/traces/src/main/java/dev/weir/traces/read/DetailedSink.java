package dev.weir.traces.read;

/** Receives arrivals with all that a file tells of them. */
@FunctionalInterface
public interface DetailedSink {
    /**
     * Takes one arrival. The first three values are those of a {@link Sink}.
     *
     * @param flow counted from 0 in the order in which the file shows them; 0 if it tells no flows apart
     * @param ecn whether the sender speaks ECN, and so heeds a mark in place of a drop
     * @param duration the seconds that it took to serve; NaN if the file does not say
     */
    void accept(long nanos, double size, int trafficClass, int flow, boolean ecn, double duration);

    /** Takes an arrival of which no more is known. */
    default void accept(long nanos, double size, int trafficClass) {
        accept(nanos, size, trafficClass, 0, false, Double.NaN);
    }
}
