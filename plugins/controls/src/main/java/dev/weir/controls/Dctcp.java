package dev.weir.controls;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.CongestionControl;
import dev.weir.api.Connection;
import dev.weir.api.Parameter;
import dev.weir.api.WindowController;
import dev.weir.api.WindowRule;

/**
 * Data Center TCP (RFC 8257). It is Reno, except that marks cut the window in proportion to how many there are, so a
 * switch that marks early keeps a short queue and a busy link.
 *
 * <p>Once a round trip, {@code alpha = (1 - gain) * alpha + gain * (the share of packets marked)}, starting from 1. A
 * mark multiplies the window by {@code 1 - alpha / 2}.
 */
public final class Dctcp implements CongestionControl {
    private static final Parameter<Double> GAIN = Parameter.number("gain", "Gain")
            .help("The weight of the latest round trip in the moving average of the share of marked packets.")
            .symbol("g")
            .above(0)
            .atMost(1)
            .slider(0.01, 1)
            .defaultValue("1/16")
            .advanced()
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "dctcp",
                "DCTCP",
                "Cuts the window in proportion to the share of marked packets (RFC 8257). It always speaks ECN, and is"
                        + " meant for the scheme mark-above.",
                GAIN);
    }

    @Override
    public WindowRule create(Arguments arguments) {
        return new Rule(arguments.get(GAIN));
    }

    private record Rule(double gain) implements WindowRule {
        @Override
        public WindowController start(Connection connection) {
            return new Controller(connection, gain);
        }

        @Override
        public boolean needsEcn() {
            return true;
        }
    }

    private static final class Controller extends RenoController {
        private final double gain;
        private double alpha = 1;
        private long round;
        private int packetsInRound;
        private int marksInRound;

        Controller(Connection connection, double gain) {
            super(connection);
            this.gain = gain;
            this.round = connection.rounds();
        }

        @Override
        public void acknowledged(boolean marked) {
            packetsInRound++;
            marksInRound += marked ? 1 : 0;
            if (connection.rounds() != round) {
                alpha = (1 - gain) * alpha + gain * marksInRound / packetsInRound;
                round = connection.rounds();
                packetsInRound = 0;
                marksInRound = 0;
            }
        }

        @Override
        public double afterMark() {
            return cutTo(connection.window() * (1 - alpha / 2));
        }
    }
}
