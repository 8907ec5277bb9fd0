package dev.weir.traces.fit;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Value;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.markov.ModulatedQueue;
import dev.weir.toolkit.markov.ModulatedQueueSolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Servers with independent service times like a trace's, under tail drop: what buffer do they need for fitted arrivals?
 * One server with Poisson or modulated arrivals is solved exactly. Anything else is {@linkplain SimulatedLosses simulated}.
 */
final class FittedQueue {
    private static final int MOST_PLACES = 1_000_000_000;
    private static final int FEWEST_PLACES_SOLVED = 400;

    /** With more arrivals than this during the longest service, a simulation is quicker than the exact solutions. */
    private static final int MOST_IN_ONE_SERVICE = 500;

    /** A buffer is large once it holds this many times the arrivals that can come during one service. */
    private static final int SERVICES_IN_A_LARGE_BUFFER = 6;

    /** A fit is solved many times, so each solution gets little time. */
    private static final double MOST_WORK = 1e8;

    /** The factor by which a simulated loss may be too high by chance. */
    private static final double CHANCE = 2;

    private final DiscreteDistribution service;
    private final int servers;
    private final int sampleSize;
    private final long seed;
    private double[] drawnServices = {};

    /** The curves of the few fits that were sized. The many that tuning tries are not kept. */
    private final Map<Arrivals, LossCurve> curves = new HashMap<>();

    /** A simulation draws {@code sampleSize} arrivals. */
    FittedQueue(DiscreteDistribution service, int servers, int sampleSize, long seed) {
        this.service = service;
        this.servers = servers;
        this.sampleSize = sampleSize;
        this.seed = seed;
    }

    DiscreteDistribution service() {
        return service;
    }

    int servers() {
        return servers;
    }

    /** Returns the smallest buffer for each loss above 0, or {@link BufferSearch#TOO_LARGE}. */
    int[] buffers(Arrivals arrivals, double... losses) {
        return ask(
                arrivals,
                curves.computeIfAbsent(arrivals, this::curve),
                curve -> new BufferSearch(curve, servers, MOST_PLACES, 0).smallest(losses));
    }

    /** Says whether, beyond the chance of a simulation, each loss needs at least the buffer that stands beside it. */
    boolean needsAtLeast(Arrivals arrivals, double[] losses, int[] buffers) {
        LossCurve known = curves.get(arrivals);
        return ask(arrivals, known != null ? known : curve(arrivals), curve -> {
            double margin = curve instanceof SimulatedLosses ? CHANCE : 1;
            return IntStream.range(0, losses.length)
                    .allMatch(i -> buffers[i] <= servers || curve.at(buffers[i] - 1)[0] > margin * losses[i]);
        });
    }

    private <T> T ask(Arrivals arrivals, LossCurve curve, Function<LossCurve, T> question) {
        try {
            return question.apply(curve);
        } catch (InputException tooMuchWorkToSolve) {
            LossCurve simulated = simulated(arrivals);
            curves.replace(arrivals, simulated);
            return question.apply(simulated);
        }
    }

    private LossCurve curve(Arrivals arrivals) {
        boolean solvable = servers == 1
                && arrivals.shape() == Arrivals.Shape.MODULATED
                && inOneService(arrivals) <= MOST_IN_ONE_SERVICE;
        return solvable ? solved(arrivals) : simulated(arrivals);
    }

    private double inOneService(Arrivals arrivals) {
        return service.largest() * Math.max(arrivals.rate(0), arrivals.rate(arrivals.phases() - 1));
    }

    /** In a large buffer, one over the loss is {@code a exp(decay * capacity) + b}. Two solutions give a and b. */
    private LossCurve solved(Arrivals arrivals) {
        double decay = TailDecay.of(arrivals, service, servers);
        Map<Integer, Double> known = new HashMap<>();
        IntToDoubleFunction exact = capacity -> known.computeIfAbsent(capacity, unused -> solve(arrivals, capacity));
        int half = (int) (FEWEST_PLACES_SOLVED + SERVICES_IN_A_LARGE_BUFFER * inOneService(arrivals)) / 2;
        int large = 2 * half;
        IntToDoubleFunction loss = capacity -> {
            double last = exact.applyAsDouble(Math.min(capacity, large));
            if (capacity <= large || last == 0) {
                return last;
            }
            double fall = Math.max(Double.MIN_NORMAL, 1 - last / exact.applyAsDouble(half));
            return last / (1 + fall * Math.expm1(decay * (capacity - large)) / -Math.expm1(-decay * half));
        };
        return capacities -> Arrays.stream(capacities).mapToDouble(loss).toArray();
    }

    private double solve(Arrivals arrivals, int capacity) {
        Value loss = ModulatedQueueSolver.solve(new ModulatedQueue(arrivals, service, capacity, capacity, 0), MOST_WORK)
                .values()
                .get(Measures.LOSS);
        return ((Value.Scalar) requireNonNull(loss)).value();
    }

    /** All arrival patterns meet the same service times, so that chance does not decide between them. */
    private LossCurve simulated(Arrivals arrivals) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomGenerator forGaps = random.split();
        if (drawnServices.length == 0) {
            drawnServices = DoubleStream.generate(() -> service.sample(random))
                    .limit(sampleSize)
                    .toArray();
        }
        return new SimulatedLosses(
                Workload.drawn(arrivals, drawnServices, forGaps),
                arrivals.shape() == Arrivals.Shape.PERIODIC,
                servers,
                TailDecay.of(arrivals, service, servers));
    }
}
