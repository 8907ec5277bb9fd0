package dev.weir.toolkit.fifo;

import dev.weir.api.Density;
import dev.weir.toolkit.internal.Bisection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.complex.Complex;

/** The tail P(X &gt; t) of a density as polynomials on panels that double in length, and its Laplace transform. */
final class TailPanels {
    private static final double NEGLIGIBLE = 1e-17;
    private static final double RELATIVE_ERROR = 1e-12;
    private static final int MOST_HALVINGS = 6;

    /** The span that is covered, in means. */
    private static final double SHORTEST = 1e-24;

    private static final double LONGEST = 1e110;

    /** A panel that is damped by more than e to this power adds nothing. */
    private static final double MOST_DAMPING = 45;

    private final Density density;
    private final double mean;
    private final double start;
    private final List<Panel> panels = new ArrayList<>();

    TailPanels(Density density) {
        this.density = density;
        mean = density.meanAbove(density.lower());
        double lower = Math.max(density.lower(), SHORTEST * mean);
        double upper = Math.min(density.upper(), LONGEST * mean);
        start = lastThat(lower, mean, time -> density.below(time) <= NEGLIGIBLE);
        double end = Double.isFinite(density.upper())
                ? upper
                : lastThat(upper, mean, time -> density.meanAbove(time) <= NEGLIGIBLE * mean);
        for (double left = start; left < end; left *= 2) {
            cover(left, Math.min(end, 2 * left), 0);
        }
    }

    /** Returns the instant nearest to {@code inner} that passes a test, or {@code outer} if none does. */
    private static double lastThat(double outer, double inner, DoublePredicate test) {
        return Bisection.lastPassing(outer, inner, 30, test);
    }

    private void cover(double left, double right, int halvings) {
        Panel panel = new Panel(left, right, density::above);
        double allowed = RELATIVE_ERROR * density.above(left) + NEGLIGIBLE * Math.min(1, mean / right);
        if (panel.error() <= allowed || halvings == MOST_HALVINGS) {
            panels.add(panel);
        } else {
            cover(left, (left + right) / 2, halvings + 1);
            cover((left + right) / 2, right, halvings + 1);
        }
    }

    int count() {
        return panels.size();
    }

    /** Returns the integral of exp(-st) P(X &gt; t). */
    Complex transform(Complex s) {
        Complex sum = Complexes.expm1(s.multiply(-start)).divide(s).negate();
        for (Panel panel : panels) {
            if (panel.left() * s.getReal() > MOST_DAMPING) {
                break;
            }
            sum = sum.add(panel.transform(s));
        }
        return sum;
    }
}
