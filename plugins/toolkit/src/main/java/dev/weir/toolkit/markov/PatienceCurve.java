package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.api.Density;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.Densities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * What the waiting-time integrals ask of a patience at any time t: the chance that it has run out, the chance that it has
 * not, and the mean of the smaller of it and t. Each is computed without subtracting, so that it keeps its digits when it
 * is tiny, or when t is tiny beside the mean.
 */
final class PatienceCurve {
    /** The mean is raised to powers in the thousands, so it needs nearly all its digits. */
    private static final double TOLERANCE = 1e-14;

    /** What happens within this share of the times of interest does not show in any result. */
    private static final double INSTANT = 1e-20;

    private record Part(double weight, Density density, DoubleUnaryOperator meanUpTo) {}

    private final List<Part> parts = new ArrayList<>();

    /** The constants among the pieces in rising order, with sums over those before and from each. */
    private final double[] constants;

    private final double[] weightBefore;
    private final double[] meanBefore;
    private final double[] weightFrom;

    /** Prepares for times up to the horizon. */
    PatienceCurve(RandomTime patience, double horizon) {
        List<TimePiece.Atom> atoms = new ArrayList<>();
        for (TimePiece piece : patience.pieces()) {
            if (piece instanceof TimePiece.Atom atom) {
                atoms.add(atom);
            } else {
                Density density = Densities.of(piece);
                parts.add(new Part(
                        piece.weight(),
                        density,
                        piece instanceof TimePiece.Gamma gamma
                                ? time -> meanUpTo(gamma, time)
                                : tabulated(density, horizon, INSTANT * Math.min(horizon, patience.mean()))));
            }
        }
        atoms.sort(Comparator.comparingDouble(TimePiece.Atom::time));
        constants = atoms.stream().mapToDouble(TimePiece.Atom::time).toArray();
        weightBefore = new double[constants.length + 1];
        meanBefore = new double[constants.length + 1];
        weightFrom = new double[constants.length + 1];
        for (int i = 0, back = constants.length - 1; back >= 0; i++, back--) {
            weightBefore[i + 1] = weightBefore[i] + atoms.get(i).weight();
            meanBefore[i + 1] = meanBefore[i] + atoms.get(i).weight() * constants[i];
            weightFrom[back] = weightFrom[back + 1] + atoms.get(back).weight();
        }
    }

    private static double meanUpTo(TimePiece.Gamma gamma, double time) {
        double scaled = time / gamma.scale();
        return gamma.shape() * gamma.scale() * RegularizedGamma.P.value(gamma.shape() + 1, scaled)
                + time * RegularizedGamma.Q.value(gamma.shape(), scaled);
    }

    /** Integrates the chance of lasting up to knots so close that the coarse rule is enough from any of them. */
    private static DoubleUnaryOperator tabulated(Density density, double horizon, double instant) {
        NavigableMap<Double, Double> knots = new TreeMap<>(Map.of(density.lower(), density.lower()));
        double end = Math.min(horizon, density.upper());
        double from = density.lower();
        double sum = from;
        double to = end;
        while (from < end) {
            Cancellation.check();
            double piece = ChebyshevRule.integral(density::above, from, to);
            double error = Math.abs(piece - ChebyshevRule.coarseIntegral(density::above, from, to));
            double width = to - from;
            if (error <= TOLERANCE * (sum + piece) || to < instant) {
                sum += piece;
                knots.put(to, sum);
                from = to;
                to = Math.min(end, from + 2 * width);
            } else {
                to = from + width / 2;
            }
        }
        return time -> {
            Map.Entry<Double, Double> knot = knots.floorEntry(time);
            return knot == null
                    ? time
                    : knot.getValue()
                            + ChebyshevRule.coarseIntegral(density::above, knot.getKey(), Math.min(time, end));
        };
    }

    /** Returns the times at which the curves jump or have a kink. Some may be infinite. */
    DoubleStream corners() {
        return DoubleStream.concat(
                Arrays.stream(constants),
                parts.stream()
                        .flatMap(part -> Stream.of(part.density.lower(), part.density.upper()))
                        .mapToDouble(Double::doubleValue));
    }

    /** Returns the chance that the patience outlasts a time. */
    double outlasts(double time) {
        double sum = weightFrom[constantsBefore(time)];
        for (Part part : parts) {
            Density density = part.density;
            sum += part.weight * (time <= density.lower() ? 1 : time >= density.upper() ? 0 : density.above(time));
        }
        return sum;
    }

    /** Returns the chance that the patience has run out by a time. */
    double endsBy(double time) {
        double sum = weightBefore[constantsBefore(time)];
        for (Part part : parts) {
            Density density = part.density;
            sum += part.weight * (time <= density.lower() ? 0 : time >= density.upper() ? 1 : density.below(time));
        }
        return sum;
    }

    /** Returns the mean time for which an item stays if it would be served after this long: Movaghar's H. */
    double meanUpTo(double time) {
        int before = constantsBefore(time);
        double sum = meanBefore[before] + time * weightFrom[before];
        for (Part part : parts) {
            sum += part.weight * part.meanUpTo.applyAsDouble(time);
        }
        return sum;
    }

    private int constantsBefore(double time) {
        int found = Arrays.binarySearch(constants, time);
        return found >= 0 ? found : -found - 1;
    }
}
