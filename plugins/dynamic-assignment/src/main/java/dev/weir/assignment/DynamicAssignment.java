package dev.weir.assignment;

import dev.weir.api.Arguments;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomSize;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;

/**
 * Packets are spread over parallel links. Each goes to a shortest queue, except that while every link is busy, a class
 * that already has cells in the system stays on its last link. A heavy sender thus congests one link, not all.
 *
 * <p>Toshihisa Ozawa and Takuya Asaka, "Analysis of a dynamic assignment queueing model with Poisson cluster arrival
 * processes". Their S is {@code links}, N {@code classes}, Nλ₀E[X₀]/S {@code load}, X₀ {@code packetSize} and K
 * {@code capacity}.
 */
public final class DynamicAssignment implements QueueModel {
    static final String ID = "dynamic-assignment";

    static final Parameter<Double> LOAD = Parameter.number("load", "Load per link")
            .help(
                    "Cells offered in a slot, by all classes together, divided by the number of links. A slot is the time to send one cell.")
            .symbol("ρ")
            .group("Traffic")
            .above(0)
            .slider(0.1, 0.99)
            .defaultValue(0.6)
            .build();
    static final Parameter<RandomSize> PACKET_SIZE = Parameter.size("packetSize", "Packet size")
            .help("The number of cells in a packet. They arrive one a slot.")
            .symbol("X₀")
            .unit("cells")
            .group("Traffic")
            .defaultValue("35")
            .build();
    static final Parameter<Integer> CLASSES = Parameter.integer("classes", "Classes")
            .help("The number of independent senders. Unlike the classes of the other models, they have no priorities.")
            .counting("class", "classes")
            .symbol("N")
            .group("Traffic")
            .range(1, 10_000)
            .slider(1, 100)
            .defaultValue(20)
            .build();
    static final Parameter<Double> HEAVY_FACTOR = Parameter.number("heavyFactor", "Heavy class")
            .help("The first class sends this many times as much as each of the others. The total load stays the same.")
            .unit("times")
            .advanced()
            .group("Traffic")
            .range(1, 1e6)
            .defaultValue(1)
            .build();
    static final Parameter<Integer> LINKS = Parameter.integer("links", "Links")
            .help("Parallel links, each of which sends one cell a slot.")
            .symbol("S")
            .counting("link", "links")
            .group("Links")
            .range(1, 10_000)
            .slider(1, 16)
            .defaultValue(4)
            .build();
    static final Parameter<Integer> CAPACITY = Parameter.integer("capacity", "Capacity per link")
            .help("Cells that each link's buffer holds, counting the one in service.")
            .symbol("K")
            .counting("cell", "cells")
            .unit("cells")
            .group("Links")
            .range(1, 1_000_000)
            .slider(1, 500)
            .defaultValue(100)
            .build();
    static final Parameter<String> POLICY = Parameter.option("policy", "Assignment policy", AssignmentPolicy.ids())
            .help(
                    "paper: a shortest queue, but a class with cells present keeps its link while no link is idle."
                            + " shortest-queue: always a shortest queue. random: any link. by-class: a fixed link for each class.")
            .group("Links")
            .build();
    static final Parameter<String> VARIANT = Parameter.option("variant", "Variant", "hybrid", "basic")
            .help(
                    "hybrid adds a slower decay for large buffers, where classes stay on their links; basic has one decay.")
            .group("Approximation")
            .advanced()
            .build();
    static final Parameter<Double> BETA = Parameter.number("beta", "Crossover")
            .help("In the hybrid variant, the slower decay takes over at a capacity of ln β divided by its rate.")
            .symbol("β")
            .group("Approximation")
            .advanced()
            .above(1)
            .slider(2, 100)
            .defaultValue(10)
            .build();

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Dynamic assignment to parallel links")
                .summary("Packets from many senders are spread over parallel links, each with its own cell buffer."
                        + " Estimate at once what a buffer size loses, check it by simulation, and see which assignment"
                        + " policy shields the others from a sender that floods the links.")
                .assumptions(
                        "Each class sends packets as a Poisson stream, with independent sizes.",
                        "A packet's cells arrive one a slot, the speed of one link, and all go to the same link.",
                        "A packet that loses any cell is lost, but its other cells still arrive and are sent.",
                        "The approximation needs the paper's policy, equal classes, no fewer classes than links, and"
                                + " a load below 1.")
                .citation("Toshihisa Ozawa and Takuya Asaka, \"Analysis of a dynamic assignment queueing model with"
                        + " Poisson cluster arrival processes\", Journal of the Operations Research Society of Japan"
                        + " 41(2), 1998")
                .parameters(LOAD, PACKET_SIZE, CLASSES, HEAVY_FACTOR, LINKS, CAPACITY, POLICY, VARIANT, BETA)
                .measures(TrunkMeasures.ALL)
                .headline(TrunkMeasures.PACKET_LOSS, TrunkMeasures.CELL_LOSS, Measures.LOAD)
                .load(Measures.LOAD)
                .methods(Method.APPROXIMATION, Method.SIMULATION)
                .falling(CAPACITY.name(), TrunkMeasures.CELL_LOSS, TrunkMeasures.PACKET_LOSS)
                // Nothing is promised for the load: near 1, on many links, the hybrid formula can fall as it grows.
                .presets(Presets.all())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        TrunkParameters trunk = TrunkParameters.of(arguments);
        Loads.check(LOAD, trunk.load());
        if (method == Method.SIMULATION) {
            TrunkSimulator.check(trunk);
        } else {
            OneLinkApproximation.check(trunk);
        }
    }

    @Override
    public Solution solve(Request request) {
        return new OneLinkApproximation(
                        TrunkParameters.of(request), request.get(VARIANT).equals("hybrid"), request.get(BETA))
                .solve()
                .set(Measures.LOAD, request.get(LOAD));
    }

    @Override
    public Simulation simulation(Request request) {
        return TrunkSimulator.describe(TrunkParameters.of(request));
    }
}
