package dev.weir.discard;

import dev.weir.api.Arguments;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;

/**
 * The cells of a packet are let in while there is room and the rest are dropped, so the link also sends cells that are
 * of no use to the receiver.
 *
 * <p>"Modelling of the Cell Discard Strategy", chapter 5 of a thesis. Its ρ is {@code load}, g(i) the distribution of
 * {@code packetSize}, x̄ the mean of {@code service} and B {@code capacity}.
 */
public final class CellDiscard implements QueueModel {
    static final String ID = "cell-discard";

    static final Parameter<Integer> CAPACITY = DiscardDescription.top(
            "capacity", "Capacity", "B", "Cells that the buffer holds, counting the one in service.", 134);
    static final Measure DEAD_CELL = Measure.probability(
            "deadCell", "Dead cells", "Share of cells that belong to a damaged packet, whether dropped or sent.");
    static final Measure PACKET_GOODPUT = Measure.of(
            "packetGoodput",
            "Packet goodput",
            "",
            "The load times the share of packets that stay whole. Small packets survive more often, so it can exceed 1.");

    @Override
    public ModelInfo info() {
        return DiscardDescription.describe(ID, "Cell discard", CAPACITY)
                .summary(
                        "A switch port drops the cells that do not fit, and still sends the rest of each damaged packet."
                                + " Find how many cells and packets are lost, and how far the goodput falls behind the"
                                + " throughput as the load grows.")
                .assumptions("A packet that loses any cell is useless.")
                .citation("\"Modelling of the Cell Discard Strategy\", chapter 5 of a thesis on ATM switches")
                .measures(DEAD_CELL, PACKET_GOODPUT, Measures.MEAN_SOJOURN)
                .measures(Measures.OF_A_QUEUE)
                .measures(Measures.LOAD)
                .headline(
                        DiscardDescription.PACKET_LOSS,
                        DiscardDescription.CELL_LOSS,
                        DiscardDescription.GOODPUT,
                        Measures.MEAN_SOJOURN,
                        Measures.LOAD)
                // Only cell loss surely falls with the capacity: more room also lets in more cells of damaged packets.
                .rising(DiscardDescription.LOAD.name(), DEAD_CELL)
                .presets(Presets.ofCellDiscard())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        Loads.check(DiscardDescription.LOAD, arguments.get(DiscardDescription.LOAD));
    }

    @Override
    public Solution solve(Request request) {
        return CellDiscardSolver.solve(PortParameters.of(request, CAPACITY))
                .set(Measures.LOAD, request.get(DiscardDescription.LOAD));
    }

    @Override
    public Simulation simulation(Request request) {
        return PortSimulator.discardingCells(PortParameters.of(request, CAPACITY));
    }
}
