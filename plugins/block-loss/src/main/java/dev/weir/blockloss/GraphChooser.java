package dev.weir.blockloss;

import static dev.weir.api.DiscardRule.NON_REALTIME;
import static dev.weir.api.DiscardRule.REALTIME;

import dev.weir.api.Decision;
import dev.weir.api.InputException;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.internal.Bisection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Chooses how much of the buffer's content a Markov chain must remember to answer a question exactly: only the total,
 * the count of each class, or the whole order of the queue. Less detail means far fewer states. It finds out what a
 * scheme needs by asking it, and lists the states of a choice only when they are called for.
 */
final class GraphChooser {
    private static final double ROUNDING = 1e-14;

    private final BlockLossParameters link;
    private final CheckedRule rule;
    private final int most;
    private final Map<BufferContent, Optional<BufferGraph>> graphs = new HashMap<>();
    private final RuleProbe probe;

    GraphChooser(BlockLossParameters link) {
        this.link = link;
        this.rule = new CheckedRule(link.scheme());
        this.most = SolverLimits.MOST_STATES / link.arrivals().phases();
        this.probe = new RuleProbe(link, rule, most);
        if (probe.admitsByTotal() && !probe.isComplete()) {
            throw tooManyTotals();
        }
    }

    BufferGraph forLosses() {
        return admitsByTotal() ? totals() : forCounts();
    }

    BufferGraph forBlocks() {
        return admitsByTotal() ? totals() : counts().servesInOrder() ? orders() : counts();
    }

    /** First come, first served, a cell stays for one service more than the number that it finds. */
    BufferGraph forSojourns() {
        return probe.actsOnTotalAlone() || (admitsByTotal() && !counts().servesByPriority()) ? totals() : forCounts();
    }

    /** Returns a graph that gives the long-run distribution of the counts by class. */
    private BufferGraph forCounts() {
        return !counts().servesInOrder() || allOrdersAreEquallyLikely() ? counts() : orders();
    }

    /**
     * Says whether admission depends on the total alone. The total is then a Markov chain by itself, whoever is served.
     */
    private boolean admitsByTotal() {
        if (probe.admitsByTotal()) {
            return true;
        }
        BufferGraph graph = counts();
        for (int number = 1; number < graph.size(); number++) {
            boolean sameTotal =
                    graph.content(number).total() == graph.content(number - 1).total();
            for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
                Decision decision = graph.decision(number, c);
                if (decision.pushesOut() || (sameTotal && !decision.equals(graph.decision(number - 1, c)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Says whether all orders of the queued cells are equally likely, so that the counts by class are enough. With
     * Poisson arrivals served in order, they are if any two arrivals are as likely to enter in one order as in the
     * other, as under a limit for each class. That holds at a random instant, but not at the successive arrivals of a
     * block.
     */
    private boolean allOrdersAreEquallyLikely() {
        BufferGraph graph = counts();
        return link.arrivals().phases() == 1
                && !graph.servesByPriority()
                && !graph.evicts(REALTIME)
                && !graph.evicts(NON_REALTIME)
                && IntStream.range(0, graph.size()).allMatch(number -> {
                    double oneWay = bothEnter(graph, number, REALTIME, NON_REALTIME);
                    return Math.abs(oneWay - bothEnter(graph, number, NON_REALTIME, REALTIME)) <= ROUNDING * oneWay;
                });
    }

    private static double bothEnter(BufferGraph graph, int number, int first, int second) {
        double chance = graph.decision(number, first).probability();
        return chance == 0
                ? 0
                : chance
                        * graph.decision(graph.afterArrival(number, first), second)
                                .probability();
    }

    private BufferGraph totals() {
        return graph(BufferContent.Total.EMPTY).orElseThrow(this::tooManyTotals);
    }

    private InputException tooManyTotals() {
        return tooManyStates("up to", rule.capacity() + 1.0, "");
    }

    private BufferGraph counts() {
        return graph(BufferContent.Counts.EMPTY).orElseThrow(() -> tooManyStates("about", estimatedCounts(), ""));
    }

    private BufferGraph orders() {
        return graph(BufferContent.Order.EMPTY)
                .orElseThrow(() -> tooManyStates(
                        "up to",
                        possibleOrders(),
                        ", since under this scheme it must follow the order of the classes in the queue"));
    }

    private Optional<BufferGraph> graph(BufferContent empty) {
        return graphs.computeIfAbsent(empty, key -> BufferGraph.explore(link, empty, most));
    }

    /** Counts the mixes within the capacity and within what each class can hold alone. */
    private double estimatedCounts() {
        double realtime = heldAlone(REALTIME);
        double nonRealtime = heldAlone(NON_REALTIME);
        double excess = Math.max(0, realtime + nonRealtime - rule.capacity());
        return Math.max(most + 1, (realtime + 1) * (nonRealtime + 1) - excess * (excess + 1) / 2);
    }

    private int heldAlone(int trafficClass) {
        return Bisection.firstPassing(0, rule.capacity(), cells -> {
            BufferContent held =
                    trafficClass == REALTIME ? new BufferContent.Counts(cells, 0) : new BufferContent.Counts(0, cells);
            return rule.admit(held, trafficClass, 1).probability() == 0;
        });
    }

    private double possibleOrders() {
        BufferGraph graph = counts();
        double[] orders = new double[graph.size()];
        orders[0] = 1;
        for (int number = 1; number < graph.size(); number++) {
            BufferContent content = graph.content(number);
            orders[number] = Math.rint(Math.exp(LogGamma.value(content.total() + 1.0)
                    - LogGamma.value(content.of(REALTIME) + 1.0)
                    - LogGamma.value(content.of(NON_REALTIME) + 1.0)));
        }
        return Arrays.stream(orders).sum();
    }

    private InputException tooManyStates(String roughly, double contents, String why) {
        double states = contents * link.arrivals().phases();
        return SolverLimits.refusal(
                BlockLoss.SCHEME,
                "the chain would have "
                        + (Double.isFinite(states) ? roughly + " " + SolverLimits.count(states) : "over 1e308")
                        + " states"
                        + why + ", and the exact method takes " + SolverLimits.count(SolverLimits.MOST_STATES));
    }
}
