package dev.weir.classic;

import dev.weir.api.Arguments;
import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.WaitingRoom;
import dev.weir.toolkit.ExponentialTime;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.fifo.Stability;

/** Several servers with exponential service: Erlang B without a waiting room, and Erlang C with an unbounded one. */
public final class Mmck implements QueueModel {
    static final String ID = "mmck";

    static final Parameter<Double> ARRIVAL_RATE =
            ClassicDescription.arrivalRate().slider(0.1, 50).defaultValue(8).build();
    static final Parameter<Double> SERVICE_MEAN = Parameter.number("serviceMean", "Mean service time")
            .help("The mean time that one item takes, such as 4ms or 3min. The times vary exponentially about it.")
            .symbol("1/μ")
            .dimension(Dimension.TIME)
            .group("Traffic")
            .range(1e-30, 1e30)
            .slider(0.1, 10)
            .defaultValue(1)
            .build();
    static final Parameter<Integer> CAPACITY =
            ClassicDescription.capacity().slider(1, 200).defaultValue("inf").build();
    static final Parameter<Integer> SERVERS = Parameter.integer("servers", "Servers")
            .help("How many items can be served at once. With as many as the capacity, nobody waits.")
            .symbol("c")
            .group("Queue")
            .range(1, ClassicDescription.MOST_PLACES)
            .counting("server", "servers")
            .cappedBy(CAPACITY)
            .slider(1, 100)
            .defaultValue(10)
            .build();
    static final Parameter<Integer> WAITING_ROOM =
            ClassicDescription.waitingRoom(WaitingRoom.within(CAPACITY).servedBy(SERVERS));

    @Override
    public ModelInfo info() {
        Measure[] waits = {
            Measures.MEAN_WAIT,
            Measures.MEAN_SOJOURN,
            WaitMeasures.WAIT_PROBABILITY,
            WaitMeasures.WAIT_P50,
            WaitMeasures.WAIT_P95,
            WaitMeasures.WAIT_P99,
            WaitMeasures.WAIT_P999
        };
        return ModelInfo.builder(ID, "M/M/c/K queue, Erlang B and C")
                .summary("A pool of servers, lines or agents shares one queue. With no room to wait this is Erlang B,"
                        + " and with no limit Erlang C. Find how many arrivals are turned away, how long the others"
                        + " wait, or how many servers a target needs.")
                .assumptions(
                        "Items arrive as a Poisson stream. Those that find no room are lost and do not try again.",
                        "Service times are exponential and independent; without a waiting room, only their mean matters.",
                        "Items start service in order of arrival, and none gives up waiting.")
                .citation("The textbook queue in Kendall's notation, with Erlang's loss and delay formulas as its ends")
                .parameters(ARRIVAL_RATE, SERVICE_MEAN, CAPACITY, SERVERS, WAITING_ROOM)
                .measures(ClassicDescription.MEASURES)
                .headline(
                        Measures.LOSS,
                        Measures.MEAN_WAIT,
                        WaitMeasures.WAIT_PROBABILITY,
                        WaitMeasures.WAIT_P95,
                        Measures.LOAD)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.SIMULATION)
                .falling("servers", waits)
                .falling("servers", Measures.LOSS, Measures.UTILISATION, Measures.LOAD)
                // More servers in front of the same waiting room.
                .falling("servers+capacity", waits)
                .falling("servers+capacity", Measures.LOSS, Measures.UTILISATION, Measures.LOAD)
                .rising("waitingRoom", waits)
                .rising("waitingRoom", Measures.THROUGHPUT, Measures.UTILISATION)
                .falling("waitingRoom", Measures.LOSS)
                .rising("capacity", waits)
                .falling("capacity", Measures.LOSS)
                .falling("capacity+servers", Measures.LOSS, WaitMeasures.WAIT_PROBABILITY)
                .rising("arrivalRate", waits)
                .rising("arrivalRate", Measures.LOSS, Measures.UTILISATION, Measures.LOAD)
                .rising("serviceMean", waits)
                .rising("serviceMean", Measures.LOSS, Measures.UTILISATION, Measures.LOAD)
                .presets(Presets.manyServers())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        MmckParameters pool = MmckParameters.of(arguments);
        Stability.check(ARRIVAL_RATE, pool.load(), pool.capacity());
    }

    @Override
    public Solution solve(Request request) {
        MmckParameters pool = MmckParameters.of(request);
        return new MmckSolver(pool).solve(request).set(Measures.LOAD, pool.load());
    }

    @Override
    public Simulation simulation(Request request) {
        RandomTime service = new ExponentialTime(request.get(SERVICE_MEAN));
        return QueueSimulation.of(
                request.get(ARRIVAL_RATE), service, request.get(SERVERS), request.get(CAPACITY), request);
    }
}
