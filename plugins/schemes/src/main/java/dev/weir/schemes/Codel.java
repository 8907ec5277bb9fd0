package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Parameter;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/** Controlled delay, RFC 8289: one queue, run by a {@link CodelControl}. */
public final class Codel implements StatefulScheme {
    static final Parameter<Double> TARGET = Times.of("target", "Target wait", "5ms")
            .help("The wait that may persist. It is usually 5% to 10% of the interval.")
            .slider(1e-4, 0.1)
            .build();
    static final Parameter<Double> INTERVAL = Times.of("interval", "Interval", "100ms")
            .help(
                    "How long waits may stay above the target before drops begin. It should be about the time that senders"
                            + " take to react: their round trip.")
            .slider(1e-3, 1)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "codel",
                "CoDel",
                "Once waits have stayed above a target for a whole interval, drops or marks at the head of the queue,"
                        + " more and more often until they fall below it.",
                TARGET,
                INTERVAL,
                Sizes.ROOMY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        double target = arguments.get(TARGET);
        double interval = arguments.get(INTERVAL);
        return StatefulRule.of(
                arguments.get(Sizes.ROOMY_CAPACITY),
                buffer -> new Run(
                        buffer, new CodelControl(buffer, target, interval), new CodelControl.Queue(Queues.ONLY)));
    }

    private record Run(Buffer buffer, CodelControl codel, CodelControl.Queue queue)
            implements SplittableDiscipline<Run> {
        @Override
        public void enqueue(int item) {
            Queues.offer(buffer, item, /* picked= */ false);
        }

        @Override
        public int dequeue(int port) {
            Queues.requireOneOutput(port);
            return codel.next(queue);
        }

        @Override
        public void copyFrom(Run other) {
            queue.copyMemoryFrom(other.queue);
        }
    }
}
