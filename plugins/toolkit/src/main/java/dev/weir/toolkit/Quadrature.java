package dev.weir.toolkit;

import dev.weir.api.Density;
import dev.weir.toolkit.internal.Bisection;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Replaces a density by weighted constants, finely enough that every Poisson probability mixed over them keeps its
 * relative accuracy. Gauss-Legendre panels are narrow where the density or the Poisson kernel is steep.
 */
final class Quadrature {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    /** The most by which the log density may rise or fall, and bend, across one panel. */
    private static final double MOST_SLOPE = 8;

    private static final double MOST_BEND = 1;
    private static final int MOST_HALVINGS = 40;
    private static final int HALVINGS_AT_AN_EDGE = 6;

    /** Durations shorter than this share of the mean, or of the gap between arrivals, count as 0. */
    private static final double INSTANT = 1e-18;

    /** Receives the constants. */
    @FunctionalInterface
    interface Nodes {
        /** Takes a duration and its probability. */
        void accept(double time, double mass);
    }

    private Quadrature() {}

    /** Covers the durations between two finite instants, for arrivals at this rate counted from the first. */
    static void nodes(Density density, double from, double to, double rate, Nodes nodes) {
        double start = Math.max(from, density.lower());
        double end = Math.min(to, density.upper());
        if (start >= end || density.above(start) <= Counts.NEGLIGIBLE || density.below(end) <= Counts.NEGLIGIBLE) {
            return;
        }
        boolean startsAtAnEdge = start > 0;
        if (!startsAtAnEdge) {
            start = INSTANT * Math.min(end, Math.min(1 / rate, density.meanAbove(0)));
            nodes.accept(0, density.below(start));
        }
        double first = boundary(start, end, time -> density.below(time) <= Counts.NEGLIGIBLE);
        double last = boundary(end, start, time -> density.above(time) <= Counts.NEGLIGIBLE);
        DoubleUnaryOperator width = time -> Math.min(2 * time, Math.max(2, 3 * Math.sqrt(rate * (time - from))) / rate);
        DoubleStream.Builder cuts = DoubleStream.builder().add(last);
        for (double cut = first; cut < last; cut += width.applyAsDouble(cut)) {
            cuts.add(cut);
        }
        // Where the density ends abruptly, the counts that are far from typical all come from the edge.
        for (int i = 0; i <= HALVINGS_AT_AN_EDGE; i++) {
            cuts.add(last - Math.scalb(width.applyAsDouble(last / 3), -i));
            cuts.add(startsAtAnEdge ? first + Math.scalb(width.applyAsDouble(first), -i) : first);
        }
        double[] edges = cuts.build()
                .filter(cut -> cut >= first && cut <= last)
                .sorted()
                .distinct()
                .toArray();
        for (int i = 1; i < edges.length; i++) {
            panel(density, edges[i - 1], edges[i], 0, nodes);
        }
    }

    /** Returns the instant nearest to {@code inner} that is still empty, or {@code outer} if even that is not. */
    private static double boundary(double outer, double inner, DoublePredicate empty) {
        if (!empty.test(outer)) {
            return outer;
        }
        double known = Bisection.lastPassing(outer, inner, Bisection.TO_LAST_DIGIT, empty);
        // An edge where the density simply stops is kept exactly.
        return Math.abs(known - outer) < 1e-6 * Math.min(outer, Math.abs(inner - outer)) ? outer : known;
    }

    private static void panel(Density density, double left, double right, int halvings, Nodes nodes) {
        double half = (right - left) / 2;
        double middle = left + half;
        // Just inside the ends, where a density that stops or vanishes still has a finite logarithm.
        double atLeft = density.logDensity(middle - 0.999 * half);
        double atRight = density.logDensity(middle + 0.999 * half);
        double bend = atLeft + atRight - 2 * density.logDensity(middle);
        if (halvings < MOST_HALVINGS && (Math.abs(atRight - atLeft) > MOST_SLOPE || Math.abs(bend) > MOST_BEND)) {
            panel(density, left, middle, halvings + 1, nodes);
            panel(density, middle, right, halvings + 1, nodes);
            return;
        }
        double logHalf = Math.log(half);
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            double time = Math.min(right, Math.max(left, middle + half * RULE.getPoint(i)));
            nodes.accept(time, RULE.getWeight(i) * Math.exp(density.logDensity(time) + logHalf));
        }
    }
}
