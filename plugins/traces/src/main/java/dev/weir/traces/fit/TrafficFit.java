package dev.weir.traces.fit;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.file.TraceFiles;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Describes the traffic in a file, sizes a buffer for it, and offers fitted values to the other models. */
public final class TrafficFit implements QueueModel {
    /** The question under which the dashboard offers the models that read a trace. */
    public static final String TOPIC = "Start from my capture or log";

    static final String ID = "traffic-fit";

    private static final double USUAL_LOAD = 0.8;

    private static final Parameter<Double> SERVICE_RATE = Service.rateParameter()
            .help(
                    "The speed of the link or of each worker, such as 100Mbit/s; a bare number counts the file's sizes a second."
                            + " At 0, durations are taken as they are, and other sizes get the speed that gives a load of 0.8.")
            .range(0, 1e18)
            .defaultValue(0)
            .build();
    private static final Parameter<Double> LOSS_TARGET = Parameter.number("lossTarget", "Loss target")
            .help("The share of arrivals that the buffer may lose, such as 0.1%, or 0 to lose none of the trace.")
            .group("Service")
            .range(0, 1)
            .defaultValue(0)
            .build();
    private static final Parameter<Double> CELL_SIZE = Parameter.number("cellSize", "Cell size")
            .help("What one cell carries, for the models that count packets in cells.")
            .unit("size units")
            .group("Service")
            .advanced()
            .range(1e-9, 1e15)
            .defaultValue(48)
            .build();

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Fit your traffic")
                .summary(
                        "Start from what you measured. Give a capture or a log, and see how bursty it is and"
                                + " what buffer it needs, by a replay and by a fit. The fitted arrivals and service times carry over to the other models.")
                .assumptions(
                        "The trace is typical, and its rate does not drift; a drift shows as burstiness at long time scales.",
                        "The fitted service times are independent; where work comes in runs, the fitted arrivals stand for them.",
                        "Buffers are for tail drop and service in order of arrival, and the sources do not react to loss.")
                .parameters(ReadOptions.TRACE, SERVICE_RATE, Service.SERVERS, LOSS_TARGET, CELL_SIZE)
                .parameters(ReadOptions.parameters())
                .measures(FitMeasures.OF_TRAFFIC)
                .measures(FitMeasures.OF_BUFFERS)
                .headline(
                        FitMeasures.REPLAY_BUFFER,
                        FitMeasures.FIT_BUFFER,
                        FitMeasures.LOAD,
                        FitMeasures.RATE,
                        FitMeasures.RATE_OVER_TIME)
                .load(FitMeasures.LOAD)
                .topic(TOPIC, 50)
                .inSeconds()
                .fitsFiles()
                .presets(List.of(
                        Preset.builder(
                                        "bursty-link",
                                        "A bursty link",
                                        Study.of(ID).build())
                                .description(
                                        "Over a millisecond the traffic looks Poisson; over a second it does not. Drop in a file of your own.")
                                .question("What does my own traffic need?")
                                .build(),
                        Preset.builder(
                                        "steady-link",
                                        "A steady link",
                                        Study.of(ID).set("trace", "steady-link").build())
                                .description(
                                        "Poisson arrivals at the same rate: the dispersion stays near 1 at every scale.")
                                .build()))
                .build();
    }

    @Override
    public Solution solve(Request request) {
        double given = request.get(SERVICE_RATE);
        if (given > 0 && given < 1e-9) {
            throw new InputException(SERVICE_RATE, "must be 0, or from 1e-9 to 1e18");
        }
        DoubleConsumer reading = done -> request.progress(done / 4);
        Trace trace = TraceFiles.read(request, reading);
        if ((given == 0 || given == Service.AS_RECORDED) && request.isGiven(Service.SERVERS)) {
            trace = Service.preferringDurations(trace, request, reading);
        }
        TraceStatistics statistics = TraceStatistics.of(trace, done -> request.progress((1 + done) / 4));
        Service service =
                Service.of(trace, given > 0 ? given : usualRate(trace, request.get(Service.SERVERS)), request);

        Solution solution = new Solution();
        service.describeReading(solution);
        new FitReport(service, statistics, solution).add(request.get(CELL_SIZE));
        if (given == 0 && trace.description().timed()) {
            stateAssumption(service, request, solution);
        }
        if (!trace.description().timed()) {
            FitMeasures.OF_BUFFERS.forEach(measure -> solution.undefined(measure, "the file has no arrival times"));
        } else if (request.wantsAny(FitMeasures.OF_BUFFERS)) {
            new BufferReport(service, request.get(LOSS_TARGET), solution).add(statistics, request.seed());
        }
        if (request.isGiven(Service.SERVERS)) {
            solution.suggest(Service.SERVERS.name(), Integer.toString(service.servers()));
        }
        ReadOptions.of(request).given().forEach((option, value) -> solution.suggest(option.name(), value));
        return solution;
    }

    private static void stateAssumption(Service service, Request request, Solution solution) {
        Trace trace = service.trace();
        if (!service.byDurations()) {
            boolean hasLoad = trace.nanos() > 0 && trace.meanSize() > 0;
            solution.lead(service.assumedSpeed(hasLoad ? "which gives a load of 80%" : "for want of a load"));
            if (trace.nanos() > 0) {
                solution.undefined(
                        FitMeasures.LOAD,
                        "no serviceRate was given; the values for other models assume one that gives " + USUAL_LOAD);
            }
        } else if (!request.isGiven(Service.SERVERS)) {
            solution.lead("No number of workers was given, so this assumes 1"
                    + (trace.nanos() > 0
                            ? ", while the work keeps " + Numbers.rounded(service.load(), 3) + " busy on average"
                            : "")
                    + "; set servers to the real number.");
        }
    }

    private static double usualRate(Trace trace, int servers) {
        if (trace.description().sizes() == TraceDescription.Sizes.DURATIONS
                || trace.nanos() == 0
                || trace.meanSize() == 0) {
            return Service.AS_RECORDED;
        }
        return Double.parseDouble(Numbers.rounded(trace.rate() * trace.meanSize() / USUAL_LOAD / servers, 4));
    }
}
