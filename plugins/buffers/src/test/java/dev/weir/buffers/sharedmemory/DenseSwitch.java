package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** A switch with a service rate of 1, with every port told apart, solved by LU. It shares nothing with the solver. */
final class DenseSwitch {
    private final List<Arrivals> ports;
    private final DiscardRule rule;

    /** The cells of each port, and then the phase of each. */
    private final List<List<Integer>> states = new ArrayList<>();

    private final List<Move> moves = new ArrayList<>();
    private final double[] shares;

    /** Each of the last three is a port, or -1. */
    private record Move(int from, int to, double rate, int dropped, int evicted, int served) {}

    private record Held(List<Integer> cells) implements Occupancy {
        @Override
        public int classes() {
            return cells.size();
        }

        @Override
        public int of(int port) {
            return cells.get(port);
        }

        @Override
        public int total() {
            return cells.stream().mapToInt(Integer::intValue).sum();
        }
    }

    DenseSwitch(List<Arrivals> ports, DiscardRule rule) {
        this.ports = ports;
        this.rule = rule;
        states.add(Collections.nCopies(2 * ports.size(), 0));
        for (int from = 0; from < states.size(); from++) {
            for (int port = 0; port < ports.size(); port++) {
                addMoves(from, port);
            }
        }
        double[][] balance = new double[states.size()][states.size()];
        for (Move move : moves) {
            balance[move.to][move.from] += move.rate;
            balance[move.from][move.from] -= move.rate;
        }
        Arrays.fill(balance[0], 1);
        double[] right = new double[states.size()];
        right[0] = 1;
        shares = solve(balance, right);
    }

    private static double[] solve(double[][] matrix, double[] right) {
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
    }

    private void addMoves(int from, int port) {
        List<Integer> state = states.get(from);
        int phase = state.get(ports.size() + port);
        Arrivals arrivals = ports.get(port);
        for (int next = 0; next < arrivals.phases(); next++) {
            add(from, changed(state, ports.size() + port, next - phase), arrivals.switchRate(phase, next), -1, -1, -1);
        }
        add(from, changed(state, port, -1), Math.min(1, state.get(port)), -1, -1, port);
        Decision decision = rule.admit(new Held(state.subList(0, ports.size())), port, 1);
        List<Integer> admitted = changed(decision.pushesOut() ? changed(state, decision.victim(), -1) : state, port, 1);
        add(from, admitted, arrivals.rate(phase) * decision.probability(), -1, decision.victim(), -1);
        add(from, state, arrivals.rate(phase) * (1 - decision.probability()), port, -1, -1);
    }

    private void add(int from, List<Integer> to, double rate, int dropped, int evicted, int served) {
        if (rate > 0) {
            if (!states.contains(to)) {
                states.add(to);
            }
            moves.add(new Move(from, states.indexOf(to), rate, dropped, evicted, served));
        }
    }

    private static List<Integer> changed(List<Integer> state, int index, int change) {
        List<Integer> copy = new ArrayList<>(state);
        copy.set(index, state.get(index) + change);
        return copy;
    }

    double arrivalRate(int port) {
        double rate = 0;
        for (int state = 0; state < shares.length; state++) {
            rate += shares[state] * ports.get(port).rate(states.get(state).get(ports.size() + port));
        }
        return rate;
    }

    double lossRate(int port) {
        return moves.stream()
                .filter(move -> move.dropped == port || move.evicted == port)
                .mapToDouble(move -> shares[move.from] * move.rate)
                .sum();
    }

    double meanHeld(int port) {
        double mean = 0;
        for (int state = 0; state < shares.length; state++) {
            mean += shares[state] * states.get(state).get(port);
        }
        return mean;
    }

    double startRate(int port) {
        return moves.stream()
                .filter(move -> move.served == port
                        || (move.evicted == port && states.get(move.from).get(port) == 1))
                .mapToDouble(move -> shares[move.from] * move.rate)
                .sum();
    }

    /** Returns the mean number of waiting cells that will start service, from each one's chance of that. */
    double waitingInEarnest(int port) {
        double sum = 0;
        double[] ahead = new double[shares.length];
        Arrays.fill(ahead, 1);
        for (int place = 2; place <= rule.capacity(); place++) {
            double[][] matrix = new double[shares.length][shares.length];
            double[] right = new double[shares.length];
            for (Move move : moves) {
                int cells = states.get(move.from).get(port);
                matrix[move.from][move.from] += move.rate;
                if (cells >= place && move.served == port) {
                    right[move.from] += move.rate * ahead[move.to];
                } else if (cells > place || (cells == place && move.evicted != port)) {
                    matrix[move.from][move.to] -= move.rate;
                }
            }
            ahead = solve(matrix, right);
            for (int state = 0; state < shares.length; state++) {
                sum += shares[state] * ahead[state];
            }
        }
        return sum;
    }
}
