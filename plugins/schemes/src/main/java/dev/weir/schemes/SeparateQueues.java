package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;

/** The SQ scheme of Lee, Kwag, Jeon and Kim: a buffer for each class, and realtime is served first. */
public final class SeparateQueues implements DiscardScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "sq",
                "Separate queues",
                "Each class has its own buffer, and realtime is served first, although it is the low-priority class"
                        + " that pbs, push-out and wred drop first. Further classes share the non-realtime"
                        + " buffer, in which the highest goes first.",
                Sizes.REALTIME_CAPACITY,
                Sizes.NON_REALTIME_CAPACITY);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        // A buffer never holds more than its capacity, so that threshold is never passed.
        return SeparateBuffers.of(arguments, Sizes.NON_REALTIME_CAPACITY);
    }
}
