package dev.weir.traces.replay;

import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.traces.fit.FitMeasures;
import dev.weir.traces.fit.ServiceRate;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.file.TraceFiles;
import java.util.List;

/** Sends a recorded trace over a link, arrival by arrival, under any discard scheme. */
public final class TraceReplay implements QueueModel {
    static final String ID = "trace-replay";

    private static final String BY_SIZE = "size";
    private static final int LARGEST_BLOCK = 100_000;

    /** Below this load, a file that does not count bytes has probably met the default rate. */
    private static final double SUSPECT_LOAD = 1e-3;

    static final Parameter<Double> SERVICE_RATE = ServiceRate.parameter()
            .help(
                    "The speed of the server: bytes a second for a capture, or a rate such as 100Mbit/s. Use 1 where the sizes are durations.")
            .range(1e-9, 1e18)
            .slider(1, 1e10)
            .defaultValue("12Mbit/s")
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.scheme("scheme", "Scheme")
            .help(
                    "Who enters the buffer and who is served next. Low priority is its realtime class, high priority its non-realtime one.")
            .group("Buffer")
            .defaultValue("tail-drop(capacity=20)")
            .build();
    private static final Parameter<String> BUFFER_UNIT = Parameter.option(
                    "bufferUnit", "Buffer unit", "packets", BY_SIZE)
            .help("What the scheme's capacity and thresholds count: packets, or size units such as bytes.")
            .group("Buffer")
            .build();
    private static final Parameter<Integer> BLOCK_SIZE = Parameter.integer("blockSize", "Block size")
            .help("A block is so many consecutive arrivals of one class.")
            .group("Blocks")
            .range(1, LARGEST_BLOCK)
            .slider(1, 100)
            .defaultValue(10)
            .build();
    private static final Parameter<Integer> TOLERATED = Parameter.integer("tolerated", "Tolerated losses")
            .help("A block is lost when it loses more than this many.")
            .group("Blocks")
            .range(0, LARGEST_BLOCK)
            .cappedBy(BLOCK_SIZE)
            .slider(0, 10)
            .defaultValue(0)
            .build();

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Trace replay")
                .summary("Send your own capture or log over a link, through any discard scheme. Find what it would have"
                        + " lost and how long it would have waited, beside what Poisson and bursty models predict,"
                        + " or the smallest buffer that carries it.")
                .assumptions(
                        "The sources do not react to loss or delay.",
                        "The buffer starts empty, and an item holds its whole space until it has left.",
                        "Departures come before arrivals at the same instant.",
                        "A scheme's priority chooses the next item, and never interrupts one.")
                .parameters(ReadOptions.TRACE, SERVICE_RATE, SCHEME, BUFFER_UNIT, BLOCK_SIZE, TOLERATED)
                .parameters(ReadOptions.parameters())
                .measures(
                        Measures.LOSS,
                        ReplayMeasures.POISSON_LOSS,
                        ReplayMeasures.MMPP_LOSS,
                        FitMeasures.ARRIVALS,
                        ReplayMeasures.LOST)
                .measures(
                        Measures.LOSS_HIGH,
                        Measures.LOSS_LOW,
                        ReplayMeasures.SIZE_LOSS,
                        FitMeasures.LOAD,
                        Measures.MEAN_WAIT,
                        Measures.MEAN_SOJOURN)
                .measures(ReplayMeasures.PEAK, ReplayMeasures.PEAK_OVER_TIME, ReplayMeasures.LOST_OVER_TIME)
                .measures(WaitMeasures.ALL)
                .measures(Measures.OF_A_QUEUE)
                .measures(ReplayMeasures.OF_BLOCKS)
                .presets(presets())
                .build();
    }

    private static List<Preset> presets() {
        return List.of(
                Preset.builder("bursty-link", "A bursty link", Study.of(ID).build())
                        .description("Twenty places lose far more of this traffic than a Poisson model predicts.")
                        .build(),
                Preset.builder(
                                "against-models",
                                "Replay against the Poisson and MMPP predictions",
                                Study.of(ID)
                                        .sweep("scheme.capacity", "5..60:5")
                                        .measures("loss", "poissonLoss", "mmppLoss")
                                        .build())
                        .description("The fitted MMPP follows the replay, while the Poisson prediction falls away.")
                        .build(),
                Preset.builder(
                                "smallest-buffer",
                                "Smallest buffer that loses under 0.1%",
                                Study.of(ID)
                                        .minimise("scheme.capacity")
                                        .require("loss<=0.1%")
                                        .build())
                        .description("Put your own capture in place of the example.")
                        .question("What does my own traffic need?")
                        .build(),
                Preset.builder(
                                "schemes",
                                "Schemes on the same traffic",
                                Study.of(ID)
                                        .scenario("tail drop", with("tail-drop(capacity=20)"))
                                        .scenario("threshold", with("pbs(capacity=20,threshold=16)"))
                                        .scenario("push-out", with("push-out(capacity=20)"))
                                        .measures("lossHigh", "lossLow", "meanWait")
                                        .build())
                        .description(
                                "What it costs the rest to protect the quarter of the packets that have high priority.")
                        .build());
    }

    private static Study with(String scheme) {
        return Study.of(ID).set("scheme", scheme).build();
    }

    @Override
    public Solution solve(Request request) {
        Trace trace = TraceFiles.read(request, done -> request.progress(done / 3));
        if (!trace.description().timed()) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "has durations but no arrival times, so it cannot be replayed; fit it, or set timeValues to gaps or times");
        }
        Link link = new Link(
                request.get(SCHEME),
                request.get(SERVICE_RATE),
                request.get(BUFFER_UNIT).equals(BY_SIZE));
        Ledger ledger = new Ledger(trace, request);
        Replay replay = new Replay(link, request.seed(), ledger);
        trace.forEach(replay, done -> request.progress((1 + done) / 3));
        replay.drain();

        Solution solution = new Solution();
        trace.description().warnings().forEach(solution::warn);
        ledger.report(solution, request.get(BLOCK_SIZE), request.get(TOLERATED));
        describeLoad(solution, trace, link);
        new Predictions(trace, link).addTo(solution, request, done -> request.progress((2 + done) / 3));
        return solution;
    }

    private static void describeLoad(Solution solution, Trace trace, Link link) {
        if (link.countsSize() && !trace.hasWholeSizes()) {
            solution.warn("Some sizes are not whole numbers, and their room in the buffer was rounded up.");
        }
        if (link.space(trace.largestSize()) > link.rule().capacity()) {
            solution.warn("The largest size, " + Numbers.rounded(trace.largestSize(), 9)
                    + ", does not fit even in the empty buffer.");
        }
        if (trace.nanos() == 0) {
            solution.undefined(FitMeasures.LOAD, "all arrivals are at one instant");
            return;
        }
        double load = trace.rate() * trace.meanSize() / link.rate();
        solution.set(FitMeasures.LOAD, load);
        if (load < SUSPECT_LOAD && trace.description().sizes() != TraceDescription.Sizes.AMOUNTS) {
            solution.warn("The load is only " + Numbers.rounded(load, 2) + ". For this file serviceRate counts "
                    + (trace.description().sizes() == TraceDescription.Sizes.ABSENT
                            ? "items a second."
                            : "seconds of work a second; 1 is the recorded speed."));
        }
    }
}
