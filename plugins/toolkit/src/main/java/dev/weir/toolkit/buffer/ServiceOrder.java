package dev.weir.toolkit.buffer;

import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.CheckedRule;
import java.util.Optional;

/** Finds out which of two priorities a scheme serves first, by asking it about a buffer that holds one item of each. */
public final class ServiceOrder {
    private ServiceOrder() {}

    /** Says whether a plain rule serves in order of arrival, whatever the priority. */
    public static boolean isByArrival(DiscardRule rule) {
        return servedFirst(rule) == DiscardRule.IN_ORDER_OF_ARRIVAL;
    }

    /** Returns a warning if the scheme serves low priority first, as sq and sqt do and a user would not expect. */
    public static Optional<String> warning(DiscardRule rule) {
        boolean lowFirst =
                !(rule instanceof StatefulRule) && rule.capacity() > 1 && servedFirst(rule) == DiscardRule.REALTIME;
        return lowFirst
                ? Optional.of(
                        "Under this scheme low priority is served first: it takes that class for realtime traffic,"
                                + " which may be lost but must not wait. To serve high priority first, use scheme=priority.")
                : Optional.empty();
    }

    private static int servedFirst(DiscardRule rule) {
        return CheckedRule.perhapsUnbounded(rule).serve(new OneOfEach());
    }

    private static final class OneOfEach implements Occupancy {
        @Override
        public int classes() {
            return 2;
        }

        @Override
        public int of(int trafficClass) {
            return 1;
        }

        @Override
        public int total() {
            return 2;
        }
    }
}
