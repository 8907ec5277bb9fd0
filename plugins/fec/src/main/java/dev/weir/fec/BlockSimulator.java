package dev.weir.fec;

import dev.weir.api.RandomStreams;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Sends one block after another over the channel. A step goes to the next lost packet, or to the end of the block. */
final class BlockSimulator implements SplittableSimulator<BlockSimulator> {
    private final Channel channel;
    private final int data;
    private final int parity;
    private final Counters counters;

    /** An exponential draw over this, rounded down, is the number of further packets that arrive before a loss. */
    private final double gapDecay;

    private boolean lastWasLost;
    private int sent;
    private int lost;
    private int dataLost;

    /** {@code byLosses} is the first of a counter for each count of losses in a block. */
    private record Counters(int blocks, int failed, int dataLost, int byLosses) {}

    private BlockSimulator(Channel channel, int data, int parity, Counters counters, RandomStreams random) {
        this.channel = channel;
        this.data = data;
        this.parity = parity;
        this.counters = counters;
        gapDecay = -Math.log1p(-channel.burstStarts());
        lastWasLost = random.arrivals().nextDouble() < channel.lossRate();
    }

    static Simulation describe(Simulation.Builder builder, Channel channel, int data, int parity) {
        int lossCounts = data + parity + 1;
        Counters counters =
                new Counters(builder.counter(), builder.counter(), builder.counter(), builder.counters(lossCounts));
        if (channel.mostLosses(data + parity) > parity) {
            builder.loss(Fec.BLOCK_LOSS, counters.failed, counters.blocks)
                    .loss(Fec.RESIDUAL_LOSS, totals -> totals[counters.dataLost] / totals[counters.blocks] / data);
        } else {
            builder.known(Fec.BLOCK_LOSS, 0).known(Fec.RESIDUAL_LOSS, 0);
        }
        // A run that ends within its first block would see nothing.
        return builder.warmUpAtLeast((long) (channel.lossRate() * lossCounts))
                .value(
                        Fec.BLOCK_DISTRIBUTION,
                        totals ->
                                Series.fromZero(Arrays.stream(totals, counters.byLosses, counters.byLosses + lossCounts)
                                        .map(blocks -> blocks == 0 ? 0 : blocks / totals[counters.blocks])
                                        .toArray()))
                .build(random -> new BlockSimulator(channel, data, parity, counters, random));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        int left = data + parity - sent;
        double arriving = left == 0 ? 0 : arrivalsBeforeNextLoss(random.arrivals());
        if (arriving < left) {
            sent += (int) arriving + 1;
            lost++;
            dataLost += sent <= data ? 1 : 0;
            lastWasLost = true;
        } else {
            lastWasLost &= left == 0;
            endBlock(tally);
        }
    }

    private double arrivalsBeforeNextLoss(RandomGenerator random) {
        if (lastWasLost && random.nextDouble() < channel.burstGoesOn()) {
            return 0;
        }
        return (lastWasLost ? 1 : 0) + Math.floor(random.nextExponential() / gapDecay);
    }

    private void endBlock(Tally tally) {
        tally.count(counters.blocks);
        tally.count(counters.byLosses + lost);
        if (lost > parity) {
            tally.count(counters.failed);
            tally.add(counters.dataLost, dataLost);
        }
        sent = 0;
        lost = 0;
        dataLost = 0;
    }

    @Override
    public void copyFrom(BlockSimulator other, RandomStreams random) {
        lastWasLost = other.lastWasLost;
        sent = other.sent;
        lost = other.lost;
        dataLost = other.dataLost;
    }

    @Override
    public int closeness(int gauge) {
        return Math.min(lost, parity + 1);
    }
}
