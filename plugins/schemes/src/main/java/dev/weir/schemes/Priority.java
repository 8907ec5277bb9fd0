package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;

/** One shared buffer, from which the highest class is served first. */
public final class Priority implements DiscardScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "priority",
                "Priority",
                "Everyone enters while there is room, and high priority (the non-realtime class) is served first.",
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

        @Override
        public int serve(Occupancy held) {
            return Classes.highest(held);
        }
    }
}
