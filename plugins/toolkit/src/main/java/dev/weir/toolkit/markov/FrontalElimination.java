package dev.weir.toolkit.markov;

import dev.weir.api.Cancellation;
import dev.weir.toolkit.internal.InnerLoops;
import dev.weir.toolkit.markov.NestedDissection.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the long-run shares of a {@link SparseChain}, by removing its states in the order of a {@link NestedDissection}
 * and then putting them back.
 *
 * <p>Removing state k adds {@code rate(i, k) * rate(k, j) / leaving(k)} to the rate from i to j, where {@code
 * leaving(k)} is the sum of k's rates to the states that remain. That touches only a cut and its border, so each cut is
 * worked in a dense matrix of its own, and hands on the rates among its border. On the way back, {@code share(k)} is
 * the sum of {@code share(i) * rate(i, k) / leaving(k)}.
 */
final class FrontalElimination {
    /** So many rows stay in the processor's cache while all the others take them in. */
    private static final int PANEL = 24;

    private static final double NEAR_UNDERFLOW = 1e-200;
    private static final double NEAR_OVERFLOW = 1e100;

    private final MoveGraph graph;

    /** Where a state stands in the matrix of the cut at hand, or -1. */
    private final int[] position;

    /** In the order of their elimination. */
    private final List<Eliminated> eliminated = new ArrayList<>();

    /** The state at {@code members[inflows.length]}, with the rates to it from the members before it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
    private record Eliminated(int[] members, double[] inflows, double leaving) {}

    private final int survivor;

    FrontalElimination(MoveGraph graph, Cut last) {
        this.graph = graph;
        position = new int[graph.states()];
        Arrays.fill(position, -1);
        survivor = last.states()[0];
        eliminate(last, 1);
    }

    /** Says whether some state had next to no way to those that remained, so that its rates may have lost digits. */
    boolean nearlyUnderflowed() {
        return eliminated.stream().anyMatch(state -> state.leaving < NEAR_UNDERFLOW);
    }

    double[] stationary() {
        double[] shares = new double[graph.states()];
        shares[survivor] = 1;
        for (int i = eliminated.size() - 1; i >= 0; i--) {
            Eliminated state = eliminated.get(i);
            double inflow = 0;
            for (int member = 0; member < state.inflows.length; member++) {
                inflow += shares[state.members[member]] * state.inflows[member];
            }
            double share = inflow == 0 ? 0 : inflow / state.leaving;
            if (share > NEAR_OVERFLOW) {
                divide(shares, share);
                share = 1;
            }
            shares[state.members[state.inflows.length]] = share;
        }
        divide(shares, Arrays.stream(shares).sum());
        return shares;
    }

    /** Eliminates a cut's parts and then its members from the last down, and returns the rates among the first few. */
    private double[][] eliminate(Cut cut, int remaining) {
        List<double[][]> ofParts = new ArrayList<>();
        for (Cut part : cut.parts()) {
            ofParts.add(eliminate(part, part.border().length));
        }
        int[] members = Arrays.copyOf(cut.border(), cut.size());
        System.arraycopy(cut.states(), 0, members, cut.border().length, cut.states().length);
        double[][] rates = assemble(cut, members, ofParts);
        ofParts.clear();
        double[] leaving = new double[members.length];
        for (int top = members.length; top > remaining; top -= PANEL) {
            Cancellation.check();
            eliminatePanel(rates, leaving, Math.max(remaining, top - PANEL), top);
        }
        for (int member = members.length - 1; member >= remaining; member--) {
            double[] inflows = new double[member];
            for (int source = 0; source < member; source++) {
                inflows[source] = rates[source][member];
            }
            eliminated.add(new Eliminated(members, inflows, leaving[member]));
        }
        return Arrays.copyOf(rates, remaining);
    }

    private double[][] assemble(Cut cut, int[] members, List<double[][]> ofParts) {
        double[][] rates = new double[members.length][members.length];
        for (int member = 0; member < members.length; member++) {
            position[members[member]] = member;
        }
        // A move is entered with whichever of its ends is eliminated first.
        for (int member = cut.border().length; member < members.length; member++) {
            for (int link = graph.first(members[member]); link < graph.first(members[member] + 1); link++) {
                int other = position[graph.neighbour(link)];
                if (other >= 0 && other < member) {
                    boolean outwards = graph.leadsToNeighbour(link);
                    rates[outwards ? member : other][outwards ? other : member] += graph.rate(link);
                }
            }
        }
        for (int part = 0; part < ofParts.size(); part++) {
            int[] places = cut.parts().get(part).border().clone();
            Arrays.setAll(places, i -> position[places[i]]);
            for (int from = 0; from < places.length; from++) {
                double[] row = rates[places[from]];
                double[] handedOn = ofParts.get(part)[from];
                for (int to = 0; to < places.length; to++) {
                    row[places[to]] += handedOn[to];
                }
            }
        }
        for (int state : members) {
            position[state] = -1;
        }
        return rates;
    }

    /** Eliminates the members from {@code top - 1} down to {@code bottom}. Their rows become the chances of the next state. */
    private static void eliminatePanel(double[][] rates, double[] leaving, int bottom, int top) {
        for (int member = top - 1; member >= 0; member--) {
            double[] row = rates[member];
            for (int gone = top - 1; gone > member && gone >= bottom; gone--) {
                InnerLoops.addMultiple(row, row[gone], rates[gone], 0, gone);
            }
            if (member >= bottom) {
                double sum = 0;
                for (int target = 0; target < member; target++) {
                    sum += row[target];
                }
                leaving[member] = sum;
                for (int target = 0; target < member && sum > 0; target++) {
                    row[target] /= sum;
                }
            }
        }
    }

    private static void divide(double[] values, double divisor) {
        Arrays.setAll(values, i -> values[i] / divisor);
    }
}
