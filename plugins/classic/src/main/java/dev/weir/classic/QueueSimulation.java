package dev.weir.classic;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.buffer.BufferCounters;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.Traffic;
import dev.weir.toolkit.fifo.SimulatedQueue;

/** The simulation of both models: Poisson arrivals, and servers that take them in order. */
final class QueueSimulation {
    private QueueSimulation() {}

    static Simulation of(double arrivalRate, RandomTime service, int servers, int capacity, Request request) {
        double load = arrivalRate * service.mean() / servers;
        double longWait = service.mean() / servers * SimulatedQueue.longQueue(load, capacity - servers + 1);
        BufferLayout layout =
                BufferLayout.inOrder(capacity, capacity, service.mean()).withServers(servers);
        Simulation.Builder simulation = Simulation.builder().known(Measures.LOAD, load);
        BufferCounters counters = new BufferCounters(simulation, layout, request, longWait);
        SimulatedQueue.addLoss(simulation, capacity, counters::loss, counters.waits(), service);
        return BufferSimulator.build(
                simulation, layout, Traffic.of(Arrivals.poisson(arrivalRate), service), counters::recorder);
    }
}
