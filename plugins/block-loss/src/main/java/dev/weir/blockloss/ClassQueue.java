package dev.weir.blockloss;

import dev.weir.api.Tally;
import dev.weir.toolkit.ItemQueue;
import java.util.random.RandomGenerator;

/** One class in a simulation: its queued cells, and the losses of its blocks. */
final class ClassQueue {
    private final int delivered;
    private final int stayed;
    private final BlockLossSimulation.Counters counters;
    private final LossesByBlock blocks;

    /** Each cell is tagged with the low bits of its number. */
    private final ItemQueue cells = new ItemQueue();

    /** The number of the next arrival. */
    private long next;

    /** Starts anywhere in a block, so that a run of any length sees every part of one equally. */
    ClassQueue(BlockLossParameters link, BlockLossSimulation.Counters counters, RandomGenerator random) {
        this.delivered = counters.delivered();
        this.stayed = counters.stayed();
        this.counters = counters;
        this.blocks = new LossesByBlock(link.blockSize(), link.tolerated());
        this.next = random.nextInt(link.blockSize());
    }

    int size() {
        return cells.size();
    }

    /** Returns when the oldest cell came; any number if there is none. */
    double oldestArrival() {
        return cells.time(0);
    }

    void admit(double now) {
        cells.add(now, (int) next++);
    }

    /** Counts cells that are sure to be delivered, with the sum of their sojourns. They need not be queued here. */
    void pass(int count, double sojourns, Tally tally) {
        tally.add(delivered, count);
        tally.add(stayed, sojourns);
        next += count;
    }

    void deliver(double now, Tally tally) {
        tally.count(delivered);
        tally.add(stayed, now - cells.time(0));
        cells.removeOldest();
    }

    void drop(Tally tally) {
        lose(next, tally);
        next++;
    }

    void evictNewest(double now, Tally tally) {
        tally.add(counters.stayedUntilEvicted(), now - cells.time(cells.size() - 1));
        int age = (int) next - cells.tag(cells.size() - 1);
        cells.removeNewest();
        lose(next - age, tally);
    }

    /** Returns the losses of the block under way, if they can still add up to its failure. */
    int lossesTowardsFailure() {
        return blocks.lossesTowardsFailure(next);
    }

    void copyFrom(ClassQueue other) {
        cells.copyFrom(other.cells);
        blocks.copyFrom(other.blocks);
        next = other.next;
    }

    private void lose(long cell, Tally tally) {
        tally.count(counters.lost());
        tally.count(counters.nthLoss() + blocks.lose(cell, cells) - 1);
    }
}
