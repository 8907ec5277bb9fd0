package dev.weir.buffers.sharedmemory;

import static dev.weir.buffers.sharedmemory.GroupMeasures.HOT;
import static dev.weir.buffers.sharedmemory.GroupMeasures.OTHERS;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Phases;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A switch whose output ports queue their cells in one memory. A few ports are congested ("hot"), and the scheme decides
 * how much of the memory they may take from the others. To a scheme, a port is a class.
 */
public final class SharedMemory implements QueueModel {
    static final String ID = "shared-memory";

    private static final int MOST_PORTS = 1024;
    private static final String NO_ARRIVALS = "0";

    private static final Parameter<Integer> PORTS = Parameter.integer("ports", "Ports")
            .help("The output ports that share the memory, hot ones included.")
            .counting("port", "ports")
            .group("Switch")
            .range(2, MOST_PORTS)
            .slider(2, 48)
            .defaultValue(4)
            .build();
    static final Parameter<Arrivals> ARRIVALS = Parameter.anyArrivals("arrivals", "Arrivals at an ordinary port")
            .help("The cells that come to each port that is not hot.")
            .group("Traffic")
            .absentAs(NO_ARRIVALS)
            .defaultValue("poisson(rate=0.7)")
            .build();
    private static final Parameter<Integer> HOT_PORTS = Parameter.integer("hotPorts", "Hot ports")
            .help("How many of the ports are congested. They are numbered first.")
            .counting("hot port", "hot ports")
            .group("Traffic")
            .range(0, MOST_PORTS)
            .cappedBy(PORTS)
            .slider(0, 4)
            .defaultValue(1)
            .build();
    static final Parameter<Arrivals> HOT_ARRIVALS = Parameter.anyArrivals("hotArrivals", "Arrivals at a hot port")
            .help("The cells that come to each hot port.")
            .group("Traffic")
            .absentAs(NO_ARRIVALS)
            .defaultValue("poisson(rate=1.5)")
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help("The time that a port takes to send one cell. Each port sends on its own.")
            .group("Switch")
            .defaultValue("exp(mean=1)")
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.anyScheme("scheme", "Sharing scheme")
            .help("Which cells may enter the memory. Its capacity is the whole memory, counting the cells being sent.")
            .group("Switch")
            .defaultValue("dynamic-threshold(alpha=1,capacity=16)")
            .build();

    static final Measure MEAN_WAIT = Measure.of(
            "meanWait",
            "Mean wait",
            Dimension.TIME,
            "Mean time from arrival to the start of service, over the cells whose service starts.");
    static final List<Measure> MEASURES = List.of(
            Measures.LOSS,
            HOT.loss(),
            OTHERS.loss(),
            MEAN_WAIT,
            HOT.meanWait(),
            OTHERS.meanWait(),
            Measures.MEAN_IN_SYSTEM,
            HOT.meanHeld(),
            OTHERS.meanHeld(),
            Measures.LOAD,
            HOT.load(),
            OTHERS.load(),
            Measures.THROUGHPUT,
            Measures.UTILISATION,
            Measures.OCCUPANCY,
            HOT.occupancy(),
            OTHERS.occupancy());

    @Override
    public ModelInfo info() {
        // No trend is promised: an unknown scheme may well treat a port worse in a larger memory.
        return ModelInfo.builder(ID, "Ports that share a buffer")
                .summary("One congested port of a switch can fill the memory that all ports share, and make the others"
                        + " lose too. See what complete sharing, fixed shares, dynamic thresholds or dropping from the"
                        + " longest queue cost each kind of port, and choose alpha or the size of the memory.")
                .assumptions(
                        "Each port has its own arrivals, which do not slow down after a loss. Periodic ones are in step.",
                        "Each port sends its cells in order of arrival, with independent service times.",
                        "Every cell, or packet, takes one place in the memory until it has been sent.")
                .parameters(PORTS, SERVICE, SCHEME, ARRIVALS, HOT_PORTS, HOT_ARRIVALS)
                .measures(MEASURES)
                .headline(OTHERS.loss(), HOT.loss(), OTHERS.meanWait(), HOT.meanWait())
                .load(Measures.LOAD)
                .topic("Share a switch's buffer", 30)
                .methods(Method.EXACT, Method.SIMULATION)
                .presets(Presets.all())
                .build();
    }

    private static Switch system(Arguments arguments) {
        int hot = arguments.get(HOT_PORTS);
        return new Switch(
                group(arguments, 0, hot, HOT_ARRIVALS, HOT),
                group(arguments, hot, arguments.get(PORTS) - hot, ARRIVALS, OTHERS),
                arguments.get(SERVICE),
                arguments.get(SCHEME));
    }

    private static PortGroup group(
            Arguments arguments, int first, int ports, Parameter<Arrivals> field, GroupMeasures measures) {
        Optional<Arrivals> arrivals =
                ports > 0 && arguments.has(field) ? Optional.of(arguments.get(field)) : Optional.empty();
        double rate = arrivals.map(Phases::meanRate).orElse(0.0);
        return new PortGroup(
                first, ports, field, arrivals, rate * arguments.get(SERVICE).mean(), measures);
    }

    @Override
    public void check(Method method, Arguments arguments) {
        Switch system = system(arguments);
        if (system.withTraffic().isEmpty()) {
            throw new InputException(
                    system.others().ports() > 0 ? ARRIVALS : HOT_ARRIVALS,
                    "is 0, and no other port has traffic; give some port arrivals");
        }
        system.withTraffic().forEach(group -> Loads.check(group.field(), group.load()));
        if (system.rule().capacity() == Parameter.UNBOUNDED) {
            throw new InputException(SCHEME, "needs a finite capacity, which is the memory that the ports share");
        }
        if (!system.hasMemory() && admitsNothing(system)) {
            throw new InputException(
                    SCHEME,
                    "admits nothing even to an empty memory, with a capacity of "
                            + system.rule().capacity() + " for " + system.ports() + " ports; make it larger");
        }
        if (method == Method.EXACT) {
            ExactReach.chainOf(system);
        }
    }

    private static boolean admitsNothing(Switch system) {
        RuleProbe probe = new RuleProbe(system);
        return IntStream.range(0, system.ports())
                .filter(port -> system.groupOf(port).hasTraffic())
                .allMatch(port -> probe.drops(probe.empty(), port));
    }

    @Override
    public Solution solve(Request request) {
        Switch system = system(request);
        Solution solution = ExactSolver.solve(system, request::wants);
        forEachKnown(system, solution::set);
        system.overloadNotes().forEach(solution::note);
        return solution;
    }

    @Override
    public Simulation simulation(Request request) {
        Switch system = system(request);
        Simulation.Builder simulation = Simulation.builder();
        forEachKnown(system, (measure, value) -> simulation.known(measure, () -> value));
        system.overloadNotes().forEach(simulation::note);
        return new SwitchSimulation(system, request::wants, simulation).describe();
    }

    /** Gives the measures that follow from the input, whatever the method. */
    private static void forEachKnown(Switch system, BiConsumer<Measure, Value> taker) {
        taker.accept(Measures.LOAD, new Value.Scalar(system.offered() / system.ports()));
        for (PortGroup group : system.groups()) {
            GroupMeasures measures = group.measures();
            Value absent = new Value.Undefined(group.absence());
            taker.accept(measures.load(), group.ports() == 0 ? absent : new Value.Scalar(group.load()));
            if (!group.hasTraffic()) {
                List.of(measures.loss(), measures.meanWait(), measures.meanHeld(), measures.occupancy())
                        .forEach(measure -> taker.accept(measure, absent));
            }
        }
    }
}
