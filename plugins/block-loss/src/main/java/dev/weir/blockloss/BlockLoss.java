package dev.weir.blockloss;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.fifo.Durations;

/**
 * Two classes of cells meet at a buffer that is run by any discard scheme. Losses come in bursts, so the number lost
 * from a block of consecutive cells is far from binomial.
 *
 * <p>Gyemin Lee, Min-Kon Kwag, Jongwoo Jeon and Chongkwon Kim, "Block Loss Distribution in an M/M/1 Queue with a Cell
 * Discarding Scheme". Their (λʳ + λⁿ)/μ is {@code load}, p(r) {@code realtimeShare} and n {@code blockSize}.
 */
public final class BlockLoss implements QueueModel {
    static final String ID = "block-loss";
    private static final int LARGEST_BLOCK = 10_000;
    private static final double LEAST_SHARE = 1e-30;

    static final Parameter<DiscardRule> SCHEME = Parameter.scheme("scheme", "Discard scheme")
            .help(
                    "Who enters the buffer, who is evicted, and who is served next. Realtime does not always mean favoured:"
                            + " sq and sqt serve it first, but pbs, push-out and wred drop it first.")
            .group("Buffer")
            .defaultValue("sqt(realtimeCapacity=10,nonRealtimeCapacity=10,threshold=8)")
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help(
                    "The time to send one cell. The exact method needs it exponential, such as exp(mean=1ms); simulation takes any.")
            .advanced()
            .group("Buffer")
            .defaultValue("exp(mean=1)")
            .build();
    static final Parameter<Double> LOAD = Parameter.number("load", "Load")
            .help(
                    "Arrivals of both classes together in one mean service time. This alone sets the mean arrival rate. Above 1, the link is overloaded.")
            .symbol("ρ")
            .group("Traffic")
            .range(1e-9, 1e6)
            .slider(0.05, 1.5)
            .defaultValue(0.72)
            .build();
    static final Parameter<Double> REALTIME_SHARE = Parameter.number("realtimeShare", "Realtime share")
            .help("The probability that an arrival is realtime.")
            .symbol("p(r)")
            .group("Traffic")
            .range(0, 1)
            .slider(0, 1)
            .defaultValue(0.5)
            .build();
    static final Parameter<Arrivals> ARRIVALS = Parameter.arrivals("arrivals", "Arrival pattern")
            .help(
                    "How the arrivals of both classes bunch together. The load sets their mean rate, so the rate of poisson"
                            + " or on-off has no effect, and only the ratio of the two rates of mmpp counts. Bursts and silences keep their lengths.")
            .advanced()
            .group("Traffic")
            .ignoring("rate", "the load sets it")
            .defaultValue("poisson")
            .build();
    static final Parameter<Integer> BLOCK_SIZE = Parameter.integer("blockSize", "Block size")
            .help("A block is this many consecutive arrivals of one class.")
            .symbol("n")
            .unit("cells")
            .group("Blocks")
            .range(1, LARGEST_BLOCK)
            .slider(1, 100)
            .defaultValue(10)
            .build();
    static final Parameter<Integer> TOLERATED = Parameter.integer("tolerated", "Tolerated losses")
            .help("A block is lost if it loses more cells than this, as with so many cells of FEC redundancy.")
            .unit("cells")
            .group("Blocks")
            .counting("tolerated loss", "tolerated losses")
            .range(0, LARGEST_BLOCK)
            .slider(0, 30)
            .defaultValue(3)
            .build();

    @Override
    public ModelInfo info() {
        ClassMeasures realtime = ClassMeasures.BY_CLASS.get(0);
        ClassMeasures nonRealtime = ClassMeasures.BY_CLASS.get(1);
        ModelInfo.Builder info = ModelInfo.builder(ID, "Block loss under any discard scheme")
                .summary(
                        "Realtime and non-realtime cells share a link under a discard scheme of your choice, or of your"
                                + " own making. Losses come in bursts, so a video frame or an FEC block fails far more often than"
                                + " the loss rate suggests. Compare schemes, find the load that a link can take, or choose the"
                                + " redundancy that a stream needs.")
                .assumptions(
                        "Each arrival's class is drawn independently, and all cells have the same size.",
                        "Service times are independent, with one distribution for both classes.",
                        "Service is in order of arrival unless the scheme sets a priority. A priority interrupts"
                                + " the cell in service, which resumes later.",
                        "A cell that is pushed out counts as lost from its own block.")
                .citation("Gyemin Lee, Min-Kon Kwag, Jongwoo Jeon and Chongkwon Kim, \"Block Loss Distribution in an"
                        + " M/M/1 Queue with a Cell Discarding Scheme\"")
                .parameters(SCHEME, SERVICE, LOAD, REALTIME_SHARE, ARRIVALS, BLOCK_SIZE, TOLERATED)
                .measures(ClassMeasures.ofBothClasses())
                .measures(Measures.OF_A_QUEUE)
                .measures(Measures.LOAD)
                .headline(
                        realtime.blockLoss(),
                        realtime.loss(),
                        nonRealtime.blockLoss(),
                        nonRealtime.loss(),
                        Measures.LOAD)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.SIMULATION)
                .presets(Presets.all());
        // No trend in the load is promised: an unknown scheme may well treat a class better in a fuller buffer.
        for (ClassMeasures measures : ClassMeasures.BY_CLASS) {
            info.falling("tolerated", measures.blockLoss(), measures.binomialBlockLoss())
                    .rising(
                            "blockSize",
                            measures.blockLoss(),
                            measures.binomialBlockLoss(),
                            measures.meanBlockLosses());
        }
        return info.build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        BlockLossParameters link = BlockLossParameters.of(arguments);
        if (link.realtimeShare() > 0 && link.realtimeShare() < LEAST_SHARE) {
            throw new InputException(REALTIME_SHARE, "must be 0, or from " + Numbers.exact(LEAST_SHARE) + " to 1");
        }
        if (method != Method.SIMULATION && !Durations.isExponential(link.service())) {
            throw new InputException(
                    SERVICE, "the exact method needs an exponential time, such as exp(mean=1); simulation takes any");
        }
    }

    @Override
    public Solution solve(Request request) {
        return new BlockLossSolver(BlockLossParameters.of(request), request)
                .solve()
                .set(Measures.LOAD, request.get(LOAD));
    }

    @Override
    public Simulation simulation(Request request) {
        return BlockLossSimulation.describe(BlockLossParameters.of(request), request);
    }
}
