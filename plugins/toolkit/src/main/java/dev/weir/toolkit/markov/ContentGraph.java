package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ServerPool.CLASSES;
import static dev.weir.toolkit.markov.ServerPool.HIGH;
import static dev.weir.toolkit.markov.ServerPool.LOW;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.toolkit.CheckedRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The contents that a rule can reach from an empty pool with exponential service, and the moves between them. It keeps no
 * more detail than the rule turns out to need: the classes of those in service only if a decision depends on them, and the
 * order of the queue only if that ever decides between the classes.
 */
final class ContentGraph {
    static final int NOBODY = -1;

    /** The most questions put to the rule in order to show that it ignores the classes of those in service. */
    private static final int MOST_QUESTIONS = 20_000_000;

    /**
     * An arrival that enters, a service that ends, or an item that gives up; and the service that may then start.
     *
     * @param target the number of the content afterwards
     * @param rate for an arrival, the share of all arrivals that make this move
     * @param added the class that arrives, or {@link #NOBODY}
     * @param removed the class that loses an item, or {@link #NOBODY}
     * @param firstRank that item is any of so many, each as likely, from this rank on; see {@link PoolContent}. Those in
     *     service rank after those that wait.
     * @param ranks how many
     */
    record Move(int target, double rate, int added, int removed, int firstRank, int ranks) {}

    /** The empty pool is the first. */
    final List<PoolContent> contents = new ArrayList<>();

    final List<List<Move>> moves = new ArrayList<>();

    private final ServerPool pool;
    private final CheckedRule rule;
    private final int top;
    private final Map<PoolContent, Integer> numbers = new HashMap<>();

    /** If so, all those in service are kept as of low priority. */
    private boolean ignoresServing;

    private boolean followsOrder;
    private final boolean[] everPreferred = new boolean[CLASSES];
    private boolean needsMoreDetail;
    private long questions;

    private ContentGraph(ServerPool pool, boolean admitsByTotal, int top) {
        this.pool = pool;
        this.top = top;
        rule = CheckedRule.perhapsUnbounded(pool.rule());
        ignoresServing = admitsByTotal;
    }

    /**
     * Returns the graph, or nothing if it has too many contents.
     *
     * @param top the number present at which arrivals are no longer followed
     */
    static Optional<ContentGraph> explore(ServerPool pool, boolean admitsByTotal, int top, int mostContents) {
        ContentGraph graph = new ContentGraph(pool, admitsByTotal, top);
        graph.restart();
        while (graph.moves.size() < graph.contents.size()) {
            Cancellation.check();
            PoolContent content = graph.contents.get(graph.moves.size());
            if (graph.contents.size() > mostContents
                    || graph.questions > MOST_QUESTIONS
                    || (graph.followsOrder && content.waiting() >= PoolContent.LONGEST_ORDER)) {
                return Optional.empty();
            }
            graph.moves.add(graph.movesFrom(content));
            if (graph.needsMoreDetail) {
                graph.restart();
            }
        }
        return Optional.of(graph);
    }

    private void restart() {
        contents.clear();
        moves.clear();
        numbers.clear();
        needsMoreDetail = false;
        numberOf(new PoolContent(0, 0, 0, 0, followsOrder ? 0 : PoolContent.NO_ORDER));
    }

    /** Says whether one class is always served before the other. */
    boolean hasStrictPriority() {
        return !followsOrder && !(everPreferred[LOW] && everPreferred[HIGH]);
    }

    /** Returns what the rule does with an arrival. */
    Decision decision(PoolContent content, int arriving) {
        return pool.share(arriving) > 0 ? rule.admit(content, arriving, 1) : Decision.DROP;
    }

    private List<Move> movesFrom(PoolContent content) {
        List<Move> found = new ArrayList<>();
        for (int c = 0; c < CLASSES; c++) {
            Decision decision = decision(content, c);
            if (decision.probability() > 0 && content.total() - (decision.pushesOut() ? 1 : 0) < top) {
                int target =
                        afterStart(withoutNewest(content, decision.victim()).withArrival(c));
                found.add(new Move(target, pool.share(c) * decision.probability(), c, decision.victim(), 0, 1));
            }
            int serving = content.serving(c);
            int waiting = content.waiting(c);
            if (serving > 0) {
                int target = afterStart(content.withServing(c, -1));
                found.add(new Move(target, serving / pool.service().mean(), NOBODY, c, waiting, serving));
            }
            // Unless the order is followed, it makes no difference to the content which of a class gives up.
            int alike = followsOrder ? 1 : waiting;
            for (int rank = 0; rank < waiting && pool.expiredLeave(); rank += alike) {
                int target = numberOf(content.withoutWaiting(c, rank));
                found.add(new Move(target, alike * pool.leavingRate(), NOBODY, c, rank, alike));
            }
        }
        return found;
    }

    private static PoolContent withoutNewest(PoolContent content, int victim) {
        if (victim == NOBODY) {
            return content;
        }
        return content.waiting(victim) > 0 ? content.withoutWaiting(victim, 0) : content.withServing(victim, -1);
    }

    /** Returns the number of the content in which a free server, if there is one, has taken an item. */
    private int afterStart(PoolContent content) {
        if (content.busy() == pool.servers() || content.waiting() == 0) {
            return numberOf(content);
        }
        int chosen =
                content.waitingLow() == 0 ? HIGH : content.waitingHigh() == 0 ? LOW : chooseBetweenClasses(content);
        return numberOf(content.withoutWaiting(chosen, content.waiting(chosen) - 1)
                .withServing(ignoresServing ? LOW : chosen, 1));
    }

    private int chooseBetweenClasses(PoolContent content) {
        int chosen = rule.serve(content);
        for (int high = 1; ignoresServing && high <= content.busy(); high++, questions++) {
            if (rule.serve(content.withServing(LOW, -high).withServing(HIGH, high)) != chosen) {
                ignoresServing = false;
                needsMoreDetail = true;
            }
        }
        if (chosen != DiscardRule.IN_ORDER_OF_ARRIVAL) {
            everPreferred[chosen] = true;
            return chosen;
        }
        needsMoreDetail |= !followsOrder;
        followsOrder = true;
        return content.oldest();
    }

    private int numberOf(PoolContent content) {
        return numbers.computeIfAbsent(content, first -> {
            contents.add(first);
            return contents.size() - 1;
        });
    }
}
