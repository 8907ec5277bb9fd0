package dev.weir.distributions;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.RandomTime;
import dev.weir.api.TimeDistribution;
import dev.weir.api.Weighted;
import dev.weir.toolkit.ConstantTime;
import dev.weir.toolkit.ExponentialTime;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The families of durations, as users choose them. */
public final class Times {
    private static final double SHORTEST = 1e-30;
    private static final double LONGEST = 1e30;
    /** The solvers split a range into far smaller pieces, which must still be numbers of full precision. */
    private static final double NARROWEST_RANGE = 1e-290;

    private static final Parameter<Double> MEAN =
            duration("mean", "Mean", "The mean duration.", 1).atLeast(SHORTEST).build();

    private Times() {}

    private static ParameterBuilder<Double> duration(String name, String label, String help, double usual) {
        return Parameter.number(name, label)
                .help(help)
                .dimension(Dimension.TIME)
                .range(0, LONGEST)
                .slider(0.01, 10)
                .defaultValue(usual);
    }

    private static ParameterBuilder<Double> variation(double usual) {
        return Parameter.number("cv", "Variation")
                .help("The standard deviation over the mean; 1 for an exponential time.")
                .defaultValue(usual);
    }

    /** Refuses a mean so near 0 that it has lost digits, and that a rate of one over it may not be a number. */
    private static RandomTime computable(Parameter<?> blamed, RandomTime time) {
        if (time.mean() > 0 && time.mean() < Double.MIN_NORMAL) {
            throw new InputException(
                    blamed,
                    "gives a mean of " + Numbers.rounded(time.mean(), 3)
                            + ", which is too short to compute with; use a smaller unit of time");
        }
        return time;
    }

    /** A constant. */
    public static final class Deterministic implements TimeDistribution {
        private static final Parameter<Double> TIME = duration("mean", "Time", "The duration, the same every time.", 1)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("det", "Constant", "Always the same, as for fixed-size cells or a timer.", TIME)
                    .takingBareNumber();
        }

        @Override
        public RandomTime create(Arguments arguments) {
            return computable(TIME, new ConstantTime(arguments.get(TIME)));
        }
    }

    /** The exponential distribution. */
    public static final class Exponential implements TimeDistribution {
        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("exp", "Exponential", "Memoryless: the M of M/M/1.", MEAN);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            return new ExponentialTime(arguments.get(MEAN));
        }
    }

    /** The Erlang distribution. */
    public static final class Erlang implements TimeDistribution {
        private static final Parameter<Integer> STAGES = Parameter.integer("k", "Stages")
                .help("How many exponential stages follow each other.")
                .range(1, 1_000_000)
                .slider(1, 20)
                .defaultValue(2)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "erlang", "Erlang", "A sum of exponential stages; steadier than exponential.", MEAN, STAGES);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            return new GammaTime(arguments.get(STAGES), arguments.get(MEAN));
        }
    }

    /** The gamma distribution. */
    public static final class Gamma implements TimeDistribution {
        private static final Parameter<Double> CV =
                variation(0.5).range(0.001, 100).slider(0.1, 4).build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("gamma", "Gamma", "Any variation, with an exponential tail.", MEAN, CV);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            double cv = arguments.get(CV);
            return new GammaTime(1 / (cv * cv), arguments.get(MEAN));
        }
    }

    /** Two exponential phases with balanced means. */
    public static final class Hyperexponential implements TimeDistribution {
        private static final Parameter<Double> CV =
                variation(2).range(1, 100).slider(1, 6).build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "hyperexp",
                    "Hyperexponential",
                    "Mostly short and sometimes long: two exponential phases that each make up half the mean.",
                    MEAN,
                    CV);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            return new HyperexponentialTime(arguments.get(MEAN), arguments.get(CV));
        }
    }

    /** The uniform distribution. */
    public static final class Uniform implements TimeDistribution {
        private static final Parameter<Double> MIN =
                duration("min", "Shortest", "The shortest duration.", 0.5).build();
        private static final Parameter<Double> MAX =
                duration("max", "Longest", "The longest duration.", 1.5).build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("uniform", "Uniform", "Equally likely anywhere between two bounds.", MIN, MAX);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            double min = arguments.get(MIN);
            double max = arguments.get(MAX);
            if (max < min) {
                throw new InputException(
                        MAX, "must be at least min (" + Numbers.exact(min) + "), not " + Numbers.exact(max));
            }
            if (max == min) {
                return computable(MAX, new ConstantTime(min));
            }
            if (max - min < NARROWEST_RANGE) {
                throw new InputException(
                        MAX,
                        "is too close to min to compute with; it must equal min, or exceed it by at least "
                                + Numbers.exact(NARROWEST_RANGE));
            }
            return new SmoothTime(
                    UniformContinuousDistribution.of(min, max),
                    (min + max) / 2,
                    time -> (max - time) / (max - min) * (max + time) / 2,
                    random -> min + (max - min) * random.nextDouble());
        }
    }

    /** The lognormal distribution. */
    public static final class Lognormal implements TimeDistribution {
        private static final Parameter<Double> CV =
                variation(1).range(0.001, 100).slider(0.1, 4).build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("lognormal", "Lognormal", "Heavy-tailed; a common fit to request times.", MEAN, CV);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            double mean = arguments.get(MEAN);
            double variance = Math.log1p(arguments.get(CV) * arguments.get(CV));
            double sigma = Math.sqrt(variance);
            double mu = Math.log(mean) - variance / 2;
            NormalDistribution sizeBiased = NormalDistribution.of(mu + variance, sigma);
            return new SmoothTime(
                    LogNormalDistribution.of(mu, sigma),
                    mean,
                    time -> mean * sizeBiased.survivalProbability(Math.log(time)),
                    random -> Math.exp(mu + sigma * random.nextGaussian()));
        }
    }

    /** The Weibull distribution. */
    public static final class Weibull implements TimeDistribution {
        private static final Parameter<Double> SHAPE = Parameter.number("shape", "Shape")
                .help("Heavy-tailed below 1, exponential at 1, and steadier above.")
                .range(0.1, 100)
                .slider(0.3, 5)
                .defaultValue(0.7)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "weibull", "Weibull", "From heavy-tailed to nearly constant, by its shape.", MEAN, SHAPE);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            double mean = arguments.get(MEAN);
            double shape = arguments.get(SHAPE);
            double scale = mean / Math.exp(LogGamma.value(1 + 1 / shape));
            return new SmoothTime(
                    WeibullDistribution.of(shape, scale),
                    mean,
                    time -> mean
                            * RegularizedGamma.Q.value(1 + 1 / shape, Math.min(1e6, Math.pow(time / scale, shape))),
                    random -> scale * Math.pow(random.nextExponential(), 1 / shape));
        }
    }

    /** The Pareto distribution, which starts at its scale. */
    public static final class Pareto implements TimeDistribution {
        private static final Parameter<Double> SHAPE = Parameter.number("shape", "Shape")
                .help("The tail falls like time to the power of minus this. Up to 2 the variance is infinite.")
                .above(1)
                .atMost(1000)
                .slider(1.1, 5)
                .defaultValue(2.5)
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of(
                    "pareto", "Pareto", "A power-law tail, starting at mean × (shape − 1) / shape.", MEAN, SHAPE);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            double mean = arguments.get(MEAN);
            double shape = arguments.get(SHAPE);
            double scale = mean * (shape - 1) / shape;
            return new SmoothTime(
                    ParetoDistribution.of(scale, shape),
                    mean,
                    time -> mean * Math.pow(scale / Math.max(time, scale), shape - 1),
                    random -> scale * Math.exp(random.nextExponential() / shape));
        }
    }

    /** Listed durations with weights. */
    public static final class Empirical implements TimeDistribution {
        private static final Parameter<List<Weighted>> VALUES = Parameter.table("values", "Durations and weights")
                .help("Pairs of duration:weight. The weights need not sum to 1.")
                .dimension(Dimension.TIME)
                .range(0, LONGEST)
                .defaultValue("0.5:7,2:3")
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("empirical", "Empirical", "Measured durations, each with its weight.", VALUES);
        }

        @Override
        public RandomTime create(Arguments arguments) {
            return computable(VALUES, new EmpiricalTime(new WeightTable(arguments.get(VALUES))));
        }
    }
}
