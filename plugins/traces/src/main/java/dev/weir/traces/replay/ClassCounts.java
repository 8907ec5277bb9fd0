package dev.weir.traces.replay;

import dev.weir.api.Occupancy;

/** So many items of each priority, to ask a scheme about. */
record ClassCounts(int low, int high) implements Occupancy {
    @Override
    public int classes() {
        return 2;
    }

    @Override
    public int of(int trafficClass) {
        return trafficClass == 0 ? low : high;
    }

    @Override
    public int total() {
        return low + high;
    }
}
