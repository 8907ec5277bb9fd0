package dev.weir.buffers.pool;

import static dev.weir.buffers.pool.PoolInputs.ARRIVALS;
import static dev.weir.buffers.pool.PoolInputs.HIGH_SHARE;
import static dev.weir.buffers.pool.PoolInputs.ON_EXPIRY;
import static dev.weir.buffers.pool.PoolInputs.PATIENCE;
import static dev.weir.buffers.pool.PoolInputs.SCHEME;
import static dev.weir.buffers.pool.PoolInputs.SERVERS;
import static dev.weir.buffers.pool.PoolInputs.SERVICE;
import static dev.weir.buffers.pool.PoolInputs.WAITING_ROOM;
import static dev.weir.buffers.pool.PoolInputs.WAIT_TARGET;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.buffer.ServiceOrder;
import dev.weir.toolkit.fifo.Durations;
import dev.weir.toolkit.markov.PoolSolver;
import dev.weir.toolkit.markov.ServerPool;

/**
 * Requests that queue for a pool of workers, and may time out. It is solved exactly where a solver covers the input, counted
 * over one cycle where nothing is random, and simulated elsewhere.
 */
public final class Pool implements QueueModel {
    static final String ID = "pool";

    /** Nearer to 1 than this, the rounding of the load itself decides whether an unbounded queue settles. */
    private static final double ROUNDING = 1e-12;

    @Override
    public ModelInfo info() {
        return PoolTrends.promise(ModelInfo.builder(ID, "Requests and workers"))
                .summary("Requests queue for a pool of workers, threads or agents, and may time out. Find how many are"
                        + " rejected or give up, how long the others wait, and the fewest workers or the shortest"
                        + " queue that meets a target.")
                .assumptions(
                        "Arrivals do not react to the queue: a rejected or timed-out request is not tried again.",
                        "Service times, patience and priority are independent from item to item, and of the load.",
                        "Patience is about the start of service. An item that has started is not given up.")
                .citation(
                        "With any patience: Movaghar, On queueing with customer impatience until the beginning of service")
                .parameters(
                        ARRIVALS, HIGH_SHARE, SERVICE, SERVERS, WAITING_ROOM, SCHEME, PATIENCE, ON_EXPIRY, WAIT_TARGET)
                .measures(PoolResults.ALL)
                .methods(Method.EXACT, Method.SIMULATION)
                .headline(PoolResults.LOSS, PoolResults.MEAN_WAIT, PoolResults.WAIT_P99, Measures.UTILISATION)
                .load(Measures.LOAD)
                .topic("Size a service's queue", 10)
                .presets(PoolPresets.all())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        ServerPool pool = PoolInputs.read(arguments);
        Loads.check(ARRIVALS, pool.load());
        if (pool.isUnbounded() && isOverloaded(pool) && !OverloadTrial.shedsLoad(pool)) {
            throw new InputException(
                    WAITING_ROOM,
                    "cannot be inf at a load of " + Numbers.rounded(100 * pool.load(), 6)
                            + "%: nothing sheds the excess, so the queue would grow for ever. Add servers, limit the"
                            + " waiting room, or give a patience with onExpiry=leave");
        }
        if (method == Method.EXACT) {
            PoolSimulation loop = new PoolSimulation(pool);
            if (!loop.hasNothingRandom()) {
                PoolSolver.check(pool, WAITING_ROOM);
            } else if (!loop.repeats()) {
                throw new InputException(
                        ARRIVALS,
                        "do not bring the queue back to an earlier state soon enough for the exact method, or the"
                                + " scheme drops by chance; leave the method out, and it is simulated");
            }
        }
    }

    /** At a load of exactly 1, only chance makes a queue grow. */
    private static boolean isOverloaded(ServerPool pool) {
        boolean steady = pool.arrivals().shape() == Arrivals.Shape.PERIODIC && Durations.isConstant(pool.service());
        return pool.load() > (steady ? 1 + ROUNDING : 1 - ROUNDING);
    }

    @Override
    public Solution solve(Request request) {
        ServerPool pool = PoolInputs.read(request);
        Solution solution = new PoolSimulation(pool).hasNothingRandom()
                ? countCycle(pool, request)
                : PoolSolver.solve(pool, WAITING_ROOM, request);
        PoolResults.known(pool).forEach(solution::set);
        ServiceOrder.warning(pool.rule()).ifPresent(solution::warn);
        return solution;
    }

    private static Solution countCycle(ServerPool pool, Request request) {
        Solution counted = new PoolSimulation(pool).countCycle(request);
        Solution listed = new Solution();
        counted.values().forEach((measure, value) -> {
            if (PoolResults.ALL.contains(measure)) {
                listed.set(measure, value);
            }
        });
        return listed.note("Nothing here is random, so one cycle was counted. Percentiles are read from a histogram,"
                + " and are within 1.6%.");
    }

    @Override
    public Simulation simulation(Request request) {
        return new PoolSimulation(PoolInputs.read(request)).describe(request);
    }
}
