package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.Phases;
import java.util.Optional;

/** Switches for the tests that call the solver or the simulation directly. The service time must have a mean of 1. */
final class Switches {
    static final String EXPONENTIAL = "exp(mean=1)";

    private Switches() {}

    static Switch withOneHotPort(int ports, double hotLoad, Arrivals others, String service, String scheme) {
        return of(ports, 1, hotLoad, others, service, Studies.rule(scheme));
    }

    /** The hot ports have Poisson arrivals. */
    static Switch of(int ports, int hotPorts, double hotLoad, Arrivals others, String service, DiscardRule rule) {
        return new Switch(
                group(0, hotPorts, SharedMemory.HOT_ARRIVALS, Arrivals.poisson(hotLoad), GroupMeasures.HOT),
                group(hotPorts, ports - hotPorts, SharedMemory.ARRIVALS, others, GroupMeasures.OTHERS),
                Studies.time(service),
                rule);
    }

    private static PortGroup group(
            int first, int ports, Parameter<Arrivals> field, Arrivals arrivals, GroupMeasures measures) {
        return ports == 0
                ? new PortGroup(first, 0, field, Optional.empty(), 0, measures)
                : new PortGroup(first, ports, field, Optional.of(arrivals), Phases.meanRate(arrivals), measures);
    }
}
