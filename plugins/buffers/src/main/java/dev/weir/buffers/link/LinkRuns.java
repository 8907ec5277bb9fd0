package dev.weir.buffers.link;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.StatefulRule;
import dev.weir.api.Value;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.RepeatingCycle;
import dev.weir.toolkit.buffer.ServiceOrder;
import java.util.List;

/** Puts together the simulation of a link, or the exact count of its one repeating cycle. */
final class LinkRuns {
    private static final Value NO_FLOWS = new Value.Undefined("the link has no TCP flows");

    private LinkRuns() {}

    static Simulation simulation(LinkSetup link, Request request) {
        Simulation.Builder simulation = Simulation.builder();
        TrialRun trial = new TrialRun(link, request.seed());
        // Random arrivals overflow any finite buffer some time. TCP may be held back by marks for ever.
        boolean mustLose = link.flows() == 0
                && Double.isFinite(link.places())
                && link.arrivals() != null
                && link.arrivals().shape() == Arrivals.Shape.MODULATED
                && !link.carriesBothClasses();
        LinkCounters counters =
                new LinkCounters(simulation, link, request, which -> mustLose || trial.loses(which), trial.marks());
        addWhatFollowsFromTheInput(simulation, link);
        addSamplePath(simulation, new SamplePath(link, trial, request.seed()));
        if (trial.isSwingTooLong()) {
            simulation.warn("A flow's window takes millions of packets to rise and fall once, too many to follow to the"
                    + " steady state, so these results are rough. Fewer packets a round trip for each flow, by a lower"
                    + " rate, a smaller buffer or more flows, bring it within reach.");
        } else if (link.flows() > 0 && link.ecn() && !trial.marks()) {
            simulation.note(
                    "Where the flows speak ECN, as DCTCP always does, this scheme marked nothing, so they react to losses alone.");
        }
        if (link.carriesBothClasses()) {
            ServiceOrder.warning(link.scheme()).ifPresent(simulation::warn);
        }
        // Without TCP the toolkit's simulator is better, since it reaches rare losses. But it takes each class for a
        // flow of
        // its own, which a scheme with a memory could notice: here the other traffic is one flow.
        boolean flowsMatter = link.scheme() instanceof StatefulRule && link.carriesBothClasses();
        if (link.flows() == 0 && !flowsMatter) {
            return BufferSimulator.build(simulation, link.layout(), link.otherTraffic(), counters::recorder);
        }
        return simulation
                .warmUpAtLeast(LinkSimulator.warmUpSteps(trial))
                .build(random -> new LinkSimulator(link, trial, counters, random));
    }

    /** Throws unless the link comes back to a state that it has been in, with nothing left to chance. */
    static void checkRepeats(LinkSetup link) {
        if (link.flows() > 0) {
            throw new InputException(LinkParameters.FLOWS, "must be 0 for the exact method; TCP is simulated");
        }
        if (!RepeatingCycle.repeats(link.layout(), link.otherTraffic())) {
            throw doesNotRepeat();
        }
    }

    static Solution countOneCycle(LinkSetup link, Request request) {
        Simulation.Builder simulation = Simulation.builder();
        LinkCounters counters = new LinkCounters(simulation, link, request, which -> false, false);
        addWhatFollowsFromTheInput(simulation, link);
        if (request.wants(LinkMeasures.QUEUE_OVER_TIME) || request.wantsAny(LinkMeasures.WINDOWS_OVER_TIME)) {
            addSamplePath(simulation, new SamplePath(link, new TrialRun(link, request.seed()), request.seed()));
        }
        Simulation counted = BufferSimulator.build(simulation, link.layout(), link.otherTraffic(), counters::recorder);
        Solution all = RepeatingCycle.solve(counted, link.layout(), link.otherTraffic(), counters.recorder())
                .orElseThrow(LinkRuns::doesNotRepeat);
        // The toolkit's counters give measures that a link does not list.
        Solution solution = new Solution();
        all.notes().forEach(solution::note);
        all.values().forEach((measure, value) -> {
            if (request.wants(measure)) {
                solution.set(measure, value);
            }
        });
        return solution;
    }

    private static InputException doesNotRepeat() {
        return new InputException(
                LinkParameters.ARRIVALS,
                "must be periodic and of one priority for the exact method, under a scheme without memory or chance,"
                        + " so that the queue soon repeats itself. Anything else is simulated");
    }

    private static void addWhatFollowsFromTheInput(Simulation.Builder simulation, LinkSetup link) {
        if (link.arrivals() == null) {
            simulation.known(
                    LinkMeasures.LOAD, () -> new Value.Undefined("all the traffic is TCP, which adapts to the link"));
        } else {
            simulation.known(LinkMeasures.LOAD, link.otherLoad());
        }
        double packets = link.bandwidthDelayProduct() / LinkSetup.TCP_BYTES;
        simulation.known(LinkMeasures.BDP, link.bandwidthDelayProduct()).known(LinkMeasures.BDP_PACKETS, packets);
        if (link.flows() > 0) {
            simulation.known(LinkMeasures.SQUARE_ROOT_RULE, packets / Math.sqrt(link.flows()));
            return;
        }
        simulation.known(LinkMeasures.SQUARE_ROOT_RULE, () -> NO_FLOWS).known(LinkMeasures.FAIRNESS, () -> NO_FLOWS);
        if (link.countsBytes() && link.packetSize() != LinkSetup.TCP_BYTES && Double.isFinite(link.places())) {
            simulation.note("The buffer holds " + Numbers.exact(link.scheme().capacity())
                    + " B in all, counting the packet that is being sent, for which waitingRoom adds 1500 B.");
        }
    }

    private static void addSamplePath(Simulation.Builder simulation, SamplePath path) {
        simulation.known(LinkMeasures.QUEUE_OVER_TIME, path::queue);
        List<Measure> windows = LinkMeasures.WINDOWS_OVER_TIME;
        for (Measure window : windows) {
            simulation.known(window, () -> path.window(windows.indexOf(window)));
        }
    }
}
