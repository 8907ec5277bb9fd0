package dev.weir.toolkit;

import dev.weir.api.Arrivals;
import dev.weir.api.PluginFault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Long-run facts about modulated arrivals. */
public final class Phases {
    private Phases() {}

    /**
     * Returns the share of time in each phase.
     *
     * @throws PluginFault if some phase cannot be reached from another
     */
    public static double[] stationary(Arrivals arrivals) {
        int phases = arrivals.phases();
        if (!reachesAll(arrivals, true) || !reachesAll(arrivals, false)) {
            throw new PluginFault(arrivals, "has a phase that cannot be reached from every other");
        }
        BandedChain chain = new BandedChain(phases, phases, phases);
        for (int from = 0; from < phases; from++) {
            for (int to = 0; to < phases; to++) {
                chain.add(from, to, arrivals.switchRate(from, to));
            }
        }
        return chain.stationary();
    }

    /**
     * Returns the mean number of arrivals per unit of time, for a pattern of any shape.
     *
     * @throws PluginFault if there are none
     */
    public static double meanRate(Arrivals arrivals) {
        return switch (arrivals.shape()) {
            case PERIODIC -> arrivals.cycle().burst() / arrivals.cycle().every();
            case RENEWAL -> 1 / arrivals.gap().mean();
            case MODULATED -> meanOverPhases(arrivals);
        };
    }

    private static double meanOverPhases(Arrivals arrivals) {
        double[] shares = stationary(arrivals);
        double mean = IntStream.range(0, shares.length)
                .mapToDouble(phase -> shares[phase] * arrivals.rate(phase))
                .sum();
        if (mean == 0) {
            throw new PluginFault(arrivals, "has no arrivals in any phase");
        }
        return mean;
    }

    /** Returns the pattern with all arrival rates multiplied to give this mean. Its phases last as long as before. */
    public static Arrivals withMeanRate(Arrivals arrivals, double meanRate) {
        double before = meanRate(arrivals);
        return transformed(arrivals, rate -> rate / before * meanRate, rate -> rate);
    }

    /** Returns the same process with its rates per another unit of time, such as a mean service time. */
    public static Arrivals perUnit(Arrivals arrivals, double unit) {
        return transformed(arrivals, rate -> rate * unit, rate -> rate * unit);
    }

    /** Returns the rate of leaving a phase. */
    public static double leavingRate(Arrivals arrivals, int phase) {
        return IntStream.range(0, arrivals.phases())
                .mapToDouble(to -> arrivals.switchRate(phase, to))
                .sum();
    }

    private static Arrivals transformed(
            Arrivals arrivals, DoubleUnaryOperator arriving, DoubleUnaryOperator switching) {
        int phases = arrivals.phases();
        double[] rates = new double[phases];
        double[][] switches = new double[phases][phases];
        for (int from = 0; from < phases; from++) {
            rates[from] = arriving.applyAsDouble(arrivals.rate(from));
            for (int to = 0; to < phases; to++) {
                switches[from][to] = switching.applyAsDouble(arrivals.switchRate(from, to));
            }
        }
        return Arrivals.modulated(rates, switches);
    }

    /** Says whether phase 0 leads to every phase or, backwards, every phase leads to it. */
    private static boolean reachesAll(Arrivals arrivals, boolean forwards) {
        List<Integer> reached = new ArrayList<>(List.of(0));
        for (int next = 0; next < reached.size(); next++) {
            int phase = reached.get(next);
            for (int other = 0; other < arrivals.phases(); other++) {
                double rate = forwards ? arrivals.switchRate(phase, other) : arrivals.switchRate(other, phase);
                if (rate > 0 && !reached.contains(other)) {
                    reached.add(other);
                }
            }
        }
        return reached.size() == arrivals.phases();
    }
}
