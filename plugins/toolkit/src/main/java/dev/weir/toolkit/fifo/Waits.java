package dev.weir.toolkit.fifo;

import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.WaitMeasures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The waits of a single-server queue in three kinds of part: whole delays, which hold every atom, a part whose tail is known,
 * and parts that are known by their transforms. The last two are built only if a percentile or the tail is wanted.
 */
public final class Waits {
    /** Puts a narrow peak at the mean near the end of a Fourier series' span, where that resolves the most. */
    private static final double ANCHOR_IN_MEANS = 1.5;

    private final List<Rest.Delay> delays;
    private final double cycles;
    private final double probability;
    private final double anchor;
    private Supplier<DoubleUnaryOperator> exact = () -> time -> 0;
    private final List<Supplier<WaitTransform>> inverted = new ArrayList<>();
    private @Nullable List<RememberedTransform> transforms;

    /**
     * @param cycles the cycles for each admitted arrival
     * @param queueing the share of admitted arrivals that find the server serving or in a stage
     * @param fallback a time to start searching from if the mean wait is 0 or infinite
     */
    Waits(List<Rest.Delay> delays, double cycles, double queueing, double meanWait, double fallback) {
        this.delays = delays;
        this.cycles = cycles;
        probability = Math.min(1, queueing + delayedBeyond(0));
        double typical = meanWait / probability;
        anchor = ANCHOR_IN_MEANS * (typical > 0 && Double.isFinite(typical) ? typical : fallback);
    }

    void addExact(Supplier<DoubleUnaryOperator> tail) {
        exact = tail;
    }

    void addInverted(Supplier<WaitTransform> transform) {
        inverted.add(transform);
    }

    /**
     * Returns the waits at a server whose arrivals all fall on the ticks of one Poisson clock.
     *
     * @param queueing the share of admitted arrivals that find the server busy
     * @param found the share of admitted arrivals that come at a tick of a service (the row) and have so many whole services
     *     ahead of them (the column), per unit of the chance that the service lasts beyond that tick
     * @param fewestAhead the services ahead that the first column stands for
     */
    public static Waits onTicks(
            RandomTime service, double tickRate, double[][] found, int fewestAhead, double queueing, double meanWait) {
        Waits waits = new Waits(List.of(), 0, queueing, meanWait, service.mean());
        if (found.length > 0) {
            TickTransform transform = new TickTransform(service, tickRate, found, fewestAhead);
            if (Durations.isConstant(service)) {
                waits.addExact(() -> transform::tailUnderConstantService);
            } else {
                waits.addInverted(() -> transform);
            }
        }
        return waits;
    }

    /** Returns the share of admitted arrivals that wait at all. */
    public double probability() {
        return probability;
    }

    void report(Request request, Solution solution) {
        solution.set(WaitMeasures.WAIT_PROBABILITY, probability);
        if (request.wantsAny(WaitMeasures.COSTLY)) {
            distribution()
                    .ifPresentOrElse(
                            distribution -> distribution.report(request, solution),
                            () -> WaitMeasures.COSTLY.forEach(measure -> solution.undefined(
                                    measure,
                                    "the queue ranges over more than " + PeriodTransform.MOST_LEVELS
                                            + " levels, which is too many for the distribution of the wait")));
        }
    }

    /** Returns the distribution of the wait, or nothing if the queue ranges over too many levels. */
    public Optional<WaitDistribution> distribution() {
        if (transforms().stream().anyMatch(part -> Double.isInfinite(part.cost()))) {
            return Optional.empty();
        }
        DoubleUnaryOperator known = exact.get();
        double[] atoms = delays.stream()
                .flatMapToDouble(delay -> Arrays.stream(Durations.atoms(delay.duration())))
                .toArray();
        return Optional.of(new WaitDistribution(
                probability,
                time -> known.applyAsDouble(time) + delayedBeyond(time),
                anchor,
                atoms,
                transforms().stream().map(part -> new Inversion(part, anchor)).toList()));
    }

    /**
     * Sets the wanted percentiles of the sojourn, for a server that never rests and a wait that has a
     * {@link #distribution}.
     */
    public void reportSojourns(RandomTime service, Request request, Solution solution) {
        if (Durations.isConstant(service)) {
            distribution().orElseThrow().reportSojourns(service.mean(), request, solution);
            return;
        }
        new WaitDistribution(
                        probability + (1 - probability) * Durations.above(service, 0),
                        time -> (1 - probability) * Durations.above(service, time),
                        anchor,
                        Durations.atoms(service),
                        transforms().stream()
                                .map(part -> new Inversion(part.followedBy(service), anchor))
                                .toList())
                .reportSojourns(0, request, solution);
    }

    private List<RememberedTransform> transforms() {
        if (transforms == null) {
            transforms = inverted.stream()
                    .map(Supplier::get)
                    .filter(part -> part.share() > 0)
                    .map(RememberedTransform::new)
                    .toList();
        }
        return transforms;
    }

    private double delayedBeyond(double time) {
        double sum = 0;
        for (Rest.Delay delay : delays) {
            sum += cycles * delay.arrivals() * Durations.above(delay.duration(), time);
        }
        return sum;
    }
}
