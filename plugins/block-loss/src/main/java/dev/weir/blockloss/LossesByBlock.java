package dev.weir.blockloss;

import dev.weir.toolkit.ItemQueue;

/**
 * The losses in the blocks of one simulated class. A cell's block is worked out from its number only when it is lost,
 * so other events pay nothing. Blocks are known by the number of their first cell.
 */
final class LossesByBlock {
    private final int size;
    private final int tolerated;

    /** Earlier blocks that have losses and may yet have more: their losses so far, tagged with the block. */
    private final ItemQueue earlier = new ItemQueue();

    /** The latest block to have lost a cell. */
    private long latest;

    private int lostInLatest;

    LossesByBlock(int size, int tolerated) {
        this.size = size;
        this.tolerated = tolerated;
    }

    /**
     * Notes a loss, and returns how many its block has had.
     *
     * @param cell an arrival, or the cell that was the newest in the queue
     * @param queued the cells that remain, each tagged with its number
     */
    int lose(long cell, ItemQueue queued) {
        if (cell >= latest + size) {
            rememberIfQueued(latest, lostInLatest, queued);
            latest = cell - cell % size;
            lostInLatest = 0;
        }
        if (cell >= latest) {
            return ++lostInLatest;
        }
        long block = cell - cell % size;
        int losses = 1;
        // Later blocks have nothing left in the queue.
        while (earlier.size() > 0 && after(earlier.tag(earlier.size() - 1), block) >= 0) {
            int last = earlier.size() - 1;
            losses += after(earlier.tag(last), block) == 0 ? (int) earlier.time(last) : 0;
            earlier.removeNewest();
        }
        rememberIfQueued(block, losses, queued);
        return losses;
    }

    /** Returns the losses of the block that the next arrival belongs to, if they can still add up to its failure. */
    int lossesTowardsFailure(long next) {
        long toCome = latest + size - next;
        return toCome > 0 && lostInLatest + toCome > tolerated ? Math.min(lostInLatest, tolerated) : 0;
    }

    void copyFrom(LossesByBlock other) {
        earlier.copyFrom(other.earlier);
        latest = other.latest;
        lostInLatest = other.lostInLatest;
    }

    private void rememberIfQueued(long block, int losses, ItemQueue queued) {
        int newest = queued.size() - 1;
        while (newest >= 0 && after(queued.tag(newest), block) >= size) {
            newest--;
        }
        if (losses > 0 && newest >= 0 && after(queued.tag(newest), block) >= 0) {
            while (earlier.size() > 0 && after(queued.tag(0), earlier.tag(0)) >= size) {
                earlier.removeOldest();
            }
            earlier.add(losses, (int) block);
        }
    }

    /** A tag holds only the low bits of a number, so numbers are compared by their difference. */
    private static int after(int tag, long number) {
        return tag - (int) number;
    }
}
