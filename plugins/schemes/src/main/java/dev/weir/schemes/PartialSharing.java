package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;

/** Partial buffer sharing: the last places of the buffer are kept for the class that must not be lost. */
public final class PartialSharing implements DiscardScheme {
    private static final Parameter<Integer> THRESHOLD = Sizes.space("threshold", "Threshold", 14)
            .help("Realtime items enter only while the buffer holds fewer than this. The partial-buffer-sharing model"
                    + " follows its own paper, and admits at this many too.")
            .symbol("T")
            .cappedBy(Sizes.CAPACITY)
            .build();

    @Override
    public ChoiceInfo info() {
        return ChoiceInfo.of(
                "pbs",
                "Partial buffer sharing",
                "Realtime (low-priority) items are dropped first: they enter only below a threshold. Service is in"
                        + " order of arrival. With more than two classes, their thresholds rise in even steps to the capacity.",
                Sizes.CAPACITY,
                THRESHOLD);
    }

    @Override
    public DiscardRule create(Arguments arguments) {
        return new Rule(arguments.get(Sizes.CAPACITY), arguments.get(THRESHOLD));
    }

    private record Rule(int capacity, int threshold) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return Decision.admitIf(held.total() < Classes.graded(threshold, capacity, arriving, held.classes())
                    && Sizes.fits(size, held.total(), capacity));
        }
    }
}
