package dev.weir.blockloss;

import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import dev.weir.toolkit.CheckedRule;
import java.util.stream.DoubleStream;

/**
 * Fills a buffer cell by cell and watches what its rule reads. A rule is a pure function, so one that asks for nothing
 * but the total gives the same answer to every mix of classes. That spares a visit to each mix, of which a large buffer
 * has too many.
 */
final class RuleProbe {
    private final double[] chances;
    private boolean admitsByTotal = true;
    private boolean servesInOrder = true;
    private boolean complete;
    private int firstAtRisk = Integer.MAX_VALUE;

    /** Stops when the rule's admission reads a class, when nobody enters, or at so many cells. */
    RuleProbe(BlockLossParameters link, CheckedRule rule, int most) {
        DoubleStream.Builder seen = DoubleStream.builder();
        BufferContent.Counts content = BufferContent.Counts.EMPTY;
        while (admitsByTotal && !complete && content.total() <= most) {
            Watched held = new Watched(content);
            int entering = BufferGraph.NOBODY;
            for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
                // A push-out counts as reading a class, since CheckedRule looks up whether the victim is there.
                double chance = link.arrives(c) ? rule.admit(held, c, 1).probability() : 0;
                entering = chance > 0 ? c : entering;
                firstAtRisk = link.arrives(c) && chance < 1 ? Math.min(firstAtRisk, content.total()) : firstAtRisk;
                seen.add(chance);
            }
            admitsByTotal = !held.read;
            servesInOrder &=
                    content.total() == 0 || (rule.serve(held) == DiscardRule.IN_ORDER_OF_ARRIVAL && !held.read);
            complete = entering == BufferGraph.NOBODY;
            content = complete ? content : content.with(entering);
        }
        chances = seen.build().toArray();
    }

    /** Says whether admission read nothing but the total, as far as the buffer was filled. */
    boolean admitsByTotal() {
        return admitsByTotal;
    }

    /** Says whether the buffer was filled as far as it goes. */
    boolean isComplete() {
        return complete;
    }

    /** Says whether the rule is proved to admit by the total and to serve in order of arrival. */
    boolean actsOnTotalAlone() {
        return complete && admitsByTotal && servesInOrder;
    }

    /** Returns the fewest cells present at which an arrival may be refused, if the rule {@link #actsOnTotalAlone}. */
    int firstAtRisk() {
        return firstAtRisk;
    }

    /** Returns the probability that an arrival enters, if the rule {@link #actsOnTotalAlone}. */
    double chance(int total, int arriving) {
        return chances[total * BlockLossParameters.CLASSES + arriving];
    }

    private static final class Watched implements Occupancy {
        private final Occupancy held;
        boolean read;

        Watched(Occupancy held) {
            this.held = held;
        }

        @Override
        public int classes() {
            return held.classes();
        }

        @Override
        public int of(int trafficClass) {
            read = true;
            return held.of(trafficClass);
        }

        @Override
        public int total() {
            return held.total();
        }
    }
}
