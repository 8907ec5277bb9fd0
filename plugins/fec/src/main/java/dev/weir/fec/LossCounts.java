package dev.weir.fec;

import dev.weir.api.Cancellation;
import java.util.Arrays;

/**
 * How many packets of a block are lost. The block is followed packet by packet, with the probability of each count of
 * losses so far kept apart by the fate of the last packet:
 *
 * <pre>
 * arrived'[k]  = arrived[k] * gapGoesOn   + lost[k] * burstEnds
 * lost'[k + 1] = arrived[k] * burstStarts + lost[k] * burstGoesOn
 * </pre>
 *
 * <p>This is the forward recursion of the channel's two-state Markov chain. It never subtracts, so the smallest
 * probability is as accurate as the largest. Counts too unlikely to show in any result are dropped from both ends, which
 * saves time and keeps the arithmetic clear of slow subnormal numbers.
 */
final class LossCounts {
    /** All probabilities are held times this, so that those near 1e-300 are far from underflow. */
    private static final double SCALE = 0x1p900;

    /** A probability of about 1e-331. */
    private static final double NEGLIGIBLE = 0x1p-200;

    private final Channel channel;
    private final double[] arrived;
    private final double[] lost;
    private int fewest;
    private int most;

    /** Starts before the first of at most so many packets, on a channel that has been running for long. */
    LossCounts(Channel channel, int packets) {
        this.channel = channel;
        arrived = new double[packets + 1];
        lost = new double[packets + 1];
        arrived[0] = SCALE * (1 - channel.lossRate());
        lost[0] = SCALE * channel.lossRate();
    }

    LossCounts send(int packets) {
        for (int packet = 0; packet < packets; packet++) {
            Cancellation.check();
            sendOne();
            while (most > fewest && clearIfNegligible(most)) {
                most--;
            }
            while (fewest < most && clearIfNegligible(fewest)) {
                fewest++;
            }
        }
        return this;
    }

    /**
     * Returns a copy in which each probability is multiplied by its count of losses so far. After more packets, its
     * {@link #above} is the mean of the losses up to now, counting only the blocks that end above the limit.
     */
    LossCounts weightedByLosses() {
        LossCounts weighted = new LossCounts(channel, lost.length - 1);
        Arrays.setAll(weighted.arrived, count -> count * arrived[count]);
        Arrays.setAll(weighted.lost, count -> count * lost[count]);
        weighted.fewest = fewest;
        weighted.most = most;
        return weighted;
    }

    /** Returns the probability of more than so many losses. */
    double above(int limit) {
        double sum = 0;
        for (int count = most; count > limit; count--) {
            sum += arrived[count] + lost[count];
        }
        return sum / SCALE;
    }

    /** Returns the probability of each count of losses. */
    double[] distribution() {
        double[] probabilities = new double[lost.length];
        Arrays.setAll(probabilities, count -> Math.min(1, (arrived[count] + lost[count]) / SCALE));
        return probabilities;
    }

    private void sendOne() {
        double gapGoesOn = channel.gapGoesOn();
        double burstEnds = channel.burstEnds();
        double burstStarts = channel.burstStarts();
        double burstGoesOn = channel.burstGoesOn();
        for (int count = most; count >= fewest; count--) {
            lost[count + 1] = arrived[count] * burstStarts + lost[count] * burstGoesOn;
            arrived[count] = arrived[count] * gapGoesOn + lost[count] * burstEnds;
        }
        lost[fewest] = 0;
        most++;
    }

    private boolean clearIfNegligible(int count) {
        boolean negligible = arrived[count] + lost[count] < NEGLIGIBLE;
        if (negligible) {
            arrived[count] = 0;
            lost[count] = 0;
        }
        return negligible;
    }
}
