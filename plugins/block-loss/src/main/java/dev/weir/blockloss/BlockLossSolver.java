package dev.weir.blockloss;

import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The exact method: finds how many cells and blocks each class loses, and how long its cells stay, under any scheme.
 *
 * <p>The buffer is a Markov chain whose moves are found by asking the scheme. {@link GraphChooser} picks the smallest
 * chain that is exact for each measure. Its {@link SteadyState} gives the losses and the occupancy, Little's law the
 * sojourns, and {@link BlockRecursion} the losses in a block. The measures of a class that never arrives are undefined.
 */
final class BlockLossSolver {
    /** Beyond this, the occupancy stops at the fullest state that can be reached. */
    private static final int MOST_LEVELS = 1_000_000;

    /** Below this a rate has too few digits to divide by. */
    private static final double LEAST_RATE = 1e-305;

    private final BlockLossParameters link;
    private final Request request;
    private final GraphChooser chooser;
    private final Solution solution = new Solution();
    private final Map<BufferGraph, BufferChain> chains = new HashMap<>();
    private final Map<BufferChain, SteadyState> steadyStates = new HashMap<>();
    private final Map<Integer, EvictionOdds> evictionOddsByClass = new HashMap<>();

    BlockLossSolver(BlockLossParameters link, Request request) {
        this.link = link;
        this.request = request;
        this.chooser = new GraphChooser(link);
    }

    Solution solve() {
        BufferChain coarsest = chain(chooser.forLosses());
        // Blocks come first, since they may be refused as too large before anything has been solved.
        for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
            int trafficClass = c;
            ClassMeasures measures = ClassMeasures.BY_CLASS.get(c);
            if (link.arrives(c)) {
                answer(measures.ofBlocks(), chooser::forBlocks, coarsest, chain -> setBlocks(chain, trafficClass));
                answer(
                        List.of(measures.sojourn()),
                        chooser::forSojourns,
                        coarsest,
                        chain -> setSojourn(chain, trafficClass));
                setLosses(steadyState(coarsest), c);
            } else {
                measures.all().forEach(measure -> solution.undefined(measure, measures.absence()));
            }
        }
        setOccupancy(steadyState(coarsest));
        return solution;
    }

    /** Where measures need a finer chain than the losses do, and it is too large, the losses are still given. */
    private void answer(
            List<Measure> measures, Supplier<BufferGraph> needed, BufferChain coarsest, Consumer<BufferChain> work) {
        if (!request.wantsAny(measures)) {
            return;
        }
        BufferChain chain = null;
        try {
            chain = chain(needed.get());
            work.accept(chain);
        } catch (InputException tooLarge) {
            if (coarsest.equals(chain)) {
                throw tooLarge;
            }
            measures.forEach(measure ->
                    solution.undefined(measure, tooLarge.errors().get(0).message()));
        }
    }

    private void setLosses(SteadyState steadyState, int trafficClass) {
        ClassMeasures measures = ClassMeasures.BY_CLASS.get(trafficClass);
        double offered = steadyState.rateOf(effect -> effect.isArrivalOf(trafficClass));
        double loss =
                steadyState.chain().flow(steadyState.shares(), effect -> effect.loses(trafficClass), to -> 1 / offered);
        solution.set(measures.loss(), loss).set(measures.meanBlockLosses(), link.blockSize() * loss);
        if (request.wants(measures.binomial()) || request.wants(measures.binomialBlockLoss())) {
            double[] binomial = Binomial.of(link.blockSize(), loss, steadyState.deliveryRate(trafficClass) / offered);
            solution.set(measures.binomial(), Series.fromZero(binomial))
                    .set(measures.binomialBlockLoss(), Binomial.above(link.tolerated(), binomial));
        }
    }

    private void setBlocks(BufferChain chain, int trafficClass) {
        ClassMeasures measures = ClassMeasures.BY_CLASS.get(trafficClass);
        boolean whole = request.wants(measures.blockDistribution());
        int top = whole ? link.blockSize() : Math.min(link.blockSize(), link.tolerated() + 1);
        BlockRecursion recursion = new BlockRecursion(chain, trafficClass, link.blockSize(), top);
        EvictionOdds evictionOdds = chain.graph().evicts(trafficClass) ? evictionOdds(chain, trafficClass) : null;
        double[] distribution = recursion.distribution(
                steadyState(chain),
                evictionOdds,
                done -> request.progress((trafficClass + done) / BlockLossParameters.CLASSES));
        solution.set(measures.blockLoss(), Binomial.above(link.tolerated(), distribution));
        if (whole) {
            solution.set(measures.blockDistribution(), Series.fromZero(distribution));
        }
    }

    private void setSojourn(BufferChain chain, int trafficClass) {
        Measure sojourn = ClassMeasures.BY_CLASS.get(trafficClass).sojourn();
        double delivered = steadyState(chain).deliveryRate(trafficClass);
        double mean = timeOfDelivered(chain, trafficClass)
                / delivered
                * link.service().mean();
        if (delivered >= LEAST_RATE && Double.isFinite(mean)) {
            solution.set(sojourn, mean);
        } else {
            solution.undefined(sojourn, "no cells of this class are delivered, or too few to compute with");
        }
    }

    /** Returns the mean number present of the cells that will be delivered, for Little's law. */
    private double timeOfDelivered(BufferChain chain, int trafficClass) {
        SteadyState steadyState = steadyState(chain);
        if (!chain.graph().knowsClasses()) {
            return steadyState.overAdmitted(
                    trafficClass, state -> chain.content(state).total());
        }
        if (!chain.graph().evicts(trafficClass)) {
            return steadyState.meanHeld(trafficClass);
        }
        EvictionOdds evictionOdds = evictionOdds(chain, trafficClass);
        return steadyState.overAdmitted(
                trafficClass,
                state ->
                        evictionOdds.timeIfDelivered(state, chain.content(state).of(trafficClass)));
    }

    private void setOccupancy(SteadyState steadyState) {
        BufferChain chain = steadyState.chain();
        int capacity = link.scheme().capacity();
        double[] levels = new double
                [(capacity <= MOST_LEVELS
                                ? capacity
                                : chain.content(chain.states() - 1).total())
                        + 1];
        for (int state = 0; state < chain.states(); state++) {
            levels[chain.content(state).total()] += steadyState.shares()[state];
        }
        double busy = Arrays.stream(levels).skip(1).sum();
        solution.set(Measures.UTILISATION, busy)
                .set(Measures.THROUGHPUT, busy / link.service().mean());
        Measures.setOccupancy(solution, levels);
    }

    private BufferChain chain(BufferGraph graph) {
        return chains.computeIfAbsent(graph, key -> new BufferChain(graph, link));
    }

    private SteadyState steadyState(BufferChain chain) {
        return steadyStates.computeIfAbsent(chain, SteadyState::of);
    }

    /** A scheme that pushes out uses the same chain for every question, so these are computed once for each class. */
    private EvictionOdds evictionOdds(BufferChain chain, int trafficClass) {
        return evictionOddsByClass.computeIfAbsent(trafficClass, key -> new EvictionOdds(chain, trafficClass));
    }
}
