package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Dimension;
import dev.weir.api.Parameter;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/** Flow queueing with CoDel, RFC 8290; see {@link FlowQueues}. */
public final class FqCodel implements StatefulScheme {
    private static final Parameter<Integer> QUANTUM = Parameter.integer("quantum", "Quantum")
            .help("The bytes that a flow may send in its turn. Where items have no bytes, a turn is one item.")
            .dimension(Dimension.DATA)
            .range(1, 1_000_000_000)
            .slider(256, 9000)
            .defaultValue(1514)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "fq-codel",
                "FQ-CoDel",
                "Each flow has its own queue under CoDel. They take turns, and a flow that has just become active goes"
                        + " first. When the buffer is full, the flow that holds most makes way.",
                Codel.TARGET,
                Codel.INTERVAL,
                QUANTUM,
                Sizes.ROOMY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        double target = arguments.get(Codel.TARGET);
        double interval = arguments.get(Codel.INTERVAL);
        int quantum = arguments.get(QUANTUM);
        return StatefulRule.of(
                arguments.get(Sizes.ROOMY_CAPACITY), buffer -> new FlowQueues(buffer, target, interval, quantum));
    }
}
