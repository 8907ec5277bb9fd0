package dev.weir.toolkit.internal;

import java.util.function.IntToDoubleFunction;

/** Narrows a range of levels, from {@code start} up to but not including {@code end}, to those that are likely enough. */
public final class Trimming {
    private Trimming() {}

    /** Returns the highest start that leaves out no more than a negligible sum of shares. */
    public static int start(IntToDoubleFunction share, int start, int end, double negligible) {
        int level = start;
        double leftOut = 0;
        while (level < end && (leftOut += share.applyAsDouble(level)) <= negligible) {
            level++;
        }
        return level;
    }

    /** Returns the lowest end that leaves out no more than a negligible sum of shares. */
    public static int end(IntToDoubleFunction share, int start, int end, double negligible) {
        int level = end;
        double leftOut = 0;
        while (level > start && (leftOut += share.applyAsDouble(level - 1)) <= negligible) {
            level--;
        }
        return level;
    }
}
