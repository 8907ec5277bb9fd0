package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/** A full buffer gives up its oldest item rather than the arrival, for data whose value fades with age. */
public final class DropOldest implements StatefulScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "drop-oldest",
                "Drop oldest",
                "When the buffer is full, the oldest waiting item makes way. Service is in order of arrival.",
                Sizes.ANY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        return StatefulRule.of(
                arguments.get(Sizes.ANY_CAPACITY), buffer -> new OldestMakesWay(buffer, /* servesNewest= */ false));
    }
}
