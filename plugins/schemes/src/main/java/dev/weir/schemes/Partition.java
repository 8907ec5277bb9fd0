package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;

/** Each class, which in a switch is a port, has an equal share of the buffer to itself. */
public final class Partition implements DiscardScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "partition",
                "Equal shares",
                "Each port of a switch, or each class, has an equal and fixed share of the buffer. What does not divide"
                        + " evenly stays unused.",
                Sizes.CAPACITY);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.CAPACITY));
    }

    private record Rule(int capacity) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return Decision.admitIf(Sizes.fits(size, held.of(arriving), capacity / held.classes()));
        }
    }
}
