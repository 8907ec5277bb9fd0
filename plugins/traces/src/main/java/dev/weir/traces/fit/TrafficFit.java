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

/** Describes the traffic in a file, and offers fitted arrivals, service times and packet sizes to the other models. */
public final class TrafficFit implements QueueModel {
    static final String ID = "traffic-fit";

    private static final double USUAL_LOAD = 0.8;

    private static final Parameter<Double> SERVICE_RATE = ServiceRate.parameter()
            .help(
                    "The speed at which sizes become service times, such as 100Mbit/s. At 0, durations are taken as they are,"
                            + " and other sizes get the speed that gives a load of 0.8.")
            .range(0, 1e18)
            .defaultValue(0)
            .build();
    private static final Parameter<Double> CELL_SIZE = Parameter.number("cellSize", "Cell size")
            .help("What one cell carries, for the models that count packets in cells.")
            .unit("size units")
            .group("Link")
            .range(1e-9, 1e15)
            .defaultValue(48)
            .build();

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Fit your traffic")
                .summary(
                        "Start from what you measured. Give a capture or a log, and see its rate, its sizes and how"
                                + " bursty it is at each time scale. The fitted arrivals and service times carry over to the other models.")
                .assumptions(
                        "The trace is typical, and its rate does not drift; a drift shows as burstiness at long time scales.",
                        "The fitted service times and sizes are independent of each other and of the arrivals.")
                .parameters(ReadOptions.TRACE, SERVICE_RATE, CELL_SIZE)
                .parameters(ReadOptions.parameters())
                .measures(FitMeasures.ALL)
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
        Trace trace = TraceFiles.read(request, done -> request.progress(done / 2));
        Profile profile = Profile.of(trace, done -> request.progress((1 + done) / 2));
        double given = request.get(SERVICE_RATE);
        if (given > 0 && given < 1e-9) {
            throw new InputException(SERVICE_RATE, "must be 0, or from 1e-9 to 1e18");
        }
        Solution solution =
                new FitReport(trace, profile, given > 0 ? given : usualRate(trace)).solution(request.get(CELL_SIZE));
        if (given == 0 && trace.description().sizes() != TraceDescription.Sizes.DURATIONS && trace.nanos() > 0) {
            solution.undefined(
                    FitMeasures.LOAD,
                    "no serviceRate was given; the values for other models assume one that gives " + USUAL_LOAD);
        }
        ReadOptions.of(request).given().forEach((option, value) -> solution.suggest(option.name(), value));
        return solution;
    }

    private static double usualRate(Trace trace) {
        if (trace.description().sizes() == TraceDescription.Sizes.DURATIONS
                || trace.nanos() == 0
                || trace.meanSize() == 0) {
            return 1;
        }
        return Double.parseDouble(Numbers.rounded(trace.rate() * trace.meanSize() / USUAL_LOAD, 4));
    }
}
