package dev.weir.engine.internal.simulation;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Arrivals;
import dev.weir.api.Density;
import dev.weir.api.Parameter;
import dev.weir.api.RandomSize;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts of a simulation's input that come up seldom: one time in a million that is very long, the far tail of a
 * Pareto distribution, a phase of the arrivals that lasts for hours. A run that has not met them looks precise and is
 * wrong, and nothing in its counters shows that. The declared distributions do, so this bounds their effect from those.
 */
final class RareInputs {
    /** What comes up fewer times than this has not shown its effect on the interval. */
    private static final double OFTEN_ENOUGH = 10;

    private static final double RARE = 1e-3;
    private static final double NEGLIGIBLE = 1e-40;
    private static final double SHARE_THAT_NEEDS_WARM_UP = 1e-4;
    private static final int STAYS_TO_FORGET = 4;
    private static final int MOST_DOUBLINGS = 300;

    /** Where one time is so many times another, it may last for many steps. */
    private static final double FAR_APART = 50;

    /** A run's start is spread over half of its warm-up, which must hold several cycles to favour no part of one. */
    private static final int CYCLES_OF_WARM_UP = 8;

    private static final double LONGEST_CYCLE_OF_OVERLOAD = 1 << 14;

    /** A value of a distribution, with its probability. */
    private record Lump(double weight, double value) {}

    /**
     * The long values of one distribution, longest first, in units of its mean.
     *
     * @param gradual whether they lie on a smooth tail, which splitting climbs; it cannot jump a gap
     * @param draws how many are drawn in a step
     * @param importance its share of all the time that is drawn
     */
    private record Tail(String field, List<Lump> lumps, boolean gradual, double draws, double importance) {}

    /** A phase of the arrivals, with its visits for each arrival and its share of the time or of the arrivals. */
    private record Phase(String field, double visits, double share, boolean busy) {}

    /**
     * What a run has not seen often enough.
     *
     * @param share the most by which that can move a probability
     * @param shareOfSquares its share of the mean square, by which it moves the mean wait of a queue that never fills
     * @param what its name for the user
     */
    record Unseen(double share, double shareOfSquares, String what) {}

    private final List<Tail> tails = new ArrayList<>();
    private final List<Phase> phases = new ArrayList<>();
    private long leastWarmUp;

    /**
     * Looks through a model's choices.
     *
     * @param draws how often a step draws from each distribution, by name; asked only if one may be rare or slow
     * @param load the offered load, or 0 if it is not known
     */
    RareInputs(Map<String, Object> choices, Supplier<Map<String, Double>> draws, double load) {
        // In overload, so many arrivals come during each service.
        needWarmUp(CYCLES_OF_WARM_UP * Math.min(load, LONGEST_CYCLE_OF_OVERLOAD));
        Map<String, RandomTime> times = new LinkedHashMap<>();
        choices.forEach((field, value) -> {
            if (value instanceof RandomTime time && time.mean() > 0) {
                times.put(field, time);
            } else if (value instanceof RandomSize size) {
                addTail(field, lumps(size), size.mean(), false, 1, 1);
            } else if (value instanceof Arrivals arrivals) {
                addArrivals(field, arrivals);
            }
        });
        DoubleSummaryStatistics means =
                times.values().stream().mapToDouble(RandomTime::mean).summaryStatistics();
        if (means.getMax() > FAR_APART * means.getMin()
                || times.values().stream().anyMatch(RareInputs::hasRarePart)) {
            Map<String, Double> perStep = draws.get();
            ToDoubleFunction<String> work = field -> perStep.getOrDefault(field, 1.0)
                    * requireNonNull(times.get(field)).mean();
            double all = times.keySet().stream().mapToDouble(work).sum();
            times.forEach((field, time) ->
                    addTime(field, time, perStep.getOrDefault(field, 1.0), work.applyAsDouble(field) / all));
        }
    }

    private static boolean hasRarePart(RandomTime time) {
        return Stream.concat(lumps(time, false).stream(), lumps(time, true).stream())
                .anyMatch(lump -> lump.weight < RARE && lump.value > 2 * time.mean());
    }

    private void addTime(String field, RandomTime time, double draws, double importance) {
        if (importance > SHARE_THAT_NEEDS_WARM_UP) {
            // Runs start alike, and a long constant time such as a vacation keeps them in step with each other.
            needWarmUp(CYCLES_OF_WARM_UP * importance / draws);
        }
        for (boolean gradual : new boolean[] {false, true}) {
            addTail(field, lumps(time, gradual), time.mean(), gradual, draws, importance);
        }
    }

    private void addTail(String field, List<Lump> all, double mean, boolean gradual, double draws, double importance) {
        List<Lump> lumps = all.stream()
                .map(lump -> new Lump(lump.weight, lump.value / mean))
                .filter(lump -> lump.weight > 0 && lump.value > 1)
                .sorted(Comparator.comparing(Lump::value).reversed())
                .toList();
        tails.add(new Tail(field, lumps, gradual, draws, importance));
        for (Lump lump : lumps) {
            if (!gradual && lump.weight * lump.value * importance > SHARE_THAT_NEEDS_WARM_UP) {
                // A run starts with none under way, and is not typical until one could have come and gone.
                needWarmUp(2 * lump.value * importance / draws);
            }
        }
    }

    private void needWarmUp(double steps) {
        leastWarmUp = Math.max(leastWarmUp, (long) Math.min(steps, WarmUp.MOST_STEPS));
    }

    /** Returns the smooth pieces of a time cut at each doubling, or else its other pieces. */
    private static List<Lump> lumps(RandomTime time, boolean gradual) {
        List<Lump> lumps = new ArrayList<>();
        for (TimePiece piece : time.pieces()) {
            if (piece instanceof TimePiece.Atom atom && !gradual) {
                lumps.add(new Lump(atom.weight(), atom.time()));
            } else if (piece instanceof TimePiece.Gamma gamma && !gradual) {
                // With a small shape, nearly all of the mean lies in that share of the draws which reach the scale.
                double reaching = Math.min(1, gamma.shape());
                lumps.add(new Lump(gamma.weight() * reaching, gamma.shape() * gamma.scale() / reaching));
            } else if (piece instanceof TimePiece.Smooth smooth && gradual) {
                Density law = smooth.density();
                cut(
                        lumps,
                        smooth.weight(),
                        Math.max(time.mean(), law.lower()),
                        law.upper(),
                        law::above,
                        law::meanAbove);
            }
        }
        return lumps;
    }

    private static List<Lump> lumps(RandomSize size) {
        List<Lump> lumps = new ArrayList<>();
        // A geometric size has a tail too, but one that no run can miss by enough to matter.
        if (size.max() != Parameter.UNBOUNDED) {
            cut(
                    lumps,
                    1,
                    Math.floor(size.mean()),
                    size.max(),
                    x -> size.above((int) x),
                    x -> size.excess((int) x) + x * size.above((int) x));
        }
        return lumps;
    }

    private static void cut(
            List<Lump> lumps,
            double weight,
            double start,
            double end,
            DoubleUnaryOperator above,
            DoubleUnaryOperator meanAbove) {
        double from = start;
        for (int i = 0; from < end && i <= MOST_DOUBLINGS; i++, from *= 2) {
            boolean last = 2 * from >= end || i == MOST_DOUBLINGS || above.applyAsDouble(2 * from) < NEGLIGIBLE;
            double mass = above.applyAsDouble(from) - (last ? 0 : above.applyAsDouble(2 * from));
            double moment = meanAbove.applyAsDouble(from) - (last ? 0 : meanAbove.applyAsDouble(2 * from));
            if (mass > 0) {
                lumps.add(new Lump(weight * mass, moment / mass));
            }
            if (last) {
                return;
            }
        }
    }

    private void addArrivals(String field, Arrivals arrivals) {
        switch (arrivals.shape()) {
            case PERIODIC -> needWarmUp(2.0 * arrivals.cycle().burst());
            case RENEWAL -> addTime(field, arrivals.gap(), 1, 1);
            case MODULATED -> addPhases(field, arrivals);
        }
    }

    private void addPhases(String field, Arrivals arrivals) {
        int count = arrivals.phases();
        if (count == 1
                || IntStream.range(0, count)
                                .mapToDouble(arrivals::rate)
                                .distinct()
                                .count()
                        == 1) {
            return;
        }
        double[] shares = timeShares(arrivals);
        double meanRate = IntStream.range(0, count)
                .mapToDouble(i -> shares[i] * arrivals.rate(i))
                .sum();
        double[] stays = new double[count];
        for (int i = 0; i < count; i++) {
            int from = i;
            double leaving = IntStream.range(0, count)
                    .mapToDouble(to -> arrivals.switchRate(from, to))
                    .sum();
            stays[i] = arrivals.rate(i) / leaving;
            phases.add(new Phase(
                    field,
                    shares[i] * leaving / meanRate,
                    shares[i] * Math.max(1, arrivals.rate(i) / meanRate),
                    arrivals.rate(i) > meanRate));
        }
        // The longest stay is where a run usually starts. It is the others that must have had time to come and go.
        Arrays.sort(stays);
        needWarmUp(STAYS_TO_FORGET * stays[count - 2]);
    }

    /** Solves the phases' balance equations by the elimination of Grassmann, Taksar and Heyman. */
    private static double[] timeShares(Arrivals arrivals) {
        int count = arrivals.phases();
        double[][] rates = new double[count][count];
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                rates[from][to] = arrivals.switchRate(from, to);
            }
        }
        for (int last = count - 1; last > 0; last--) {
            double leaving = Arrays.stream(rates[last], 0, last).sum();
            for (int from = 0; from < last; from++) {
                rates[from][last] /= leaving;
                for (int to = 0; to < last; to++) {
                    rates[from][to] += rates[from][last] * rates[last][to];
                }
            }
        }
        double[] shares = new double[count];
        shares[0] = 1;
        for (int to = 1; to < count; to++) {
            for (int from = 0; from < to; from++) {
                shares[to] += shares[from] * rates[from][to];
            }
        }
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / total).toArray();
    }

    /** Returns the warm-up that the slow parts of the input ask for. */
    long leastWarmUp() {
        return leastWarmUp;
    }

    /**
     * Returns what a run of this length has not seen often enough.
     *
     * @param copies by how much splitting multiplies the draws near a loss
     */
    Unseen after(double steps, double copies) {
        List<Unseen> parts = new ArrayList<>();
        tails.forEach(tail -> parts.add(unseen(tail, steps * tail.draws * (tail.gradual ? copies : 1))));
        phases.stream()
                .filter(phase -> phase.visits * steps < OFTEN_ENOUGH)
                .forEach(phase -> parts.add(
                        new Unseen(phase.share, phase.busy ? 1 : phase.share, "changes of phase in " + phase.field)));
        return new Unseen(
                parts.stream().mapToDouble(Unseen::share).sum(),
                parts.stream().mapToDouble(Unseen::shareOfSquares).sum(),
                parts.stream()
                        .max(Comparator.comparing(part -> part.share + part.shareOfSquares))
                        .map(Unseen::what)
                        .orElse(""));
    }

    private static Unseen unseen(Tail tail, double draws) {
        int seenFrom = 0;
        for (double weight = 0; seenFrom < tail.lumps.size(); seenFrom++) {
            weight += tail.lumps.get(seenFrom).weight;
            if (weight * draws >= OFTEN_ENOUGH) {
                break;
            }
        }
        // Only what the rare values add to the longest common one is missed.
        double common = seenFrom < tail.lumps.size() ? tail.lumps.get(seenFrom).value : 1;
        List<Lump> rare = tail.lumps.subList(0, seenFrom);
        double excess = rare.stream()
                .mapToDouble(lump -> lump.weight * (lump.value - common))
                .sum();
        double excessOfSquares = rare.stream()
                .mapToDouble(lump -> lump.weight * (lump.value - common) * (lump.value + common))
                .sum();
        double squares = Math.max(
                1,
                tail.lumps.stream()
                        .mapToDouble(lump -> lump.weight * lump.value * lump.value)
                        .sum());
        return new Unseen(
                tail.importance * excess,
                tail.importance * excessOfSquares / squares,
                "rare, very large values of " + tail.field);
    }
}
