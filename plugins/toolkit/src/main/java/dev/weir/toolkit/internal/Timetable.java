package dev.weir.toolkit.internal;

import java.util.Arrays;

/**
 * One time for each of some numbered slots, such as the end of each server's service, and which of them comes first.
 *
 * <p>It is a knock-out tournament: each node of a binary tree holds the earlier of its two children. Unlike a heap's, the
 * path that a change takes is known in advance and needs no branch, so each level of the tree costs only a few cycles.
 */
public final class Timetable {
    public static final double NEVER = Double.POSITIVE_INFINITY;

    /** From so many slots on, stopping early saves more than the processor loses by guessing wrongly where. */
    private static final int DEEP = 512;

    /** Times are not negative, and such doubles are ordered as their bits are. The root is at 1. */
    private long[] times = new long[0];

    private int[] winners = new int[0];
    private int leaves;
    private double first = NEVER;

    public Timetable(int slots) {
        makeRoomFor(slots);
    }

    public double first() {
        return first;
    }

    /** Returns the slot with the earliest time; the lowest of them in a tie. */
    public int firstSlot() {
        return winners[1];
    }

    public double get(int slot) {
        return slot < leaves ? Double.longBitsToDouble(times[leaves + slot]) : NEVER;
    }

    public void set(int slot, double time) {
        int node = leaves + slot;
        long earliest = Double.doubleToRawLongBits(time);
        if (node == 1) {
            times[node] = earliest;
            first = time;
            return;
        }
        if (leaves >= DEEP && earliest < times[node]) {
            bringForward(slot, earliest);
            return;
        }
        times[node] = earliest;
        int winner = slot;
        do {
            long rivalsLag = times[node ^ 1] - earliest;
            long rivalWins = (rivalsLag - (node & 1)) >> (Long.SIZE - 1);
            earliest += rivalsLag & rivalWins;
            winner ^= (winner ^ winners[node ^ 1]) & (int) rivalWins;
            node >>= 1;
            times[node] = earliest;
            winners[node] = winner;
        } while (node > 1);
        first = Double.longBitsToDouble(earliest);
    }

    /** A new time seldom beats more than its nearest rivals, so this stops after a step or two. */
    private void bringForward(int slot, long time) {
        int node = leaves + slot;
        while (node >= 1 && (time < times[node] || (time == times[node] && slot < winners[node]))) {
            times[node] = time;
            winners[node] = slot;
            node >>= 1;
        }
        first = Double.longBitsToDouble(times[1]);
    }

    public void makeRoomFor(int slots) {
        if (slots <= leaves) {
            return;
        }
        long[] before = Arrays.copyOfRange(times, leaves, 2 * leaves);
        leaves = Integer.highestOneBit(2 * slots - 1);
        times = new long[2 * leaves];
        winners = new int[2 * leaves];
        Arrays.fill(times, Double.doubleToRawLongBits(NEVER));
        System.arraycopy(before, 0, times, leaves, before.length);
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            if (node >= leaves) {
                winners[node] = node - leaves;
            } else {
                int child = times[2 * node + 1] < times[2 * node] ? 2 * node + 1 : 2 * node;
                times[node] = times[child];
                winners[node] = winners[child];
            }
        }
    }

    public void copyFrom(Timetable other) {
        if (times.length < 2 * other.leaves) {
            times = new long[2 * other.leaves];
            winners = new int[2 * other.leaves];
        }
        leaves = other.leaves;
        first = other.first;
        System.arraycopy(other.times, 0, times, 0, 2 * leaves);
        System.arraycopy(other.winners, 0, winners, 0, 2 * leaves);
    }
}
