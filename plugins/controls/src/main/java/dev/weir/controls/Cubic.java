package dev.weir.controls;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.CongestionControl;
import dev.weir.api.Parameter;
import dev.weir.api.WindowRule;

/** CUBIC (RFC 9438), the default of Linux, Windows and macOS. See {@link CubicController} for the rule. */
public final class Cubic implements CongestionControl {
    private static final Parameter<Double> BETA = Parameter.number("beta", "Window kept")
            .help("The share of the window that is kept at a loss.")
            .symbol("β")
            .above(0)
            .below(1)
            .slider(0.5, 0.9)
            .defaultValue(0.7)
            .advanced()
            .build();
    private static final Parameter<Double> SCALE = Parameter.number("scale", "Steepness")
            .help("The factor of the cubic curve, in packets over seconds cubed. More regains the window sooner.")
            .symbol("C")
            .range(0.001, 1000)
            .slider(0.04, 4)
            .defaultValue(0.4)
            .advanced()
            .build();
    private static final Parameter<String> FAST_CONVERGENCE = Parameter.option(
                    "fastConvergence", "Fast convergence", "yes", "no")
            .help("Whether a flow that is losing ground aims lower, to make way for others.")
            .advanced()
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "cubic",
                "CUBIC",
                "After a loss the window climbs quickly back to where it was, lingers there, and then probes ever faster"
                        + " (RFC 9438).",
                BETA,
                SCALE,
                FAST_CONVERGENCE);
    }

    @Override
    public WindowRule create(Arguments arguments) {
        double beta = arguments.get(BETA);
        double scale = arguments.get(SCALE);
        boolean fastConvergence = arguments.get(FAST_CONVERGENCE).equals("yes");
        return connection -> new CubicController(connection, beta, scale, fastConvergence);
    }
}
