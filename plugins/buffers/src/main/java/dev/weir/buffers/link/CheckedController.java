package dev.weir.buffers.link;

import dev.weir.api.Connection;
import dev.weir.api.Numbers;
import dev.weir.api.PluginFault;
import dev.weir.api.WindowController;
import dev.weir.api.WindowRule;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/** Calls a congestion control's controller, and blames that control if it throws or returns something that is no window. */
final class CheckedController implements WindowController {
    private final WindowRule rule;
    private final WindowController controller;

    CheckedController(WindowRule rule, Connection connection) {
        this.rule = rule;
        try {
            controller = Objects.requireNonNull(rule.start(connection), "it returned null");
        } catch (RuntimeException thrown) {
            throw blame("start", thrown);
        }
    }

    @Override
    public double grow() {
        return ask("grow", WindowController::grow);
    }

    @Override
    public void acknowledged(boolean marked) {
        try {
            controller.acknowledged(marked);
        } catch (RuntimeException thrown) {
            throw blame("acknowledged", thrown);
        }
    }

    @Override
    public double growInSlowStart(double window) {
        return ask("growInSlowStart", asked -> asked.growInSlowStart(window));
    }

    @Override
    public double afterLoss() {
        return ask("afterLoss", WindowController::afterLoss);
    }

    @Override
    public double afterMark() {
        return ask("afterMark", WindowController::afterMark);
    }

    @Override
    public double afterTimeout() {
        return ask("afterTimeout", WindowController::afterTimeout);
    }

    private double ask(String method, ToDoubleFunction<WindowController> question) {
        double window;
        try {
            window = question.applyAsDouble(controller);
        } catch (RuntimeException thrown) {
            throw blame(method, thrown);
        }
        if (!(window > 0 && window <= LARGEST_WINDOW)) {
            throw new PluginFault(
                    rule,
                    "returns a window of " + Numbers.rounded(window, 6) + " from " + method
                            + "(); a window must be above 0 and at most " + Numbers.exact(LARGEST_WINDOW));
        }
        return window;
    }

    private RuntimeException blame(String method, RuntimeException thrown) {
        if (thrown instanceof CancellationException) {
            return thrown;
        }
        PluginFault fault = new PluginFault(rule, "fails in " + method + "(): " + thrown);
        fault.initCause(thrown);
        return fault;
    }
}
