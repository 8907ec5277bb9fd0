package dev.weir.blockloss;

import dev.weir.api.Decision;
import dev.weir.toolkit.CheckedRule;

/**
 * How close a class is to loss, which tells the engine when to split a run into copies. It adds up the class's own
 * cells, the other class's as far as they crowd or delay it, and the losses of the block under way. A poor measure
 * costs time but never biases the result.
 *
 * @param otherWeight what one cell of the other class counts for, from 0 to 1
 * @param followsBlocks whether block losses are wanted
 */
record ClosenessToLoss(double otherWeight, boolean followsBlocks) {
    private static final int LONGEST_PROBE = 1 << 20;

    /** A cell that takes no room, but is served first, still brings the loss nearer. */
    private static final double DELAY_WEIGHT = 0.5;

    /** Sees how much room the class has in an empty buffer, and in one that the other class has filled. */
    static ClosenessToLoss of(BlockLossParameters link, CheckedRule rule, int trafficClass, boolean followsBlocks) {
        int other = 1 - trafficClass;
        if (!link.arrives(trafficClass) || !link.arrives(other)) {
            return new ClosenessToLoss(0, followsBlocks);
        }
        BufferContent crowded = BufferContent.Counts.EMPTY;
        while (crowded.total() < LONGEST_PROBE && room(rule, crowded, trafficClass, 1) > 0) {
            Decision decision = rule.admit(crowded, other, 1);
            if (decision.probability() == 0 || decision.pushesOut()) {
                break;
            }
            crowded = crowded.with(other);
        }
        int alone = room(rule, BufferContent.Counts.EMPTY, trafficClass, LONGEST_PROBE);
        double taken = alone - room(rule, crowded, trafficClass, LONGEST_PROBE);
        double crowding = crowded.total() == 0 ? 1 : Math.min(1, taken / crowded.total());
        return new ClosenessToLoss(
                Math.max(crowding, waitsAtTheBrink(rule, trafficClass, alone) ? DELAY_WEIGHT : 0), followsBlocks);
    }

    /** Says whether a cell of the other class takes the server from one that has all but used up its room. */
    private static boolean waitsAtTheBrink(CheckedRule rule, int trafficClass, int room) {
        int other = 1 - trafficClass;
        BufferContent content = BufferContent.Counts.EMPTY;
        while (content.total() < room - 1) {
            content = content.with(trafficClass);
        }
        Decision decision = rule.admit(content, other, 1);
        return decision.probability() > 0 && !decision.pushesOut() && rule.serve(content.with(other)) != trafficClass;
    }

    /** Returns how many cells of a class enter in a row before one is at risk, up to a limit. */
    private static int room(CheckedRule rule, BufferContent start, int trafficClass, int most) {
        BufferContent content = start;
        for (int room = 0; room < most; room++) {
            Decision decision = rule.admit(content, trafficClass, 1);
            if (decision.probability() < 1 || decision.victim() == trafficClass) {
                return room;
            }
            content = (decision.pushesOut() ? content.withoutNewest(decision.victim()) : content).with(trafficClass);
        }
        return most;
    }

    int closeness(ClassQueue own, ClassQueue other) {
        return own.size() + (int) (otherWeight * other.size()) + (followsBlocks ? own.lossesTowardsFailure() : 0);
    }
}
