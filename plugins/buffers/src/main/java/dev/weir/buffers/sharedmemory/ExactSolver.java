package dev.weir.buffers.sharedmemory;

import dev.weir.api.Measure;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.buffers.sharedmemory.SwitchChain.Event;
import dev.weir.toolkit.Measures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The measures of a switch, from the share of time that its chain spends in each state. A loss is the rate of drops and
 * evictions over the rate of arrivals. A mean wait is the mean number waiting over the rate at which services start
 * (Little's law), unless cells are evicted while they wait; see {@link WaitsUnderEviction}. Nothing is subtracted, so
 * tiny losses keep their digits.
 */
final class ExactSolver {
    private static final List<Measure> WAITS =
            List.of(SharedMemory.MEAN_WAIT, GroupMeasures.HOT.meanWait(), GroupMeasures.OTHERS.meanWait());

    private final Switch system;
    private final SwitchChain chain;
    private final Solution solution = new Solution();

    /** The share of time with each total in the memory. */
    private final double[] byTotal;

    /** For each group, the mean number of its ports that hold each number of cells. */
    private final double[][] byCells;

    /** For each group, the losses in a mean service time, and the evictions of a cell in service among them. */
    private final double[] lost = new double[Switch.GROUPS];

    private final double[] cutShort = new double[Switch.GROUPS];

    private ExactSolver(Switch system) {
        this.system = system;
        chain = ExactReach.chainOf(system);
        // A rule may keep the memory far below its capacity, but it reaches every total up to its highest.
        int levels = Math.min(system.rule().capacity(), chain.size()) + 1;
        byTotal = new double[levels];
        byCells = new double[Switch.GROUPS][levels];
        double[] shares = chain.rates().stationary();
        for (int state = 0; state < shares.length; state++) {
            add(state, shares[state]);
        }
    }

    static Solution solve(Switch system, Predicate<Measure> isWanted) {
        ExactSolver solver = new ExactSolver(system);
        solver.setLossesAndOccupancies();
        if (WAITS.stream().anyMatch(isWanted)) {
            solver.setWaits();
        }
        return solver.solution;
    }

    private void add(int number, double share) {
        PortStates state = chain.state(number);
        int total = 0;
        for (int port = 0; port < system.ports(); port++) {
            total += state.cells(port);
            byCells[system.groupNumber(port)][state.cells(port)] += share;
        }
        byTotal[total] += share;
        chain.forEachMove(number, (event, port, rate, next) -> {
            if (event == Event.DROP || event == Event.EVICTION) {
                lost[system.groupNumber(port)] += share * rate;
            }
            if (event == Event.EVICTION && state.cells(port) == 1) {
                cutShort[system.groupNumber(port)] += share * rate;
            }
        });
    }

    private void setLossesAndOccupancies() {
        double busy = busy(0) + busy(1);
        Measures.setOccupancy(solution, byTotal);
        solution.set(Measures.LOSS, Math.min(1, (lost[0] + lost[1]) / system.offered()))
                .set(Measures.UTILISATION, Math.min(1, busy / system.ports()))
                .set(Measures.THROUGHPUT, busy / system.service().mean());
        for (int number = 0; number < Switch.GROUPS; number++) {
            PortGroup group = system.group(number);
            if (group.hasTraffic()) {
                double[] shares = Arrays.stream(byCells[number])
                        .map(ports -> Math.min(1, ports / group.ports()))
                        .toArray();
                solution.set(group.measures().loss(), Math.min(1, lost[number] / (group.ports() * group.load())))
                        .set(group.measures().meanHeld(), (busy(number) + waiting(number)) / group.ports())
                        .set(group.measures().occupancy(), Series.fromZero(shares));
            }
        }
    }

    private void setWaits() {
        Optional<double[]> found =
                chain.evicts() ? WaitsUnderEviction.of(system) : Optional.of(new double[] {waiting(0), waiting(1)});
        if (found.isEmpty()) {
            WAITS.forEach(wait -> solution.undefined(
                    wait,
                    "under a scheme that evicts, the exact method finds waits only in a smaller switch;"
                            + " method=simulation gives them"));
            return;
        }
        double[] waited = found.get();
        double[] started = {busy(0) + cutShort[0], busy(1) + cutShort[1]};
        setWait(SharedMemory.MEAN_WAIT, waited[0] + waited[1], started[0] + started[1]);
        for (int number = 0; number < Switch.GROUPS; number++) {
            setWait(system.group(number).measures().meanWait(), waited[number], started[number]);
        }
    }

    private void setWait(Measure measure, double waited, double started) {
        if (started > 0) {
            solution.set(measure, waited / started * system.service().mean());
        } else {
            solution.undefined(measure, "the scheme admits nothing to these ports");
        }
    }

    private double busy(int group) {
        return Arrays.stream(byCells[group]).skip(1).sum();
    }

    private double waiting(int group) {
        return IntStream.range(2, byCells[group].length)
                .mapToDouble(cells -> (cells - 1) * byCells[group][cells])
                .sum();
    }
}
