package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;

/** Last in, first out: under overload some are served promptly, rather than all of them late. */
public final class Lifo implements StatefulScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "lifo",
                "Newest first",
                "The newest item is served first. When the buffer is full, the oldest waiting item makes way.",
                Sizes.ANY_CAPACITY);
    }

    @Override
    public StatefulRule create(Arguments arguments) {
        return StatefulRule.of(
                arguments.get(Sizes.ANY_CAPACITY), buffer -> new OldestMakesWay(buffer, /* servesNewest= */ true));
    }
}
