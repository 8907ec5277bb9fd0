package dev.weir.fec;

import dev.weir.api.Arguments;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.api.Value;
import java.util.List;

/**
 * Forward error correction: each block of data packets is followed by parity packets, and can be rebuilt if it loses no
 * more packets than it has parity. The {@link Channel} loses packets in bursts.
 */
public final class Fec implements QueueModel {
    static final String ID = "fec";

    private static final int MOST_PACKETS = 65_535;
    private static final String INDEPENDENT = "independent";

    private static final Parameter<Double> LOSS_RATE = Parameter.number("lossRate", "Packet loss")
            .help("The share of all packets that the channel loses.")
            .unit(Measure.PROBABILITY)
            .group("Channel")
            .range(0, 1)
            .slider(1e-4, 0.5)
            .defaultValue(0.02)
            .build();
    private static final Parameter<Double> BURST_LENGTH = Parameter.number("burstLength", "Burst length")
            .help("The mean number of packets lost in a row. At 1, two in a row are never lost; independent losses"
                    + " have 1 / (1 - lossRate).")
            .unit("packets")
            .group("Channel")
            .range(1, 1e12)
            .slider(1, 20)
            .absentAs(INDEPENDENT)
            .defaultValue(INDEPENDENT)
            .build();
    private static final Parameter<Integer> DATA = Parameter.integer("data", "Data packets")
            .help("The data packets in a block.")
            .counting("data packet", "data packets")
            .group("Block")
            .range(1, MOST_PACKETS)
            .slider(1, 500)
            .defaultValue(20)
            .build();
    private static final Parameter<Integer> PARITY = Parameter.integer("parity", "Parity packets")
            .help("The parity packets sent after the data. A block fails when it loses more packets than this.")
            .counting("parity packet", "parity packets")
            .group("Block")
            .range(0, MOST_PACKETS)
            .slider(0, 100)
            .defaultValue(4)
            .build();

    static final Measure BLOCK_LOSS = Measure.probability(
            "blockLoss",
            "Block loss",
            "Share of blocks that lose more packets, data or parity, than they have parity.");
    static final Measure RESIDUAL_LOSS = Measure.probability(
            "residualLoss", "Loss after repair", "Data packets lost in failed blocks, as a share of all data packets.");
    private static final Measure OVERHEAD =
            Measure.of("overhead", "Overhead", "", "Parity packets for each data packet.");
    private static final Measure BINOMIAL_BLOCK_LOSS = Measure.probability(
            "binomialBlockLoss",
            "Block loss, if independent",
            "The block loss that independent losses at the same rate would give.");
    static final Measure BLOCK_DISTRIBUTION = Measure.probability(
                    "blockDistribution", "Losses in a block", "Share of blocks that lose exactly this many packets.")
            .over("Packets lost from a block");

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Parity against bursts of loss")
                .summary(
                        "Parity packets let a receiver rebuild lost ones without asking again, but a burst of losses"
                                + " can use them all up. Find how often a block fails, and the least parity that meets a limit.")
                .assumptions(
                        "Whether a packet is lost depends only on whether the one before it was (a Gilbert channel).",
                        "Any packets of a block, as many as it has data, rebuild it, as with a Reed-Solomon code.",
                        "A block is sent in one piece, with its parity after its data. Parity does not add to the loss rate.")
                .parameters(LOSS_RATE, BURST_LENGTH, DATA, PARITY)
                .measures(BLOCK_LOSS, RESIDUAL_LOSS, OVERHEAD, BINOMIAL_BLOCK_LOSS, BLOCK_DISTRIBUTION)
                .headline(BLOCK_LOSS, RESIDUAL_LOSS, OVERHEAD)
                .topic("Protect a stream with parity", 40)
                .methods(Method.EXACT, Method.SIMULATION)
                // One more parity packet repairs one more loss, and adds at most one.
                .falling("parity", BLOCK_LOSS, RESIDUAL_LOSS, BINOMIAL_BLOCK_LOSS)
                .rising("parity", OVERHEAD)
                .rising("data", BLOCK_LOSS, BINOMIAL_BLOCK_LOSS)
                .falling("data", OVERHEAD)
                .rising("lossRate", BINOMIAL_BLOCK_LOSS)
                .presets(presets())
                .build();
    }

    private static List<Preset> presets() {
        Study stream = Study.of(ID).set("lossRate", "2%").set("data", 200).build();
        return List.of(
                Preset.builder(
                                "least-parity",
                                "Least parity for 2% loss in bursts of 3",
                                stream.toBuilder()
                                        .set("burstLength", 3)
                                        .minimise("parity")
                                        .require("blockLoss<=1e-6")
                                        .build())
                        .description(
                                "The fewest parity packets with which at most one block of 200 in a million fails.")
                        .question("How much parity?")
                        .build(),
                Preset.builder(
                                "bursts-against-independent",
                                "What bursts do to parity",
                                stream.toBuilder()
                                        .scenario("independent", bursts(INDEPENDENT))
                                        .scenario("bursts of 3", bursts("3"))
                                        .scenario("bursts of 10", bursts("10"))
                                        .sweep("parity", "0..60:2")
                                        .measures("blockLoss")
                                        .build())
                        .description(
                                "At the same loss rate, each parity packet buys far less when losses come together.")
                        .build());
    }

    private static Study bursts(String length) {
        return Study.of(ID).set("burstLength", length).build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        double lossRate = arguments.get(LOSS_RATE);
        if (!arguments.has(BURST_LENGTH) || Channel.allows(lossRate, arguments.get(BURST_LENGTH))) {
            return;
        }
        throw new InputException(
                BURST_LENGTH,
                lossRate == 1
                        ? "must be " + INDEPENDENT + " at a lossRate of 1, where a burst never ends"
                        : "must be at least " + Numbers.rounded(Channel.shortestBurst(lossRate), 12)
                                + " at a lossRate of " + Numbers.exact(lossRate)
                                + ", since a packet arrives between any two bursts");
    }

    private static Channel channel(Arguments arguments) {
        return arguments.has(BURST_LENGTH)
                ? Channel.bursty(arguments.get(LOSS_RATE), arguments.get(BURST_LENGTH))
                : Channel.independent(arguments.get(LOSS_RATE));
    }

    @Override
    public Solution solve(Request request) {
        int data = request.get(DATA);
        int parity = request.get(PARITY);
        Solution solution = new Solution().set(OVERHEAD, (double) parity / data);
        LossCounts counts = new LossCounts(channel(request), data + parity).send(data);
        if (request.wants(RESIDUAL_LOSS)) {
            double dataLost = counts.weightedByLosses().send(parity).above(parity);
            solution.set(RESIDUAL_LOSS, Math.min(1, dataLost / data));
        }
        counts.send(parity);
        if (request.wants(BINOMIAL_BLOCK_LOSS)) {
            solution.set(BINOMIAL_BLOCK_LOSS, binomialBlockLoss(request));
        }
        return solution.set(BLOCK_LOSS, Math.min(1, counts.above(parity)))
                .set(BLOCK_DISTRIBUTION, Series.fromZero(counts.distribution()));
    }

    private static double binomialBlockLoss(Arguments arguments) {
        int parity = arguments.get(PARITY);
        int packets = arguments.get(DATA) + parity;
        LossCounts counts = new LossCounts(Channel.independent(arguments.get(LOSS_RATE)), packets);
        return Math.min(1, counts.send(packets).above(parity));
    }

    @Override
    public Simulation simulation(Request request) {
        int data = request.get(DATA);
        int parity = request.get(PARITY);
        Simulation.Builder builder = Simulation.builder()
                .known(OVERHEAD, (double) parity / data)
                .known(BINOMIAL_BLOCK_LOSS, () -> new Value.Scalar(binomialBlockLoss(request)));
        return BlockSimulator.describe(builder, channel(request), data, parity);
    }
}
