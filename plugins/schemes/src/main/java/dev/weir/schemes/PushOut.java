package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;

/** At a full buffer, an arrival takes the place of an item of a lower class. No space is kept idle. */
public final class PushOut implements DiscardScheme {
    private static final Parameter<String> SERVE = Parameter.option("serve", "Served first", "non-realtime", "realtime")
            .help("The class with priority in service. With more than two, the highest or the lowest goes first.")
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "push-out",
                "Push-out",
                "Realtime (low-priority) items are dropped first: at a full buffer a non-realtime arrival evicts the"
                        + " newest of them, even one in service. With more than two classes, an arrival"
                        + " evicts from the lowest class below its own.",
                Sizes.CAPACITY,
                SERVE);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.CAPACITY), arguments.get(SERVE).equals("realtime"));
    }

    private record Rule(int capacity, boolean lowestFirst) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            if (Sizes.fits(size, held.total(), capacity)) {
                return Decision.ADMIT;
            }
            int safe = 0;
            for (int other = arriving; other < held.classes(); other++) {
                safe += held.of(other);
            }
            // Nobody is evicted for a large arrival that would not fit in the end.
            return Sizes.fits(size, safe, capacity) ? Decision.pushOut(Classes.lowest(held)) : Decision.DROP;
        }

        @Override
        public int serve(Occupancy held) {
            return lowestFirst ? Classes.lowest(held) : Classes.highest(held);
        }
    }
}
