package dev.weir.buffers.bursty;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.buffer.BufferCounters;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.Traffic;
import dev.weir.toolkit.markov.ModulatedQueue;
import dev.weir.toolkit.markov.ModulatedQueueSolver;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The MMPP/G/1/K queue with a threshold: arrivals come in bursts, and the buffer's last places are kept for the
 * high-priority ones.
 */
public final class BurstyBuffer implements QueueModel {
    static final String ID = "bursty-buffer";

    private static final int MOST_PLACES = 500_000;

    private static final Parameter<Arrivals> ARRIVALS = Parameter.anyArrivals("arrivals", "Arrivals")
            .help("The arrivals of both classes together. Periodic and renewal ones are simulated.")
            .group("Traffic")
            .defaultValue("mmpp(rate1=3,rate2=0.2,leave1=0.1,leave2=0.02)")
            .build();
    private static final Parameter<Double> HIGH_SHARE = Parameter.number("highShare", "High-priority share")
            .help("The chance that an arrival has high priority, in any phase.")
            .group("Traffic")
            .range(0, 1)
            .slider(0, 1)
            .defaultValue(0.3)
            .build();
    private static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help("The time to send one item.")
            .group("Link")
            .defaultValue("0.5")
            .build();
    private static final Parameter<Integer> CAPACITY = Parameter.integer("capacity", "Capacity")
            .help("Places in the buffer, counting the one in service.")
            .counting("place", "places")
            .symbol("K")
            .group("Buffer")
            .range(1, MOST_PLACES)
            .slider(1, 300)
            .defaultValue(40)
            .build();
    private static final Parameter<Integer> THRESHOLD = Parameter.integer("threshold", "Threshold")
            .help("A low-priority arrival enters while fewer than this many are present.")
            .symbol("T")
            .group("Buffer")
            .range(1, MOST_PLACES)
            .cappedBy(CAPACITY)
            .slider(1, 300)
            .defaultsTo(CAPACITY)
            .build();

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Bursty arrivals")
                .summary("Real traffic comes in bursts, and a buffer sized for Poisson arrivals can be far too small."
                        + " Find exact losses and waits when the arrival rate switches between phases, with or"
                        + " without places kept for a high-priority class.")
                .assumptions(
                        "For the exact method, arrivals are Poisson at a rate that a Markov chain sets.",
                        "Each arrival has high priority with the same chance, and all are served in order of arrival.",
                        "Service times are independent of each other and of the phase.")
                .parameters(ARRIVALS, HIGH_SHARE, SERVICE, CAPACITY, THRESHOLD)
                .measures(
                        Measures.LOSS,
                        Measures.LOSS_HIGH,
                        Measures.LOSS_LOW,
                        Measures.MEAN_WAIT,
                        Measures.MEAN_SOJOURN,
                        Measures.LOAD)
                .measures(Measures.OF_A_QUEUE)
                .methods(Method.EXACT, Method.SIMULATION)
                .headline(Measures.LOSS, Measures.LOSS_HIGH, Measures.LOSS_LOW, Measures.MEAN_WAIT)
                .load(Measures.LOAD)
                .falling("threshold", Measures.LOSS_LOW)
                .rising("threshold", Measures.LOSS_HIGH)
                .falling("capacity+threshold", Measures.LOSS, Measures.LOSS_HIGH, Measures.LOSS_LOW)
                .presets(presets())
                .build();
    }

    private static List<Preset> presets() {
        return List.of(
                Preset.builder(
                                "bursts",
                                "Bursts at a load of one third",
                                Study.of(ID).set("threshold", 30).build())
                        .description(
                                "The link is idle two thirds of the time, yet a burst overloads it long enough to fill the buffer.")
                        .build(),
                Preset.builder(
                                "against-poisson",
                                "Bursts against Poisson at the same rate",
                                Study.of(ID)
                                        .scenario("bursty", Study.of(ID).build())
                                        .scenario(
                                                "Poisson",
                                                Study.of(ID)
                                                        .set("arrivals", "poisson(rate=2/3)")
                                                        .build())
                                        .sweep("capacity", "2..60:2")
                                        .measures("loss")
                                        .build())
                        .description("At the same mean rate, each place buys far less under bursts.")
                        .build(),
                Preset.builder(
                                "smallest-buffer",
                                "Smallest buffer for bursty traffic",
                                Study.of(ID)
                                        .minimise("capacity")
                                        .require("loss<=1e-6")
                                        .build())
                        .description("The fewest places that lose at most one arrival in a million.")
                        .question("How large a buffer?")
                        .build());
    }

    private static ModulatedQueue queue(Arguments arguments) {
        return new ModulatedQueue(
                arguments.get(ARRIVALS),
                arguments.get(SERVICE),
                arguments.get(CAPACITY),
                arguments.get(THRESHOLD),
                arguments.get(HIGH_SHARE));
    }

    @Override
    public void check(Method method, Arguments arguments) {
        Loads.check(ARRIVALS, queue(arguments).load());
        if (method == Method.EXACT && arguments.get(ARRIVALS).shape() != Arrivals.Shape.MODULATED) {
            throw new InputException(
                    ARRIVALS, "the exact method needs poisson, on-off or mmpp arrivals; simulation takes any");
        }
    }

    @Override
    public Solution solve(Request request) {
        return ModulatedQueueSolver.solve(queue(request), ModulatedQueueSolver.USUAL_WORK);
    }

    @Override
    public Simulation simulation(Request request) {
        ModulatedQueue queue = queue(request);
        double meanService = queue.service().mean();
        BufferLayout layout = BufferLayout.inOrder(queue.capacity(), queue.threshold(), meanService);
        Simulation.Builder simulation = Simulation.builder().known(Measures.LOAD, queue.load());
        BufferCounters counters = new BufferCounters(simulation, layout, request, queue.capacity() * meanService);
        simulation.loss(Measures.LOSS, counters::loss);
        addLoss(simulation, Measures.LOSS_LOW, queue.highShare() < 1, totals -> counters.loss(totals, 0, 1));
        addLoss(simulation, Measures.LOSS_HIGH, queue.highShare() > 0, totals -> counters.loss(totals, 1, 2));
        Traffic traffic = Traffic.of(queue.arrivals(), queue.service()).withHighShare(queue.highShare());
        return BufferSimulator.build(simulation, layout, traffic, counters::recorder);
    }

    private static void addLoss(
            Simulation.Builder simulation, Measure loss, boolean classArrives, ToDoubleFunction<double[]> formula) {
        if (classArrives) {
            simulation.loss(loss, formula);
        } else {
            simulation.value(loss, totals -> new Value.Undefined("nothing of this priority arrives"));
        }
    }
}
