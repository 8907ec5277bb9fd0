package dev.weir.traces.read;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;

/** The traces that work before a user has a file: 20,000 packets at about 7 Mbit/s, a quarter of high priority. */
public final class Examples {
    static final String BURSTY = "bursty-link";
    static final String STEADY = "steady-link";

    private static final int PACKETS = 20_000;
    private static final int[] SIZES = {64, 64, 64, 64, 64, 576, 576, 1500, 1500, 1500};
    private static final double STEADY_RATE = 1400;
    private static final double QUIET_RATE = 1000;
    private static final double BURST_RATE = 3400;
    private static final double MEAN_QUIET = 0.1;
    private static final double MEAN_BURST = 0.02;

    private Examples() {}

    /** Passes on the arrivals of an example. */
    public static TraceDescription generate(String name, ReadOptions options, DetailedSink sink) {
        // Random and StrictMath are specified to the bit, so an example is the same everywhere.
        Random random = new Random(1);
        boolean bursting = false;
        double now = 0;
        for (int sent = 0; sent < PACKETS; ) {
            double rate = name.equals(STEADY) ? STEADY_RATE : bursting ? BURST_RATE : QUIET_RATE;
            double events = rate + 1 / (bursting ? MEAN_BURST : MEAN_QUIET);
            now -= StrictMath.log(1 - random.nextDouble()) / events;
            if (random.nextDouble() * events < rate) {
                sink.accept(Math.round(now * 1e9), SIZES[random.nextInt(SIZES.length)], random.nextInt(4) == 0 ? 1 : 0);
                sent++;
            } else {
                bursting = !bursting;
            }
        }
        List<String> unused = options.given().keySet().stream()
                .filter(option -> !option.equals(ReadOptions.TIES))
                .map(option -> "A generated example is not read from a file, so " + option + " was not used.")
                .toList();
        return TraceDescription.ofPackets(OptionalDouble.empty(), List.of(), unused);
    }
}
