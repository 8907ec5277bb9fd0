package dev.weir.blockloss;

import dev.weir.api.RandomStreams;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Value;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The counters of the simulation, and how the measures follow from them. */
final class BlockLossSimulation {

    /** The least part of a class's time in the buffer that must belong to cells that were seen to leave. */
    private static final double LEAST_TIME_ACCOUNTED_FOR = 0.8;

    private BlockLossSimulation() {}

    /**
     * One class's counters.
     *
     * @param present the class's cells in the buffer, summed over time; counted only where cells can be overtaken
     * @param nthLoss the first of one counter for each cell of a block: those that count its first loss, its second,
     *     and so on. Counting a block as its losses happen, and not when it ends, is what lets splitting see them.
     */
    record Counters(int lost, int delivered, int stayed, int stayedUntilEvicted, int present, int nthLoss) {
        /** In the long run every arrival is one or the other. */
        double arrived(double[] totals) {
            return totals[lost] + totals[delivered];
        }
    }

    /** What all the simulators of one problem share. */
    record Setup(BlockLossParameters link, LevelClock levels, List<Counters> counters, List<ClosenessToLoss> gauges) {
        ClassQueue[] newQueues(RandomStreams random) {
            return counters.stream()
                    .map(own -> new ClassQueue(link, own, random.decisions()))
                    .toArray(ClassQueue[]::new);
        }
    }

    static Simulation describe(BlockLossParameters link, Request request) {
        CheckedRule rule = new CheckedRule(link.scheme());
        Simulation.Builder simulation = Simulation.builder().known(Measures.LOAD, request.get(BlockLoss.LOAD));

        LevelClock levels = new LevelClock(simulation, rule.capacity());
        List<Counters> counters = Stream.generate(() -> new Counters(
                        simulation.counter(),
                        simulation.counter(),
                        simulation.counter(),
                        simulation.counter(),
                        simulation.counter(),
                        simulation.counters(link.blockSize())))
                .limit(BlockLossParameters.CLASSES)
                .toList();
        simulation
                .scalar(Measures.UTILISATION, levels::busyShare)
                .scalar(
                        Measures.THROUGHPUT,
                        totals -> (totals[counters.get(0).delivered] + totals[counters.get(1).delivered])
                                / levels.elapsed(totals));
        List<ClosenessToLoss> gauges = new ArrayList<>();
        simulation.warmUpAtLeast(Loads.arrivalsToSettle(request.get(BlockLoss.LOAD), rule.capacity()));
        for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
            ClassMeasures measures = ClassMeasures.BY_CLASS.get(c);
            boolean blocks = link.arrives(c) && request.wantsAny(measures.ofBlocks());
            gauges.add(ClosenessToLoss.of(link, rule, c, blocks));
            if (blocks) {
                // Long enough for a whole block of this class to arrive.
                simulation.warmUpAtLeast((long) ((link.blockSize() + 4 * Math.sqrt(link.blockSize())) / link.share(c)));
            }
            if (link.arrives(c)) {
                estimate(simulation.gauge(c), link, measures, counters.get(c));
            } else {
                measures.all()
                        .forEach(measure ->
                                simulation.value(measure, totals -> new Value.Undefined(measures.absence())));
            }
        }
        Setup setup = new Setup(link, levels, counters, gauges);
        RuleProbe probe = new RuleProbe(link, rule, SolverLimits.MOST_STATES);
        if (probe.actsOnTotalAlone()) {
            return simulation.build(random -> new InOrderRuleSimulator(setup, probe, random));
        }
        CachedRuleAnswers answers = new CachedRuleAnswers(link, rule);
        return simulation.build(random -> new AnyRuleSimulator(setup, answers, random));
    }

    private static void estimate(
            Simulation.Builder simulation, BlockLossParameters link, ClassMeasures measures, Counters c) {
        int size = link.blockSize();
        simulation
                .loss(measures.loss(), totals -> totals[c.lost] / c.arrived(totals))
                .scalar(measures.meanBlockLosses(), totals -> size * totals[c.lost] / c.arrived(totals))
                .value(measures.sojourn(), totals -> meanSojourn(totals, c))
                .value(
                        measures.blockDistribution(),
                        whenSeen(c, totals -> Series.fromZero(distribution(totals, c, size))))
                .value(measures.binomial(), whenSeen(c, totals -> Series.fromZero(binomial(totals, c, size))))
                .value(
                        measures.binomialBlockLoss(),
                        whenSeen(
                                c,
                                totals ->
                                        new Value.Scalar(Binomial.above(link.tolerated(), binomial(totals, c, size)))));
        if (link.tolerated() < size) {
            simulation.loss(measures.blockLoss(), totals -> atLeast(link.tolerated() + 1, totals, c, size));
        } else {
            // No run would ever see such a loss, so none should wait for one.
            simulation.scalar(measures.blockLoss(), totals -> 0);
        }
    }

    /**
     * A class that is seldom served keeps its cells for longer than a run lasts, and the few that leave are the quick ones.
     * By Little's law the stays must add up to the class's time in the buffer. The mean is scaled up by any small
     * shortfall, and is undefined after a large one.
     */
    private static Value meanSojourn(double[] totals, Counters c) {
        double accountedFor =
                totals[c.present] > 0 ? (totals[c.stayed] + totals[c.stayedUntilEvicted]) / totals[c.present] : 1;
        if (accountedFor < LEAST_TIME_ACCOUNTED_FOR) {
            return new Value.Undefined("this class is served so seldom that its cells stay for longer than the run"
                    + " lasted; with exponential service, the exact method gives it");
        }
        return totals[c.delivered] > 0
                ? new Value.Scalar(totals[c.stayed] / totals[c.delivered] / accountedFor)
                : new Value.Undefined("the run saw no cell of this class delivered");
    }

    private static Function<double[], Value> whenSeen(Counters c, Function<double[], Value> formula) {
        return totals -> c.arrived(totals) > 0
                ? formula.apply(totals)
                : new Value.Undefined("the run saw no cell of this class");
    }

    /** Blocks that straddle the ends of a run can take the count of losses a little past that of blocks. */
    private static double atLeast(int losses, double[] totals, Counters c, int size) {
        if (losses > size) {
            return 0;
        }
        return losses == 0 ? 1 : Math.min(1, size * totals[c.nthLoss + losses - 1] / c.arrived(totals));
    }

    private static double[] distribution(double[] totals, Counters c, int size) {
        double[] shares = new double[size + 1];
        double above = 0;
        for (int losses = size; losses >= 0; losses--) {
            // Noise may put a tail below the one beyond it.
            double atLeast = Math.max(above, atLeast(losses, totals, c, size));
            shares[losses] = atLeast - above;
            above = atLeast;
        }
        return shares;
    }

    private static double[] binomial(double[] totals, Counters c, int size) {
        return Binomial.of(size, totals[c.lost], totals[c.delivered]);
    }
}
