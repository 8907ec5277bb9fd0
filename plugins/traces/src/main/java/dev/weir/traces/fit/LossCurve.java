package dev.weir.traces.fit;

/** The share of some traffic that tail drop loses, by the capacity of the buffer, which counts those in service. */
@FunctionalInterface
interface LossCurve {
    /** Returns the loss at each capacity. Several are asked at once because one reading of a file can serve them all. */
    double[] at(int... capacities);
}
