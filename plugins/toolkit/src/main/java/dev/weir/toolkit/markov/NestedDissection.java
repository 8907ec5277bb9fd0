package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.BandedChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds an order in which eliminating states links few of the others. A small set of states that cuts the chain in two
 * goes last, and each part is ordered in the same way. The cut is a ring of states at one distance from an outlying
 * state (George and Liu, "An Automatic Nested Dissection Algorithm for Irregular Finite Element Problems").
 */
final class NestedDissection {
    private static final int NOT_WORTH_CUTTING = 12;

    private final MoveGraph graph;
    private final boolean[] placed;

    /** The number of the last search that reached each state, and how far from its start. */
    private final int[] reachedBy;

    private final int[] distance;
    private final int[] queue;
    private int searches;

    /**
     * States that are eliminated together, after the parts that they separate.
     *
     * @param border the states, eliminated later, that are neighbours of these or of their parts
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
    record Cut(int[] border, int[] states, List<Cut> parts) {
        int size() {
            return border.length + states.length;
        }

        /** The numbers are those kept for the way back, and two of the largest matrices in use meanwhile. */
        BandedChain.Cost cost() {
            List<Cut> cuts = new ArrayList<>(List.of(this));
            double kept = 0;
            double largest = 0;
            double operations = 0;
            for (int i = 0; i < cuts.size(); i++) {
                Cut cut = cuts.get(i);
                cuts.addAll(cut.parts);
                kept += cut.states.length * (cut.border.length + cut.states.length / 2.0);
                largest = Math.max(largest, cut.size());
                operations += (Math.pow(cut.size(), 3) - Math.pow(cut.border.length, 3)) / 3;
            }
            return new BandedChain.Cost(kept + 2 * largest * largest, operations);
        }
    }

    /** The score is the ring's size over the product of the sizes on its two sides, so lower is better. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ring(int[] states, double score) {}

    private NestedDissection(MoveGraph graph) {
        this.graph = graph;
        placed = new boolean[graph.states()];
        reachedBy = new int[graph.states()];
        distance = new int[graph.states()];
        queue = new int[graph.states()];
    }

    /** Returns the order whose final cut is these states. */
    static Cut of(MoveGraph graph, int... last) {
        return new NestedDissection(graph)
                .cut(new int[0], last, IntStream.range(0, graph.states()).toArray());
    }

    private Cut cut(int[] border, int[] states, int[] region) {
        for (int state : states) {
            placed[state] = true;
        }
        List<Cut> parts = new ArrayList<>();
        for (int state : region) {
            if (!placed[state]) {
                parts.add(dissect(state));
            }
        }
        return new Cut(border, states, parts);
    }

    /** Orders all states that this one reaches without crossing a cut. */
    private Cut dissect(int start) {
        Cancellation.check();
        int[] region = byDistanceFrom(start);
        int[] border = border(region);
        if (region.length <= NOT_WORTH_CUTTING) {
            return cut(border, region, region);
        }
        Ring near = bestRing(region);
        Ring far = bestRing(byDistanceFrom(region[region.length - 1]));
        return cut(border, (near.score < far.score ? near : far).states, region);
    }

    private int[] byDistanceFrom(int start) {
        reachedBy[start] = ++searches;
        distance[start] = 0;
        queue[0] = start;
        int found = 1;
        for (int next = 0; next < found; next++) {
            int state = queue[next];
            for (int link = graph.first(state); link < graph.first(state + 1); link++) {
                int neighbour = graph.neighbour(link);
                if (reachedBy[neighbour] != searches && !placed[neighbour]) {
                    reachedBy[neighbour] = searches;
                    distance[neighbour] = distance[state] + 1;
                    queue[found++] = neighbour;
                }
            }
        }
        return Arrays.copyOf(queue, found);
    }

    private int[] border(int[] region) {
        searches++;
        int found = 0;
        for (int state : region) {
            for (int link = graph.first(state); link < graph.first(state + 1); link++) {
                int neighbour = graph.neighbour(link);
                if (placed[neighbour] && reachedBy[neighbour] != searches) {
                    reachedBy[neighbour] = searches;
                    queue[found++] = neighbour;
                }
            }
        }
        return Arrays.copyOf(queue, found);
    }

    /** Takes the result of the last search. A region with no ring to cut at is returned whole. */
    private Ring bestRing(int[] region) {
        double best = Double.POSITIVE_INFINITY;
        int bestFrom = 0;
        int bestTo = region.length;
        int from = 1;
        for (int to = 2; to < region.length; to++) {
            if (distance[region[to]] > distance[region[from]]) {
                double score = (to - from) / ((double) from * (region.length - to));
                if (score < best) {
                    best = score;
                    bestFrom = from;
                    bestTo = to;
                }
                from = to;
            }
        }
        return new Ring(
                bestFrom == 0
                        ? region
                        : Arrays.stream(region, bestFrom, bestTo)
                                .filter(this::leadsFurther)
                                .toArray(),
                best);
    }

    private boolean leadsFurther(int state) {
        for (int link = graph.first(state); link < graph.first(state + 1); link++) {
            int neighbour = graph.neighbour(link);
            if (!placed[neighbour] && distance[neighbour] > distance[state]) {
                return true;
            }
        }
        return false;
    }
}
