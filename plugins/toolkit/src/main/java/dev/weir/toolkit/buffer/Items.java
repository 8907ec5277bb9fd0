package dev.weir.toolkit.buffer;

import dev.weir.api.Buffer;
import dev.weir.api.InputException;
import dev.weir.api.Occupancy;
import java.util.Arrays;

/** Hands out item objects and takes them back, and adds up the space of those that the buffer holds. */
final class Items implements Occupancy {
    private final boolean countsBytes;
    private final long[] spaceOfClass;
    private long space;
    private int present;

    private Item[] all = new Item[0];
    private int made;
    /** The unused items are chained through {@link Item#newer}. */
    private int firstUnused = Buffer.NONE;

    Items(BufferLayout layout) {
        countsBytes = layout.countsBytes;
        spaceOfClass = new long[layout.classes()];
    }

    Item get(int number) {
        return all[number];
    }

    /** Returns the number above those of all items that were ever in use. */
    int made() {
        return made;
    }

    Item take() {
        if (firstUnused == Buffer.NONE) {
            return make();
        }
        Item item = all[firstUnused];
        firstUnused = item.newer;
        return item;
    }

    private Item make() {
        if (present > EventLoop.MOST_PRESENT) {
            throw new InputException(
                    "scheme",
                    "lets over " + EventLoop.MOST_PRESENT
                            + " items queue, the most that a simulation or a replay holds; lower its capacity or the load");
        }
        if (made == all.length) {
            all = Arrays.copyOf(all, Math.max(16, 2 * made));
        }
        if (all[made] == null) {
            all[made] = new Item(made);
        }
        // One that is left over from before a copy may still say that it is in service.
        all[made].place = Item.UNUSED;
        return all[made++];
    }

    void recycle(Item item) {
        item.place = Item.UNUSED;
        item.newer = firstUnused;
        firstUnused = item.number;
    }

    int spaceOf(Item item) {
        return countsBytes ? Math.max(1, item.bytes) : 1;
    }

    /** Counts an item as held. */
    void hold(Item item) {
        int needed = spaceOf(item);
        spaceOfClass[item.trafficClass] += needed;
        space += needed;
        present++;
    }

    /** Stops counting an item as held. */
    void release(Item item) {
        int freed = spaceOf(item);
        spaceOfClass[item.trafficClass] -= freed;
        space -= freed;
        present--;
    }

    int present() {
        return present;
    }

    long space() {
        return space;
    }

    long space(int trafficClass) {
        return spaceOfClass[trafficClass];
    }

    @Override
    public int classes() {
        return spaceOfClass.length;
    }

    @Override
    public int of(int trafficClass) {
        return (int) Math.min(Integer.MAX_VALUE, spaceOfClass[trafficClass]);
    }

    @Override
    public int total() {
        return (int) Math.min(Integer.MAX_VALUE, space);
    }

    void copyFrom(Items other) {
        made = 0;
        present = 0;
        while (made < other.made) {
            Item copy = make();
            copy.copyFrom(other.all[copy.number]);
        }
        firstUnused = other.firstUnused;
        System.arraycopy(other.spaceOfClass, 0, spaceOfClass, 0, spaceOfClass.length);
        space = other.space;
        present = other.present;
    }
}
