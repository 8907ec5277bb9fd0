package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ContentGraph.NOBODY;
import static dev.weir.toolkit.markov.ServerPool.CLASSES;

import dev.weir.api.Arrivals;
import dev.weir.api.Reason;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.WaitMeasures;
import java.util.Optional;

/**
 * The Markov chain of a pool with exponential service whose rule tells the classes apart: a {@link ContentGraph} with the
 * arrivals' phase. Its long-run shares give the losses, and where a {@link TaggedItem} starts from.
 */
final class ClassChain {
    private static final int MOST_STATES = 200_000;
    private static final double TOO_RARE_TO_MATTER = 1e-13;

    private final ServerPool pool;
    private final ContentGraph graph;
    private final int phases;
    private final SparseChain chain = new SparseChain();

    private ClassChain(ServerPool pool, ContentGraph graph) {
        this.pool = pool;
        this.graph = graph;
        Arrivals arrivals = pool.arrivals();
        phases = arrivals.phases();
        for (int state = 0; state < graph.contents.size() * phases; state++) {
            int phase = state % phases;
            for (ContentGraph.Move move : graph.moves.get(state / phases)) {
                double rate = move.rate() * (move.added() == NOBODY ? 1 : arrivals.rate(phase));
                chain.add(state, move.target() * phases + phase, rate);
            }
            for (int next = 0; next < phases; next++) {
                chain.add(state, state - phase + next, arrivals.switchRate(phase, next));
            }
        }
    }

    /** Returns the chain up to so many present, not yet solved, or nothing if it is too large. */
    static Optional<ClassChain> of(ServerPool pool, boolean admitsByTotal, int top) {
        return ContentGraph.explore(
                        pool, admitsByTotal, top, MOST_STATES / pool.arrivals().phases())
                .map(graph -> new ClassChain(pool, graph))
                .filter(found -> found.chain.isAffordable());
    }

    /**
     * Solves the chain and reports the abandonments and the waits.
     *
     * @param withOccupancy whether to report the occupancy and the refused arrivals too
     */
    void report(PoolReport report, boolean withOccupancy) {
        double[] shares = chain.stationary();
        double meanRate = Phases.meanRate(pool.arrivals());
        double[] found = new double[shares.length];
        double[] atLevel = new double
                [graph.contents.stream().mapToInt(PoolContent::total).max().orElseThrow() + 1];
        Flows flows = new Flows();
        for (int state = 0; state < shares.length; state++) {
            PoolContent content = graph.contents.get(state / phases);
            found[state] = shares[state] * (pool.arrivals().rate(state % phases) / meanRate);
            atLevel[content.total()] += shares[state];
            flows.waiting += shares[state] * content.waiting();
            for (int c = 0; c < CLASSES; c++) {
                if (pool.share(c) > 0) {
                    double refused = 1 - graph.decision(content, c).probability();
                    flows.refused += found[state] * pool.share(c) * refused;
                    report.refuse(c, content.total(), withOccupancy ? found[state] * refused : 0);
                    report.abandon(
                            c, shares[state] * content.waiting(c) * pool.leavingRate() / meanRate / pool.share(c));
                }
            }
            for (ContentGraph.Move move : graph.moves.get(state / phases)) {
                if (move.added() != NOBODY) {
                    flows.add(content, move, found[state] * move.rate(), report);
                }
            }
        }
        if (withOccupancy) {
            report.setOccupancy(atLevel);
        }
        if (flows.admitted == 0) {
            report.nobodyStarts(PoolReport.NOTHING_ADMITTED);
            return;
        }
        boolean allStart = flows.evicted == 0 && !pool.expiredLeave();
        if (!allStart || report.wantsDistribution()) {
            TaggedItem.report(pool, graph, found, flows.detail(), report);
        }
        if (allStart) {
            report.setMeanWait(flows.waiting / flows.admitted / meanRate);
            report.solution.set(WaitMeasures.WAIT_PROBABILITY, flows.queueing / flows.admitted);
        }
    }

    /** Shares of all arrivals, and the mean number waiting. */
    private final class Flows {
        double admitted;
        double queueing;
        double evicted;
        double evictedFromService;
        double refused;
        double waiting;

        TaggedItem.Detail detail() {
            if (evictedFromService > TOO_RARE_TO_MATTER * admitted) {
                return TaggedItem.Detail.THROUGH_SERVICE;
            }
            return graph.hasStrictPriority() && refused + evicted <= TOO_RARE_TO_MATTER * queueing
                    ? TaggedItem.Detail.THOSE_AHEAD
                    : TaggedItem.Detail.WHOLE_QUEUE;
        }

        void add(PoolContent content, ContentGraph.Move arrival, double share, PoolReport report) {
            admitted += share;
            queueing += content.busy() == pool.servers() ? share : 0;
            if (arrival.removed() != NOBODY) {
                report.reject(arrival.removed(), Reason.EVICTED, share / pool.share(arrival.removed()));
                evicted += share;
                evictedFromService += content.waiting(arrival.removed()) == 0 ? share : 0;
            }
        }
    }
}
