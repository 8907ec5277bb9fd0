package dev.weir.discard;

import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.RandomSize;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.Measures;

/** The parameters, measures and words that the two models share. */
final class DiscardDescription {
    static final String CELLS = "cells";
    private static final int MOST_CELLS = 2_000_000;

    static final Parameter<Double> LOAD = Parameter.number("load", "Offered load")
            .help(
                    "The cells that arrive over the cells that the link can send in the same time. Above 1, the port is overloaded.")
            .symbol("ρ")
            .group("Traffic")
            .above(0)
            .slider(0.05, 3)
            .defaultValue(0.8)
            .build();
    static final Parameter<RandomSize> PACKET_SIZE = Parameter.size("packetSize", "Packet size")
            .help("The number of cells in a packet. They all arrive at once.")
            .symbol("G")
            .unit(CELLS)
            .group("Traffic")
            .defaultValue("uniform(min=1,max=35)")
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help(
                    "The time to send one cell, such as 2.8us. Its mean sets the scale of times and rates, and leaves losses as they are.")
            .advanced()
            .symbol("x")
            .group("Port")
            .defaultValue("1")
            .build();

    static final Measure PACKET_LOSS =
            Measure.probability("packetLoss", "Packet loss", "Share of packets that lose at least one cell.");
    static final Measure CELL_LOSS = Measure.probability("cellLoss", "Cell loss", "Share of cells that are dropped.");
    static final Measure GOODPUT =
            Measure.share("goodput", "Goodput", "Share of time spent sending cells of whole packets.");

    private DiscardDescription() {}

    static Parameter<Integer> top(String name, String label, String symbol, String help, int usual) {
        return Parameter.integer(name, label)
                .help(help)
                .symbol(symbol)
                .unit(CELLS)
                .group("Port")
                .range(1, MOST_CELLS)
                .slider(1, 500)
                .counting("cell", "cells")
                .defaultValue(usual)
                .build();
    }

    /** Starts the description of either model, up to its own measures. */
    static ModelInfo.Builder describe(String id, String title, Parameter<Integer> top) {
        return ModelInfo.builder(id, title)
                .assumptions(
                        "Packets arrive as a Poisson stream, with independent sizes.",
                        "All the cells of a packet arrive at once, which is the worst case for the buffer.",
                        "Cells are sent one at a time in order of arrival, and take independent times.")
                .parameters(LOAD, PACKET_SIZE, SERVICE, top)
                .measures(PACKET_LOSS, CELL_LOSS, GOODPUT)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.SIMULATION)
                .falling(top.name(), CELL_LOSS)
                .rising(top.name(), Measures.UTILISATION, Measures.THROUGHPUT)
                .rising(LOAD.name(), PACKET_LOSS, CELL_LOSS, Measures.UTILISATION, Measures.THROUGHPUT, Measures.LOAD);
    }
}
