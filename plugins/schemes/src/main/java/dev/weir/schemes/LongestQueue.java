package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;

/** All ports share the whole buffer, and when it is full the port that holds most makes way. */
public final class LongestQueue implements DiscardScheme {
    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "longest-queue",
                "Longest queue drop",
                "At a full buffer an arrival evicts the newest item of the port, or the class, that holds most (the"
                        + " lowest-numbered, if several do). It is lost itself if its own queue is as long.",
                Sizes.CAPACITY);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.CAPACITY));
    }

    private record Rule(int capacity) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            if (Sizes.fits(size, held.total(), capacity)) {
                return Decision.ADMIT;
            }
            int most = held.of(arriving);
            if (!Sizes.fits(size, most, capacity)) {
                // It would not fit even if all other ports were emptied.
                return Decision.DROP;
            }
            int longest = arriving;
            for (int port = 0; port < held.classes(); port++) {
                int length = held.of(port);
                if (length > most) {
                    most = length;
                    longest = port;
                }
            }
            return longest == arriving ? Decision.DROP : Decision.pushOut(longest);
        }
    }
}
