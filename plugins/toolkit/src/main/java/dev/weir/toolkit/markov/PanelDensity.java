package dev.weir.toolkit.markov;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The density of a wait, as a polynomial on each of the panels on which it was integrated, so that its tails are cheap. */
final class PanelDensity {
    /** The chance that a service outlasts so many of its means is lost in rounding. */
    private static final double LONGEST_SERVICE = 40;

    /** So many mean services make a step over which the rule integrates an exponential in full. */
    private static final double STEP = 10;

    private final List<LogIntegrals.Panel> panels;
    private final double[] starts;
    private final double[][] values;

    /** The probability from each panel on. */
    private final double[] fromPanel;

    /** Takes the first function of some integrals, times a factor that is given by its logarithm. */
    PanelDensity(List<LogIntegrals.Panel> panels, double logFactor) {
        this.panels = panels;
        starts = panels.stream().mapToDouble(panel -> panel.from).toArray();
        values = new double[panels.size()][ChebyshevRule.POINTS];
        fromPanel = new double[panels.size() + 1];
        for (int index = panels.size() - 1; index >= 0; index--) {
            LogIntegrals.Panel panel = panels.get(index);
            double mean = 0;
            for (int i = 0; i < ChebyshevRule.POINTS; i++) {
                values[index][i] = Math.exp(panel.firstFunction[i] + logFactor);
                mean += ChebyshevRule.weight(i) * values[index][i];
            }
            fromPanel[index] = fromPanel[index + 1] + mean * (panel.to - panel.from);
        }
    }

    /** Returns the probability of a wait longer than a time. */
    double above(double time) {
        int index = panelAt(time);
        return fromPanel[index + 1] + Math.max(0, integral(index, time, panels.get(index).to, wait -> 1));
    }

    /** Returns the probability that a wait and an exponential service together last longer than a time. */
    double aboveAfterService(double time, double meanService) {
        double sum = above(time);
        for (double back = 0; back < LONGEST_SERVICE && back * meanService < time; back += STEP) {
            double from = Math.max(0, time - (back + STEP) * meanService);
            double to = time - back * meanService;
            for (int index = panelAt(from); index < starts.length && starts[index] < to; index++) {
                sum += integral(index, from, to, wait -> Math.exp((wait - time) / meanService));
            }
        }
        return sum;
    }

    private int panelAt(double time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    private double integral(int index, double from, double to, DoubleUnaryOperator weight) {
        LogIntegrals.Panel panel = panels.get(index);
        return ChebyshevRule.integral(
                wait -> weight.applyAsDouble(wait)
                        * ChebyshevRule.interpolate(values[index], (wait - panel.from) / (panel.to - panel.from)),
                Math.max(from, panel.from),
                Math.min(to, panel.to));
    }
}
