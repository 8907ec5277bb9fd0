package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Reason;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/** The step marking that DCTCP expects of a switch: no average and no chance, only the queue of this moment. */
public final class MarkAbove implements StatefulScheme {
    private static final Parameter<Integer> THRESHOLD = Sizes.space("threshold", "Threshold", 20)
            .help(
                    "An arrival is marked if it finds at least this much waiting, not counting what is in service. It counts"
                            + " items, or bytes if given as 30kB.")
            .symbol("K")
            .atLeast(0)
            .slider(0, 200)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "mark-above",
                "Mark above a threshold",
                "Marks an arrival that finds a long queue, as DCTCP expects. It drops only when the buffer is full, so to"
                        + " senders that do not speak ECN it is tail drop.",
                THRESHOLD,
                Sizes.ROOMY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        int threshold = arguments.get(THRESHOLD);
        ThresholdUnit unit = ThresholdUnit.of(arguments, THRESHOLD, Sizes.ROOMY_CAPACITY);
        return StatefulRule.of(arguments.get(Sizes.ROOMY_CAPACITY), buffer -> new Run(buffer, threshold, unit));
    }

    private record Run(Buffer buffer, int threshold, ThresholdUnit unit) implements SplittableDiscipline<Run> {
        @Override
        public void enqueue(int item) {
            if (!buffer.hasRoomFor(item)) {
                buffer.drop(item, Reason.FULL);
                return;
            }
            if (unit.waiting(buffer) >= threshold) {
                buffer.mark(item, Reason.EARLY);
            }
            buffer.add(Queues.ONLY, item);
        }

        @Override
        public int dequeue(int port) {
            Queues.requireOneOutput(port);
            return buffer.removeOldest(Queues.ONLY);
        }

        @Override
        public void copyFrom(Run other) {
            // It remembers nothing.
        }
    }
}
