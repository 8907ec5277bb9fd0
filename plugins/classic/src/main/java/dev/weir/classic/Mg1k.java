package dev.weir.classic;

import dev.weir.api.Arguments;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.WaitingRoom;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.fifo.Rest;
import dev.weir.toolkit.fifo.SingleServerQueue;
import dev.weir.toolkit.fifo.Stability;

/** One server, Poisson arrivals, any service time, and a buffer that may be unbounded. */
public final class Mg1k implements QueueModel {
    static final String ID = "mg1k";

    static final Parameter<Double> ARRIVAL_RATE =
            ClassicDescription.arrivalRate().slider(0.05, 2).defaultValue(0.9).build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help(
                    "The time that one item takes. A constant such as 1ms gives M/D/1/K, and exp(mean=1ms) gives M/M/1/K.")
            .symbol("G")
            .group("Queue")
            .defaultValue("1")
            .build();
    static final Parameter<Integer> CAPACITY =
            ClassicDescription.capacity().slider(1, 100).defaultValue(20).build();
    static final Parameter<Integer> WAITING_ROOM = ClassicDescription.waitingRoom(WaitingRoom.within(CAPACITY));

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "M/G/1/K queue")
                .summary("One server behind a buffer, with random arrivals and any service time: M/M/1/K, M/D/1/K and,"
                        + " with no limit, M/G/1. Find what it loses, how long items wait, or the smallest buffer"
                        + " that meets a loss target.")
                .assumptions(
                        "Items arrive as a Poisson stream, and those that find the buffer full are lost.",
                        "They are served one at a time in order of arrival, and take independent times.")
                .citation("The textbook queue in Kendall's notation; unbounded, that of Pollaczek and Khinchine")
                .parameters(ARRIVAL_RATE, SERVICE, CAPACITY, WAITING_ROOM)
                .measures(ClassicDescription.MEASURES)
                .headline(Measures.LOSS, Measures.MEAN_WAIT, WaitMeasures.WAIT_P99, Measures.LOAD)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.SIMULATION)
                .falling("capacity", Measures.LOSS)
                .rising("capacity", Measures.THROUGHPUT, Measures.UTILISATION, WaitMeasures.WAIT_PROBABILITY)
                .falling("waitingRoom", Measures.LOSS)
                .rising("waitingRoom", Measures.THROUGHPUT, Measures.UTILISATION, WaitMeasures.WAIT_PROBABILITY)
                .rising("arrivalRate", Measures.LOSS, Measures.THROUGHPUT, Measures.UTILISATION, Measures.LOAD)
                .rising("service.mean", Measures.LOSS, Measures.UTILISATION, Measures.LOAD)
                .presets(Presets.singleServer())
                .build();
    }

    private static SingleServerQueue queue(Arguments arguments) {
        return new SingleServerQueue(arguments.get(ARRIVAL_RATE), arguments.get(SERVICE), arguments.get(CAPACITY));
    }

    @Override
    public void check(Method method, Arguments arguments) {
        Stability.check(ARRIVAL_RATE, queue(arguments).load(), arguments.get(CAPACITY));
    }

    @Override
    public Solution solve(Request request) {
        SingleServerQueue queue = queue(request);
        Solution solution = new Solution().set(Measures.LOAD, queue.load());
        queue.solve(capacity -> Rest.IDLE, CAPACITY, request, solution);
        return solution;
    }

    @Override
    public Simulation simulation(Request request) {
        return QueueSimulation.of(request.get(ARRIVAL_RATE), request.get(SERVICE), 1, request.get(CAPACITY), request);
    }
}
