package dev.weir.toolkit.markov;

import dev.weir.toolkit.Phases;
import java.util.Arrays;

/**
 * Bounds how long a service must be followed. Once it has filled the buffer, and the arrivals' phase no longer depends on
 * what it was at the start, a longer service ends in the same state. That lets even a service time with a very long tail be
 * followed for a finite number of ticks.
 */
final class SettlingBounds {
    private static final int MOST_SQUARINGS = 64;
    /** A chance this far below the rarest phase's is lost in rounding, even when the whole tail of a service has it. */
    private static final double UNSEEN = 1e-30;

    private final TickClock ticks;
    private final int phases;
    private double mixingTicks = 1;
    private double leftAfterMixing = 1;

    /** Squares the phases' one-tick matrix until its rows have drawn together. */
    SettlingBounds(TickClock ticks) {
        this.ticks = ticks;
        phases = ticks.phases;
        double[] power = oneTick(0);
        for (int i = 0; i < MOST_SQUARINGS; i++) {
            leftAfterMixing = farthestRows(power);
            if (leftAfterMixing <= 0.5) {
                return;
            }
            double[] square = Matrices.times(power, power, phases);
            double[] sums = Matrices.rowSums(square, phases);
            Arrays.setAll(power, entry -> square[entry] / sums[entry / phases]);
            mixingTicks *= 2;
        }
    }

    /** Returns the ticks in which the phase half forgets its start. */
    double mixingTicks() {
        return mixingTicks;
    }

    /** Returns a bound on how far the phase is from its long-run distribution after so many ticks. */
    double unmixed(int taken) {
        return Math.pow(leftAfterMixing, Math.floor(taken / mixingTicks));
    }

    /** Returns the ticks after which a service that started anywhere is surely in its final state. It may be infinite. */
    double horizon(ModulatedQueue queue) {
        double logOdds = -Math.log(UNSEEN * Matrices.smallest(Phases.stationary(queue.arrivals())));
        double toMix = mixingTicks * (1 + logOdds / Math.abs(Math.log(leftAfterMixing)));
        int reserved = queue.top() - queue.thinnedFrom();
        double toFill = toAdmit(queue.thinnedFrom(), 1, logOdds)
                + (reserved > 0 ? toAdmit(reserved, queue.highShare(), logOdds) : 0);
        return Math.max(toMix, toFill);
    }

    /** Chernoff's bound: fewer than k are admitted with a chance of at most e^(tilt k) E[e^(-tilt admitted)]. */
    private double toAdmit(int count, double share, double logOdds) {
        double least = Double.POSITIVE_INFINITY;
        for (double tilt = 8; tilt > 1e-5; tilt /= 2) {
            double[] power = oneTick(-share * Math.expm1(-tilt));
            for (double block = 1; block < Math.min(least, Integer.MAX_VALUE); block *= 2) {
                double survives = Math.max(Matrices.largest(Matrices.rowSums(power, phases)), Double.MIN_NORMAL);
                if (survives < 0.99) {
                    least = Math.min(least, block * Math.ceil((tilt * count + logOdds) / -Math.log(survives)));
                }
                power = Matrices.times(power, power, phases);
            }
        }
        return least;
    }

    /** Returns how one tick moves the phase, without the ticks that are among this share of the arrivals. */
    private double[] oneTick(double leaking) {
        double[] moves = ticks.switches.clone();
        for (int phase = 0; phase < phases; phase++) {
            moves[phase * phases + phase] = ticks.stays(phase, leaking);
        }
        return moves;
    }

    private double farthestRows(double[] square) {
        double farthest = 0;
        for (int a = 0; a < phases; a++) {
            for (int b = 0; b < a; b++) {
                double distance = 0;
                for (int j = 0; j < phases; j++) {
                    distance += Math.abs(square[a * phases + j] - square[b * phases + j]) / 2;
                }
                farthest = Math.max(farthest, distance);
            }
        }
        return farthest;
    }
}
