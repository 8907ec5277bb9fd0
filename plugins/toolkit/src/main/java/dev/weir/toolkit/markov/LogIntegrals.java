package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Integrates several functions over one range, each to the same relative accuracy however large or small it is. They are
 * given by their logarithms, since a power such as t^1000 is beyond the range of numbers. Panels of the range are halved
 * until none adds a noticeable error to any integral.
 */
final class LogIntegrals {
    /** A term whose logarithm is this far below the largest is lost in rounding. */
    static final double UNSEEN = 50;

    private static final int MOST_PANELS = 1_000_000;

    /** A panel narrower than this share of its distance from 0 has too few numbers in it to be halved. */
    private static final double NARROWEST = 1e-13;

    /** One stretch of the range, with what the {@link ChebyshevRule} finds on it. */
    static final class Panel {
        final double from;
        final double to;

        /** The logarithms of the first function at the rule's points. */
        final double[] firstFunction = new double[ChebyshevRule.POINTS];

        private final double[] logIntegrals;
        private final double[] logErrors;

        private Panel(DoubleFunction<double[]> logarithms, double from, double to) {
            Cancellation.check();
            this.from = from;
            this.to = to;
            double[][] atPoint = new double[ChebyshevRule.POINTS][];
            Arrays.setAll(atPoint, i -> logarithms.apply(ChebyshevRule.point(from, to, i)));
            Arrays.setAll(firstFunction, i -> atPoint[i][0]);
            logIntegrals = new double[atPoint[0].length];
            logErrors = new double[atPoint[0].length];
            for (int function = 0; function < logIntegrals.length; function++) {
                double peak = -Double.MAX_VALUE;
                for (double[] values : atPoint) {
                    peak = Math.max(peak, values[function]);
                }
                double fine = 0;
                double coarse = 0;
                for (int i = 0; i < atPoint.length; i++) {
                    double value = relative(atPoint[i][function], peak);
                    fine += ChebyshevRule.weight(i) * value;
                    coarse += ChebyshevRule.coarseWeight(i) * value;
                }
                logIntegrals[function] = peak + Math.log(fine * (to - from));
                logErrors[function] = peak + Math.log(Math.abs(fine - coarse) * (to - from));
            }
        }
    }

    private List<Panel> panels = new ArrayList<>();

    /**
     * Integrates from the first cut to the last.
     *
     * @param logarithms the logarithm of each function at a time; minus infinity where it is 0
     * @param cuts in rising order; they include every jump and kink, and are close enough that no peak goes unseen
     * @param tolerance the share of an integral that the coarse rule may miss on one panel
     */
    LogIntegrals(DoubleFunction<double[]> logarithms, double[] cuts, double tolerance) {
        for (int i = 1; i < cuts.length; i++) {
            panels.add(new Panel(logarithms, cuts[i - 1], cuts[i]));
        }
        for (int before = 0; panels.size() > before; ) {
            before = panels.size();
            if (before > MOST_PANELS) {
                throw new IllegalStateException("the integrals of the waiting time do not converge");
            }
            double[] allowed = new double[panels.get(0).logErrors.length];
            Arrays.setAll(allowed, function -> logIntegral(function) + Math.log(tolerance));
            List<Panel> finer = new ArrayList<>();
            for (Panel panel : panels) {
                if (needsHalving(panel, allowed)) {
                    double middle = (panel.from + panel.to) / 2;
                    finer.add(new Panel(logarithms, panel.from, middle));
                    finer.add(new Panel(logarithms, middle, panel.to));
                } else {
                    finer.add(panel);
                }
            }
            panels = finer;
        }
    }

    private static boolean needsHalving(Panel panel, double[] allowed) {
        for (int function = 0; function < allowed.length; function++) {
            if (panel.logErrors[function] > allowed[function]) {
                return panel.to - panel.from > NARROWEST * panel.to + Double.MIN_NORMAL;
            }
        }
        return false;
    }

    /** Returns e to the power of a difference, and spares the work where that is lost in any sum with 1. */
    static double relative(double logarithm, double peak) {
        return logarithm - peak > -UNSEEN ? Math.exp(logarithm - peak) : 0;
    }

    /** Returns the panels in order. */
    List<Panel> panels() {
        return panels;
    }

    /** Returns the logarithm of one function's integral. */
    double logIntegral(int function) {
        double peak = -Double.MAX_VALUE;
        for (Panel panel : panels) {
            peak = Math.max(peak, panel.logIntegrals[function]);
        }
        double sum = 0;
        for (Panel panel : panels) {
            sum += relative(panel.logIntegrals[function], peak);
        }
        return peak + Math.log(sum);
    }
}
