package dev.weir.traces.replay;

import static dev.weir.traces.replay.ReplayParameters.BLOCK_SIZE;
import static dev.weir.traces.replay.ReplayParameters.BUFFER_UNIT;
import static dev.weir.traces.replay.ReplayParameters.ON_EXPIRY;
import static dev.weir.traces.replay.ReplayParameters.PATIENCE;
import static dev.weir.traces.replay.ReplayParameters.SCHEME;
import static dev.weir.traces.replay.ReplayParameters.SERVICE_RATE;
import static dev.weir.traces.replay.ReplayParameters.TOLERATED;
import static dev.weir.traces.replay.ReplayParameters.WAITING_ROOM;
import static dev.weir.traces.replay.ReplayParameters.WAIT_TARGET;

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
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.PoolMeasures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.buffer.DropMeasures;
import dev.weir.toolkit.buffer.ServiceOrder;
import dev.weir.traces.fit.FitMeasures;
import dev.weir.traces.fit.Service;
import dev.weir.traces.fit.TrafficFit;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription.Sizes;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Sends a recorded trace over a link or through a pool of workers, arrival by arrival, under any discard scheme. */
public final class TraceReplay implements QueueModel {
    static final String ID = "trace-replay";

    /** Below this load, a file that does not count bytes has probably met a rate in bytes. */
    private static final double SUSPECT_LOAD = 1e-3;

    /** These let a search for the fewest workers bisect, where it would otherwise replay once for each number. */
    private static final Measure[] FALL_WITH_MORE_WORKERS = {
        Measures.LOSS,
        Measures.LOSS_HIGH,
        Measures.LOSS_LOW,
        ReplayMeasures.LOST,
        PoolMeasures.REJECTED,
        PoolMeasures.ABANDONED,
        FitMeasures.LOAD,
        Measures.UTILISATION,
        Measures.MEAN_WAIT,
        Measures.MEAN_SOJOURN,
        WaitMeasures.WAIT_PROBABILITY,
        WaitMeasures.WAIT_P50,
        WaitMeasures.WAIT_P95,
        WaitMeasures.WAIT_P99,
        WaitMeasures.WAIT_P999
    };

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Trace replay")
                .summary("Send your own capture or log over a link or through a pool of workers, under any discard"
                        + " scheme. Find what it would have lost and how long it would have waited, or the smallest"
                        + " buffer or the fewest workers that carry it.")
                .assumptions(
                        "The sources do not react to loss or delay.",
                        "The buffer starts empty, and an item holds its whole space until it has left.",
                        "Departures come before arrivals at the same instant.",
                        "A scheme's priority chooses the next item, and never interrupts one.")
                .parameters(ReadOptions.TRACE, SERVICE_RATE, Service.SERVERS, SCHEME, WAITING_ROOM, BUFFER_UNIT)
                .parameters(PATIENCE, ON_EXPIRY, WAIT_TARGET, BLOCK_SIZE, TOLERATED)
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
                .measures(
                        PoolMeasures.REJECTED, PoolMeasures.ABANDONED, PoolMeasures.SERVICE_LEVEL, PoolMeasures.GOODPUT)
                .measures(ReplayMeasures.SOJOURN_PERCENTILES)
                .measures(DropMeasures.DROPS)
                .measures(DropMeasures.MARKS)
                .headline(
                        Measures.LOSS,
                        Measures.MEAN_WAIT,
                        WaitMeasures.WAIT_P99,
                        ReplayMeasures.PEAK,
                        FitMeasures.LOAD,
                        ReplayMeasures.PEAK_OVER_TIME)
                .load(FitMeasures.LOAD)
                .falling(Service.SERVERS.name(), FALL_WITH_MORE_WORKERS)
                .falling(Service.SERVERS.name(), ReplayMeasures.SOJOURN_PERCENTILES.toArray(Measure[]::new))
                .rising(Service.SERVERS.name(), PoolMeasures.SERVICE_LEVEL)
                .topic(TrafficFit.TOPIC, 51)
                .inSeconds()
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
    public void check(Method method, Arguments arguments) {
        if (arguments.isGiven(WAITING_ROOM)
                && arguments.has(WAITING_ROOM)
                && arguments.get(BUFFER_UNIT).equals(ReplayParameters.BY_SIZE)) {
            throw new InputException(
                    WAITING_ROOM, "counts items, so with bufferUnit=size give the scheme's capacity instead");
        }
    }

    @Override
    public Solution solve(Request request) {
        ReplaySetup setup = ReplaySetup.of(request, done -> request.progress(done / 3));
        ReplayCounts counts = new ReplayCounts(setup.service(), request);
        DoubleConsumer replaying = done -> request.progress((1 + done) / 3);
        if (!counts.followsTime() && TailDropReplay.suits(setup)) {
            TailDropReplay.run(setup, counts, replaying);
        } else {
            new Replay(setup, request.seed(), counts).run(replaying);
        }

        Solution solution = new Solution();
        setup.service().describeReading(solution);
        if (!request.isGiven(SERVICE_RATE)) {
            stateAssumedSpeed(solution, setup.service());
        }
        counts.report(solution, request.get(BLOCK_SIZE), request.get(TOLERATED));
        warnOfSizes(solution, setup);
        if (setup.trace().count(0) > 0 && setup.trace().count(1) > 0) {
            ServiceOrder.warning(setup.rule()).ifPresent(solution::warn);
        }
        if (counts.rejected() > 0 && request.isGiven(Service.SERVERS) && !request.isGiven(WAITING_ROOM)) {
            describeRoom(solution, setup);
        }
        describeLoad(solution, setup.service());
        Predictions.add(setup, counts.loss(), solution, request, done -> request.progress((2 + done) / 3));
        return solution;
    }

    private static void stateAssumedSpeed(Solution solution, Service service) {
        if (!service.byDurations()) {
            solution.lead(service.assumedSpeed("the default"));
        } else if (service.rate() == Service.AS_RECORDED) {
            solution.note("Each request takes its recorded duration; the default of serviceRate is not used.");
        } else {
            solution.lead(
                    "Neither servers nor serviceRate was given, so this assumes the default speed, which makes every"
                            + " duration 1.5 million times shorter; set servers to replay the durations as recorded.");
        }
    }

    private static void warnOfSizes(Solution solution, ReplaySetup setup) {
        Trace trace = setup.trace();
        if (setup.countsSize() && !trace.hasWholeSizes()) {
            solution.warn("Some sizes are not whole numbers, and their room in the buffer was rounded up.");
        }
        if (setup.countsSize() && trace.largestSize() > setup.rule().capacity()) {
            solution.warn("The largest size, " + Numbers.rounded(trace.largestSize(), 9)
                    + ", does not fit even in the empty buffer.");
        }
    }

    /** Someone who counts workers may not know that the scheme has a size of its own, which counts them too. */
    private static void describeRoom(Solution solution, ReplaySetup setup) {
        int capacity = setup.rule().capacity();
        if (!setup.countsSize() && capacity != Parameter.UNBOUNDED) {
            String sentence = "The scheme holds " + setup.service().items(capacity) + ", counting those in service";
            if (capacity <= setup.service().servers()) {
                solution.warn(
                        sentence + ", so none can wait and more workers cannot help. Set waitingRoom, perhaps to inf.");
            } else {
                solution.note(sentence + ". Set waitingRoom, perhaps to inf, to change that.");
            }
        }
    }

    private static void describeLoad(Solution solution, Service service) {
        if (service.trace().nanos() == 0) {
            solution.undefined(FitMeasures.LOAD, "all arrivals are at one instant");
            return;
        }
        solution.set(FitMeasures.LOAD, service.load());
        Sizes sizes = service.trace().description().sizes();
        if (service.load() < SUSPECT_LOAD && sizes != Sizes.AMOUNTS && service.rate() != Service.AS_RECORDED) {
            solution.warn(
                    "The load is only " + Numbers.rounded(service.load(), 2) + ". For this file serviceRate counts "
                            + (sizes == Sizes.ABSENT
                                    ? "items a second."
                                    : "seconds of work a second; 1 is the recorded speed."));
        }
    }
}
