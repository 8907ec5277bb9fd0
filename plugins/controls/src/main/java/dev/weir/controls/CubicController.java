package dev.weir.controls;

import dev.weir.api.Connection;
import dev.weir.api.WindowController;

/**
 * After a cut, the window follows a cubic curve in time whose plateau is the window at which the loss came:
 * {@code W(t) = scale * (t - K)^3 + plateau}, with K such that the curve starts at the cut window (RFC 9438, section 4).
 *
 * <p>Where round trips are short or windows small, Reno would grow faster than that. So the controller also works out
 * Reno's window, and takes it whenever it is above the curve.
 */
final class CubicController implements WindowController {
    /** Keeps the growth below slow start's. */
    private static final double MOST_GROWTH_A_ROUND = 1.5;

    private final Connection connection;
    private final double beta;
    private final double scale;
    private final boolean fastConvergence;

    /** The packets a round trip with which a flow that keeps beta at a loss is as fast as Reno; alpha in the RFC. */
    private final double renoFriendlyStep;

    /** W_max in the RFC. It is 0 at the start and after a timeout, when the curve starts on its plateau. */
    private double plateau;

    private double windowBeforeCut;
    private boolean onCurve;
    private double plateauReachedAt;
    private double renoWindow;

    CubicController(Connection connection, double beta, double scale, boolean fastConvergence) {
        this.connection = connection;
        this.beta = beta;
        this.scale = scale;
        this.fastConvergence = fastConvergence;
        this.renoFriendlyStep = 3 * (1 - beta) / (1 + beta);
    }

    @Override
    public double grow() {
        double window = connection.window();
        double now = connection.now();
        if (!onCurve) {
            startCurve(window, now);
        }
        renoWindow += (renoWindow < windowBeforeCut ? renoFriendlyStep : 1) / window;
        if (curveAt(now) < renoWindow) {
            return Math.max(window, renoWindow);
        }
        double target = Math.min(curveAt(now + connection.smoothedRtt()), MOST_GROWTH_A_ROUND * window);
        return target > window ? window + (target - window) / window : window;
    }

    @Override
    public double afterLoss() {
        double window = connection.window();
        plateau = fastConvergence && window < plateau ? window * (1 + beta) / 2 : window;
        windowBeforeCut = window;
        onCurve = false;
        return Math.max(RenoController.SMALLEST_CUT_WINDOW, beta * window);
    }

    @Override
    public double afterTimeout() {
        double endOfSlowStart = afterLoss();
        plateau = 0;
        return endOfSlowStart;
    }

    private void startCurve(double window, double now) {
        onCurve = true;
        plateau = Math.max(plateau, window);
        plateauReachedAt = now + Math.cbrt((plateau - window) / scale);
        renoWindow = window;
    }

    private double curveAt(double time) {
        double past = time - plateauReachedAt;
        return scale * past * past * past + plateau;
    }
}
