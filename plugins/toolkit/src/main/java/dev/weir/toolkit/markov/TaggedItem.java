package dev.weir.toolkit.markov;

import static dev.weir.toolkit.markov.ContentGraph.NOBODY;
import static dev.weir.toolkit.markov.ServerPool.CLASSES;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How long an item waits and stays when later arrivals can overtake it or push it out. One admitted item is followed
 * through a {@link ContentGraph}: its state is the content, the phase, its class and its rank. The probabilities of those
 * states are moved on at the ticks of a Poisson clock that is faster than any move, and each tick's starts and departures
 * are noted, until next to nothing is left.
 */
final class TaggedItem {
    /** How much must be followed. */
    enum Detail {
        /** Later arrivals of the item's own class cannot affect it, so they are left out and its rank is always 0. */
        THOSE_AHEAD,
        /** Its service is one state. */
        WHOLE_QUEUE,
        /** It can be pushed out of its server, so it is followed there too. */
        THROUGH_SERVICE
    }

    private static final int MOST_STATES = 2_000_000;
    private static final int MOST_TICKS = 200_000;

    /** The states that may be moved on in all the ticks together: several seconds. */
    private static final double MOST_WORK = 4e9;

    /** From this much work on, the rest is forecast, so that a hopeless case ends early. */
    private static final double WORK_ON_TRUST = 3e8;

    /** What may be left over at the end, as a share of what has ended. */
    private static final double LEFT_OVER = 1e-12;

    /** States that hold less than this share of what has ended are dropped. */
    private static final double NEGLIGIBLE = 1e-20;

    static final String TOO_LARGE = "under this scheme the exact method would have to follow an item through"
            + " too many states; use method=simulation";

    private final ServerPool pool;
    private final ContentGraph graph;
    private final Arrivals arrivals;
    private final int phases;

    private final Detail detail;

    /** Where the ranks of each content, class and phase begin. */
    private final int[] firstState;

    private final double[] leavingPhase;
    private final double clockRate;
    private double[] now = {};
    private double[] next = {};
    private double inService;
    private double starting;
    private double departing;
    private double work;

    private TaggedItem(ServerPool pool, ContentGraph graph, Detail detail) {
        this.pool = pool;
        this.graph = graph;
        this.detail = detail;
        arrivals = pool.arrivals();
        phases = arrivals.phases();
        leavingPhase = new double[phases];
        Arrays.setAll(leavingPhase, phase -> Phases.leavingRate(arrivals, phase));
        firstState = new int[graph.contents.size() * CLASSES * phases + 1];
        double fastest = 1 / pool.service().mean();
        for (int block = 0; block < firstState.length - 1; block++) {
            int number = block / phases / CLASSES;
            int ranks = ranks(graph.contents.get(number), block / phases % CLASSES);
            firstState[block + 1] = Math.min(MOST_STATES + 1, firstState[block] + ranks);
            fastest = Math.max(fastest, leavingRate(graph.moves.get(number), block % phases));
        }
        clockRate = fastest;
    }

    /**
     * Reports the waits and the sojourns, or why they cannot be had.
     *
     * @param found by content and phase, the share of arrivals that find it
     */
    static void report(ServerPool pool, ContentGraph graph, double[] found, Detail detail, PoolReport report) {
        if (!report.wantsDistribution()
                && !report.request.wantsAny(
                        List.of(Measures.MEAN_WAIT, Measures.MEAN_SOJOURN, WaitMeasures.WAIT_PROBABILITY))) {
            return;
        }
        if (!new TaggedItem(pool, graph, detail).follow(found, report)) {
            report.lackWaits(TOO_LARGE);
        }
    }

    private int ranks(PoolContent content, int trafficClass) {
        return switch (detail) {
            case THOSE_AHEAD -> Math.min(1, content.waiting(trafficClass));
            case WHOLE_QUEUE -> content.waiting(trafficClass);
            case THROUGH_SERVICE -> content.of(trafficClass);
        };
    }

    private int block(int number, int trafficClass, int phase) {
        return (number * CLASSES + trafficClass) * phases + phase;
    }

    private double rate(ContentGraph.Move move, int phase) {
        return move.added() == NOBODY ? move.rate() : move.rate() * arrivals.rate(phase);
    }

    private double leavingRate(List<ContentGraph.Move> moves, int phase) {
        double sum = leavingPhase[phase];
        for (ContentGraph.Move move : moves) {
            sum += rate(move, phase);
        }
        return sum;
    }

    /** Returns false if that takes too long. */
    private boolean follow(double[] found, PoolReport report) {
        int states = firstState[firstState.length - 1];
        if (states > MOST_STATES) {
            return false;
        }
        now = new double[states];
        next = new double[states];
        admit(found);
        DoubleStream.Builder starts = DoubleStream.builder().add(starting);
        DoubleStream.Builder departures = DoubleStream.builder().add(0);
        double startedLater = 0;
        double departed = 0;
        double left = Arrays.stream(next).sum();
        double ended = 0;
        for (int tick = 0; left > LEFT_OVER * ended || inService > LEFT_OVER * departed; tick++) {
            double leftBefore = left;
            double workBefore = work;
            left = tick(left > LEFT_OVER * ended, Math.max(Double.MIN_NORMAL, NEGLIGIBLE * ended));
            starts.add(starting);
            departures.add(departing);
            startedLater += starting;
            departed += departing;
            ended = startedLater > 0 ? startedLater : departed;
            double ticksToGo = Math.max(0, Math.log(LEFT_OVER * ended / left) / Math.log(left / leftBefore));
            boolean hopeless = left > 0 && !(work + ticksToGo * (work - workBefore) < 2 * MOST_WORK);
            if (tick > MOST_TICKS || work > MOST_WORK || (work > WORK_ON_TRUST && hopeless)) {
                return false;
            }
        }
        report(
                new TickedTime(clockRate, starts.build().toArray()),
                new TickedTime(clockRate, departures.build().toArray()),
                report);
        return true;
    }

    private void report(TickedTime wait, TickedTime sojourn, PoolReport report) {
        report.solution.set(Measures.MEAN_WAIT, wait.mean()).set(Measures.MEAN_SOJOURN, sojourn.mean());
        pool.waitTarget().ifPresent(target -> report.solution.set(PoolMeasures.SERVICE_LEVEL, wait.within(target)));
        wait.distribution().report(report.request, report.solution);
        report.setSojourns(sojourn.distribution());
    }

    private void admit(double[] found) {
        for (int state = 0; state < found.length; state++) {
            for (ContentGraph.Move move : graph.moves.get(state / phases)) {
                if (move.added() != NOBODY) {
                    int waiting = graph.contents.get(move.target()).waiting(move.added());
                    int first = firstState[block(move.target(), move.added(), state % phases)];
                    land(first, 0, waiting, true, found[state] * move.rate());
                }
            }
        }
    }

    /** Moves on by one tick, and returns about how much is left in the graph. */
    private double tick(boolean throughGraph, double floor) {
        starting = 0;
        departing = inService / pool.service().mean() / clockRate;
        inService -= departing;
        if (!throughGraph) {
            return 0;
        }
        Cancellation.check();
        double[] spare = now;
        now = next;
        next = spare;
        Arrays.fill(next, 0);
        work += next.length;
        double left = 0;
        for (int block = 0; block < firstState.length - 1; block++) {
            double held = 0;
            for (int state = firstState[block]; state < firstState[block + 1]; state++) {
                held += now[state];
            }
            if (held > floor) {
                left += held;
                moveOn(block);
            }
        }
        return left;
    }

    private void moveOn(int block) {
        int phase = block % phases;
        int own = block / phases % CLASSES;
        int number = block / phases / CLASSES;
        int first = firstState[block];
        int ranks = firstState[block + 1] - first;
        List<ContentGraph.Move> moves = graph.moves.get(number);
        work += (ranks + 4) * (moves.size() + phases);
        for (int to = 0; to < phases; to++) {
            double rate = to == phase ? clockRate - leavingRate(moves, phase) : arrivals.switchRate(phase, to);
            double chance = rate / clockRate;
            int target = firstState[block - phase + to];
            for (int rank = 0; rank < ranks; rank++) {
                next[target + rank] += chance * now[first + rank];
            }
        }
        int waiting = graph.contents.get(number).waiting(own);
        for (ContentGraph.Move move : moves) {
            double chance = rate(move, phase) / clockRate;
            if (detail == Detail.THOSE_AHEAD && move.added() == own) {
                next[first] += chance * now[first];
            } else {
                apply(move, chance, block, waiting, firstState[block(move.target(), own, phase)]);
            }
        }
    }

    /** The item's rank rises if one of its class arrives, and falls if a newer one of its class goes. */
    private void apply(ContentGraph.Move move, double chance, int block, int waitingBefore, int target) {
        int own = block / phases % CLASSES;
        int waiting = graph.contents.get(move.target()).waiting(own);
        int added = move.added() == own ? 1 : 0;
        int candidates = move.removed() == own ? move.ranks() : 0;
        double each = chance / move.ranks();
        for (int rank = 0, state = firstState[block]; state < firstState[block + 1]; rank++, state++) {
            boolean waits = rank < waitingBefore;
            int newer = Math.max(0, Math.min(candidates, rank - move.firstRank()));
            int itself = rank >= move.firstRank() && newer < candidates ? 1 : 0;
            int others = move.ranks() - newer - itself;
            if (newer > 0) {
                land(target, rank - 1 + added, waiting, waits, now[state] * each * newer);
            }
            if (others > 0) {
                land(target, rank + added, waiting, waits, now[state] * each * others);
            }
            if (itself > 0 && !waits && move.added() == NOBODY) {
                departing += now[state] * each;
            }
        }
    }

    /** Puts some probability at a rank of a content in which so many of the item's class wait. */
    private void land(int firstRank, int rank, int waiting, boolean wasWaiting, double probability) {
        if (rank >= waiting && wasWaiting) {
            starting += probability;
        }
        if (rank < waiting || detail == Detail.THROUGH_SERVICE) {
            next[firstRank + rank] += probability;
        } else {
            inService += probability;
        }
    }
}
