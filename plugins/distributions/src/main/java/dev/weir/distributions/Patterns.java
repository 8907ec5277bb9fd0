package dev.weir.distributions;

import dev.weir.api.Arguments;
import dev.weir.api.ArrivalPattern;
import dev.weir.api.Arrivals;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.RandomTime;

/** The families of arrival patterns, as users choose them. */
public final class Patterns {
    private static final double LEAST = 1e-30;
    private static final double MOST = 1e30;

    private Patterns() {}

    private static ParameterBuilder<Double> rate(String name, String label, String help, double usual) {
        return Parameter.number(name, label)
                .help(help)
                .dimension(Dimension.RATE)
                .range(LEAST, MOST)
                .slider(0.01, 10)
                .defaultValue(usual);
    }

    private static Parameter<Double> period(String name, String label, String help, double usual) {
        return Parameter.number(name, label)
                .help(help)
                .dimension(Dimension.TIME)
                .range(LEAST, MOST)
                .slider(0.1, 100)
                .defaultValue(usual)
                .build();
    }

    private static Arrivals twoPhases(double rate1, double rate2, double leave1, double leave2) {
        return Arrivals.modulated(new double[] {rate1, rate2}, new double[][] {{0, leave1}, {leave2, 0}});
    }

    /** Arrivals at a steady rate. */
    public static final class Poisson implements ArrivalPattern {
        private static final Parameter<Double> RATE = rate(
                        "rate", "Rate", "The mean number of arrivals per unit of time.", 1)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("poisson", "Poisson", "Independent arrivals at a steady rate.", RATE)
                    .takingBareNumber();
        }

        @Override
        public Arrivals create(Arguments arguments) {
            return Arrivals.poisson(arguments.get(RATE));
        }
    }

    /** Bursts and silences. */
    public static final class OnOff implements ArrivalPattern {
        private static final Parameter<Double> RATE = rate(
                        "rate", "Rate in a burst", "The arrival rate while the source is on.", 2)
                .build();
        private static final Parameter<Double> ON =
                period("on", "Mean burst", "The mean time for which the source stays on.", 10);
        private static final Parameter<Double> OFF =
                period("off", "Mean silence", "The mean time for which the source stays off.", 20);

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "on-off", "On-off", "Poisson bursts between silences, both of exponential length.", RATE, ON, OFF);
        }

        @Override
        public Arrivals create(Arguments arguments) {
            return twoPhases(arguments.get(RATE), 0, 1 / arguments.get(ON), 1 / arguments.get(OFF));
        }
    }

    /** The Markov-modulated Poisson process with two phases. */
    public static final class Mmpp implements ArrivalPattern {
        private static final Parameter<Double> RATE1 = rate(
                        "rate1", "Rate in phase 1", "The arrival rate in the first phase.", 3)
                .atLeast(0)
                .build();
        private static final Parameter<Double> RATE2 = rate(
                        "rate2", "Rate in phase 2", "The arrival rate in the second phase.", 0.2)
                .atLeast(0)
                .build();
        private static final Parameter<Double> LEAVE1 = rate(
                        "leave1",
                        "Leaving phase 1",
                        "The rate of leaving the first phase: one over its mean length.",
                        0.1)
                .build();
        private static final Parameter<Double> LEAVE2 = rate(
                        "leave2",
                        "Leaving phase 2",
                        "The rate of leaving the second phase: one over its mean length.",
                        0.02)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "mmpp",
                    "Two-phase MMPP",
                    "Poisson arrivals whose rate switches between two values at random.",
                    RATE1,
                    RATE2,
                    LEAVE1,
                    LEAVE2);
        }

        @Override
        public Arrivals create(Arguments arguments) {
            if (Math.max(arguments.get(RATE1), arguments.get(RATE2)) < LEAST) {
                throw new InputException(RATE1, "rate1 or rate2 must be at least " + Numbers.exact(LEAST));
            }
            return twoPhases(arguments.get(RATE1), arguments.get(RATE2), arguments.get(LEAVE1), arguments.get(LEAVE2));
        }
    }

    /** Bursts at fixed times. */
    public static final class Periodic implements ArrivalPattern {
        /** A burst that fills its period exactly may seem to overrun it by this share, through rounding alone. */
        private static final double ROUNDING = 1e-15;

        private static final Parameter<Double> EVERY =
                period("every", "Period", "The time from the start of one burst to the start of the next.", 1);
        private static final Parameter<Integer> BURST = Parameter.integer("burst", "Burst")
                .help("How many items arrive in each period.")
                .counting("item", "items")
                .range(1, 1_000_000_000)
                .slider(1, 100)
                .defaultValue(1)
                .build();
        private static final Parameter<Double> SPACING = Parameter.number("spacing", "Spacing")
                .help("The time between the items of a burst. With 0 they all arrive at once.")
                .dimension(Dimension.TIME)
                .range(0, MOST)
                .slider(0, 1)
                .defaultValue(0)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "periodic",
                    "Periodic",
                    "The same burst at fixed intervals, as from a video frame or a scheduled job.",
                    EVERY,
                    BURST,
                    SPACING);
        }

        @Override
        public Arrivals create(Arguments arguments) {
            double every = arguments.get(EVERY);
            int gaps = arguments.get(BURST) - 1;
            double spacing = arguments.get(SPACING);
            if (gaps * spacing > every * (1 + ROUNDING)) {
                throw new InputException(
                        SPACING,
                        "makes a burst of " + (gaps + 1) + " last " + Numbers.rounded(gaps * spacing / every, 6)
                                + " times its period; lower spacing or burst, or raise every");
            }
            while (gaps * spacing > every) {
                spacing = Math.nextDown(spacing);
            }
            return Arrivals.periodic(every, gaps + 1, spacing);
        }
    }

    /** Independent gaps of any distribution. */
    public static final class Renewal implements ArrivalPattern {
        private static final Parameter<RandomTime> GAP = Parameter.time("gap", "Gap")
                .help("The time from one arrival to the next.")
                .defaultValue("gamma(mean=1,cv=2)")
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "renewal",
                    "Independent gaps",
                    "Gaps drawn from any distribution, for arrivals that are steadier or more clumped than Poisson.",
                    GAP);
        }

        @Override
        public Arrivals create(Arguments arguments) {
            RandomTime gap = arguments.get(GAP);
            if (gap.mean() < LEAST) {
                throw new InputException(GAP, "must have a mean of at least " + Numbers.exact(LEAST));
            }
            return Arrivals.renewal(gap);
        }
    }
}
