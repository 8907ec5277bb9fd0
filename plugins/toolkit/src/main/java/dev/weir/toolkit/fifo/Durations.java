package dev.weir.toolkit.fifo;

import dev.weir.api.Density;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.Densities;

/** Reads facts off the pieces of a duration. */
public final class Durations {
    private Durations() {}

    /** Returns the values that have a probability of their own. */
    public static double[] atoms(RandomTime duration) {
        return duration.pieces().stream()
                .filter(TimePiece.Atom.class::isInstance)
                .mapToDouble(piece -> ((TimePiece.Atom) piece).time())
                .toArray();
    }

    /** Says whether a duration is always the same. */
    public static boolean isConstant(RandomTime duration) {
        return duration.pieces().size() == 1 && duration.pieces().get(0) instanceof TimePiece.Atom;
    }

    /** Says whether a duration is exponential. A mixture is, if all its parts have the same mean but for rounding. */
    public static boolean isExponential(RandomTime duration) {
        double mean = duration.mean();
        return duration.pieces().stream()
                .filter(piece -> piece.weight() > 0)
                .allMatch(piece -> piece instanceof TimePiece.Gamma gamma
                        && gamma.shape() == 1
                        && Math.abs(gamma.scale() - mean) <= 4 * Math.ulp(mean));
    }

    /** Returns the probability of lasting longer than a time. */
    public static double above(RandomTime duration, double time) {
        double sum = 0;
        for (TimePiece piece : duration.pieces()) {
            if (piece instanceof TimePiece.Atom atom) {
                sum += atom.time() > time ? atom.weight() : 0;
            } else {
                Density density = Densities.of(piece);
                sum += piece.weight() * (time <= density.lower() ? 1 : density.above(Math.min(time, density.upper())));
            }
        }
        return sum;
    }
}
