package dev.weir.assignment;

import dev.weir.api.Measure;
import dev.weir.toolkit.Measures;
import java.util.List;

/** The model's measures. Those that every queue has are given for one link, as the load and the capacity are. */
final class TrunkMeasures {
    static final Measure CELL_LOSS = Measure.probability("cellLoss", "Cell loss", "Share of cells that are dropped.");
    static final Measure PACKET_LOSS =
            Measure.probability("packetLoss", "Packet loss", "Share of packets that lose at least one cell.");
    static final Measure LOST_CELLS = Measure.of(
            "lostCellsPerLostPacket", "Cells lost per lost packet", "cells", "Mean cells dropped from a lost packet.");
    static final Measure DECAY_RATE = Measure.of(
            "decayRate",
            "Decay rate",
            "per cell",
            "How fast the logarithm of the approximate loss falls with the capacity, once that is large.");
    static final Measure HEAVY_LOSS =
            Measure.probability("heavyPacketLoss", "Packet loss, heavy class", "Packet loss of the first class.");
    static final Measure OTHER_LOSS = Measure.probability(
            "otherPacketLoss", "Packet loss, other classes", "Packet loss of all classes but the first.");
    static final Measure FAIRNESS = Measure.of(
                    "fairness",
                    "Fairness",
                    "",
                    "The heavy class's packet loss over that of the others. At 1 everyone pays alike for its excess;"
                            + " the larger, the better the others are shielded.")
            .on(Measure.Scale.LOG);
    static final Measure HEAVY_WAIT = Measure.of(
            "heavyMeanWait", "Mean wait, heavy class", "slots", "Mean wait of an admitted cell of the first class.");
    static final Measure OTHER_WAIT = Measure.of(
            "otherMeanWait", "Mean wait, other classes", "slots", "Mean wait of an admitted cell of any other class.");

    static final List<Measure> ALL = List.of(
            CELL_LOSS,
            PACKET_LOSS,
            LOST_CELLS,
            DECAY_RATE,
            FAIRNESS,
            HEAVY_LOSS,
            OTHER_LOSS,
            HEAVY_WAIT,
            OTHER_WAIT,
            Measure.of(
                    Measures.MEAN_IN_SYSTEM.id(),
                    "Mean cells per link",
                    "cells",
                    "Time average of the cells at one link."),
            Measure.of(
                    Measures.THROUGHPUT.id(),
                    "Throughput per link",
                    "per slot",
                    "Cells that one link sends in a slot."),
            Measures.UTILISATION,
            Measure.probability(
                            Measures.OCCUPANCY.id(), "Occupancy", "Share of time that a link holds this many cells.")
                    .over("Cells at one link"),
            Measures.LOAD);

    private TrunkMeasures() {}
}
