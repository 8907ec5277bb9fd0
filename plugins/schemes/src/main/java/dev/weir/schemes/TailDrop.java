package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;

/** Everyone enters while there is room. */
public final class TailDrop implements DiscardScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "tail-drop",
                "Tail drop",
                "Everyone enters while there is room, and is served in order of arrival.",
                Sizes.ANY_CAPACITY);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.ANY_CAPACITY));
    }

    private record Rule(int capacity) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return Decision.admitIf(Sizes.fits(size, held.total(), capacity));
        }
    }
}
