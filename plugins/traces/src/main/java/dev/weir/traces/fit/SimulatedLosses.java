package dev.weir.traces.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * What fitted traffic loses at each size of buffer, from one long sample of it. A large buffer overflows too seldom in
 * the sample to be measured, so beyond the last trusted size the loss is divided by {@code exp(decay)} for each further
 * place; see {@link TailDecay}.
 *
 * <p>That rate holds only for large buffers. Before it, the loss of regular traffic can stay level and then drop at once.
 * So for regular traffic the sample is followed up to the last size that loses anything, and the decay starts there.
 */
final class SimulatedLosses implements LossCurve {
    /** A loss is trusted if it comes from this many overflows, each of about 1 + 1/decay arrivals. */
    private static final double TRUSTED_OVERFLOWS = 50;

    /** A loss this large is trusted anyway, since the tail has hardly begun there. */
    private static final double PLENTY = 0.02;

    /** Below this decay, the loss of random traffic falls evenly, and the sample's rare overflows would only add noise. */
    private static final double GENTLE = 1;

    private final ReplayedLosses sample;
    private final Map<Integer, Double> seenAt = new HashMap<>();
    private final boolean isRegular;
    private final double arrivals;
    private final int servers;
    private final double decay;
    private final double rarestTrusted;

    /** The last buffer whose loss is trusted; 0 until it is needed, since it takes a search. */
    private int trusted;

    private double trustedLoss;

    SimulatedLosses(Workload workload, boolean periodic, int servers, double decay) {
        isRegular = periodic || decay > GENTLE;
        this.servers = servers;
        this.decay = decay;
        sample = new ReplayedLosses(workload, servers);
        arrivals = (double) workload.count();
        rarestTrusted = Math.min(PLENTY, TRUSTED_OVERFLOWS * (1 + 1 / decay) / arrivals);
    }

    @Override
    public double[] at(int... capacities) {
        return Arrays.stream(capacities).mapToDouble(this::loss).toArray();
    }

    private double loss(int capacity) {
        if (isRegular) {
            return Math.max(seen(capacity), pastLastLoss(capacity));
        }
        boolean isPastTrusted = trusted > 0 && capacity > trusted;
        return isPastTrusted || seen(capacity) <= rarestTrusted ? tail(capacity) : seen(capacity);
    }

    private double seen(int capacity) {
        return seenAt.computeIfAbsent(capacity, unused -> sample.at(capacity)[0]);
    }

    private double tail(int capacity) {
        if (trusted == 0) {
            trusted = Math.max(servers, sample.search(0).smallest(rarestTrusted)[0] - 1);
            // Many workers may never all be busy in a sample, and still lose something in the long run.
            trustedLoss = Math.max(seen(trusted), 1 / arrivals);
        }
        return trustedLoss * Math.exp(-decay * Math.max(0, capacity - trusted));
    }

    private double pastLastLoss(int capacity) {
        return Math.exp(-decay * Math.max(0, capacity + 1 - sample.largest())) / arrivals;
    }
}
