package dev.weir.traces.read;

import java.util.List;

/** Numbers flows from 0 in the order in which they appear. A flow is known by a 64-bit hash of what identifies it. */
public final class FlowNumbers {
    /** Later flows share numbers with earlier ones, which bounds the memory of the reader and of a scheme. */
    static final int MOST_FLOWS = 1 << 20;

    // An open hash table, since a million boxed entries would take a third of a small heap.
    private long[] hashes = new long[64];
    private int[] numbersFromOne = new int[64];
    private int count;
    private boolean overflowed;

    /** Adds a value to a hash. */
    public static long mix(long hash, long value) {
        long mixed = (hash + value + 1) * 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
        return mixed ^ (mixed >>> 32);
    }

    /** Returns the number of the flow with a label. */
    public int of(String label) {
        long hash = 0;
        for (int i = 0; i < label.length(); i++) {
            hash = mix(hash, label.charAt(i));
        }
        return of(hash);
    }

    /** Returns the number of the flow with a hash that {@link #mix} made. */
    public int of(long hash) {
        int slot = slotOf(hash);
        if (numbersFromOne[slot] > 0) {
            return numbersFromOne[slot] - 1;
        }
        if (count == MOST_FLOWS) {
            overflowed = true;
            return Math.floorMod(hash >> 32, MOST_FLOWS);
        }
        hashes[slot] = hash;
        numbersFromOne[slot] = ++count;
        if (2 * count > hashes.length) {
            grow();
        }
        return count - 1;
    }

    private int slotOf(long hash) {
        int mask = hashes.length - 1;
        int slot = (int) hash & mask;
        while (numbersFromOne[slot] > 0 && hashes[slot] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldHashes = hashes;
        int[] oldNumbers = numbersFromOne;
        hashes = new long[2 * oldHashes.length];
        numbersFromOne = new int[hashes.length];
        for (int old = 0; old < oldHashes.length; old++) {
            if (oldNumbers[old] > 0) {
                int slot = slotOf(oldHashes[old]);
                hashes[slot] = oldHashes[old];
                numbersFromOne[slot] = oldNumbers[old];
            }
        }
    }

    /** Warns if there were too many flows to tell apart. */
    public void addWarnings(List<String> warnings) {
        if (overflowed) {
            warnings.add("The trace has over " + Wording.count(MOST_FLOWS, "flow")
                    + ". Each later one was merged with an earlier one.");
        }
    }
}
