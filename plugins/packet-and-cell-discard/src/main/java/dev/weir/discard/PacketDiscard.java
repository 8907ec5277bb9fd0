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
import dev.weir.api.Value;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import java.util.List;

/**
 * A packet that finds the buffer filled to a threshold is dropped whole, and any other is let in whole, so the link
 * never sends a useless cell.
 *
 * <p>"Modelling of the Packet Discard Strategy", chapter 4 of a thesis. Its ρ is {@code load}, g(i) the distribution of
 * {@code packetSize}, x̄ the mean of {@code service} and T {@code threshold}.
 */
public final class PacketDiscard implements QueueModel {
    static final String ID = "packet-discard";

    static final Parameter<Integer> THRESHOLD = DiscardDescription.top(
            "threshold",
            "Threshold",
            "T",
            "A packet enters while fewer cells than this are present, counting the one in service."
                    + " The threshold of partial-buffer-sharing differs: it admits while at most so many are.",
            100);
    static final Measure BUFFER_NEEDED = Measure.of(
            "bufferNeeded",
            "Buffer needed",
            DiscardDescription.CELLS,
            "The most cells ever present: the threshold, less one, plus the largest packet.");

    @Override
    public ModelInfo info() {
        return DiscardDescription.describe(ID, "Packet discard", THRESHOLD)
                .summary("A switch port drops whole packets once its buffer is filled to a threshold, so that it wastes"
                        + " no time on the cells of damaged ones. Find the packet loss and the goodput at any load, or"
                        + " the least memory that meets a loss target.")
                .assumptions("There is room above the threshold for the largest packet.")
                .citation("\"Modelling of the Packet Discard Strategy\", chapter 4 of a thesis on ATM switches")
                .measures(BUFFER_NEEDED, Measures.MEAN_SOJOURN)
                .measures(Measures.OF_A_QUEUE)
                .measures(Measures.LOAD)
                .headline(
                        DiscardDescription.PACKET_LOSS,
                        DiscardDescription.GOODPUT,
                        BUFFER_NEEDED,
                        Measures.MEAN_SOJOURN,
                        Measures.LOAD)
                .falling(THRESHOLD.name(), DiscardDescription.PACKET_LOSS)
                .rising(THRESHOLD.name(), DiscardDescription.GOODPUT, BUFFER_NEEDED)
                .rising(DiscardDescription.LOAD.name(), DiscardDescription.GOODPUT)
                .presets(Presets.ofPacketDiscard())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        Loads.check(DiscardDescription.LOAD, arguments.get(DiscardDescription.LOAD));
    }

    @Override
    public Solution solve(Request request) {
        boolean byLevel = request.wantsAny(List.of(Measures.OCCUPANCY, Measures.MEAN_IN_SYSTEM, Measures.MEAN_SOJOURN));
        return PacketDiscardSolver.solve(PortParameters.of(request, THRESHOLD), byLevel)
                .set(Measures.LOAD, request.get(DiscardDescription.LOAD));
    }

    @Override
    public Simulation simulation(Request request) {
        return PortSimulator.discardingPackets(PortParameters.of(request, THRESHOLD));
    }

    static Value bufferNeeded(PortParameters port) {
        return port.size().max() == Parameter.UNBOUNDED
                ? new Value.Undefined("there is no largest packet, so no finite buffer holds all that is let in")
                : new Value.Scalar(port.top() - 1.0 + port.size().max());
    }
}
