package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Parameter;

/** The SQT scheme of Lee, Kwag, Jeon and Kim: as SQ, but a nearly full non-realtime buffer takes the server. */
public final class SeparateQueuesWithThreshold implements DiscardScheme {
    private static final Parameter<Integer> THRESHOLD = Sizes.space("threshold", "Threshold", 8)
            .help("Non-realtime is served first while its buffer holds more than this.")
            .symbol("T")
            .atLeast(0)
            .slider(0, 60)
            .cappedBy(Sizes.NON_REALTIME_CAPACITY)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "sqt",
                "Separate queues with a threshold",
                "As separate queues: realtime (low priority) is served first, except while the non-realtime buffer"
                        + " holds more than a threshold.",
                Sizes.REALTIME_CAPACITY,
                Sizes.NON_REALTIME_CAPACITY,
                THRESHOLD);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return SeparateBuffers.of(arguments, THRESHOLD);
    }
}
