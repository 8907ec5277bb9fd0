package dev.weir.toolkit.buffer;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plain {@link DiscardRule} in the loop.
 *
 * <p>Each class has one ring of linked items in order of arrival. Items stay in it while they are served, since push-out
 * may evict those too. A dummy item closes each ring and has the class as its number, so no ring is ever empty.
 */
final class PlainScheme implements Scheme {
    private final EventLoop loop;
    private final Items items;
    private final CachedDecisions rule;
    private final boolean classIsPort;
    /** For each class, the oldest item that waits, or the dummy. */
    private final int[] firstWaiting;

    PlainScheme(BufferLayout layout, EventLoop loop, Items items) {
        this.loop = loop;
        this.items = items;
        rule = new CachedDecisions(layout, items);
        classIsPort = layout.ports > 1;
        firstWaiting = new int[layout.classes()];
        for (int trafficClass = 0; trafficClass < firstWaiting.length; trafficClass++) {
            Item dummy = items.take();
            dummy.older = dummy.number;
            dummy.newer = dummy.number;
            dummy.order = Long.MAX_VALUE;
            firstWaiting[trafficClass] = dummy.number;
        }
    }

    @Override
    public void offer(Item item) {
        int space = items.spaceOf(item);
        Decision decision = space > rule.capacity() ? Decision.DROP : rule.admit(item.trafficClass, space);
        if ((decision.probability() == 1 && !decision.pushesOut()) || makeRoom(item, space, decision)) {
            append(item);
        } else if (rule.capacity() == Parameter.UNBOUNDED && !fits(space)) {
            // A rule is told the occupancy as an int, so to it this buffer looks full.
            throw new InputException(
                    "scheme",
                    "has no limit, and would hold over 2.1 GB, the most that it can count; count items instead");
        } else {
            loop.drop(item, fits(space) ? Reason.EARLY : Reason.FULL);
        }
    }

    private boolean makeRoom(Item item, int space, Decision first) {
        for (Decision decision = first; ; decision = rule.admit(item.trafficClass, space)) {
            double chance = decision.probability();
            if (chance == 0 || (chance < 1 && loop.decisions().nextDouble() >= chance)) {
                return false;
            }
            if (decision.pushesOut()) {
                Item victim = items.get(items.get(decision.victim()).older);
                remove(victim);
                loop.drop(victim, Reason.EVICTED);
            }
            if (fits(space)) {
                return true;
            }
        }
    }

    private boolean fits(int space) {
        return space <= rule.capacity() - items.space();
    }

    private void append(Item item) {
        int trafficClass = item.trafficClass;
        Item dummy = items.get(trafficClass);
        item.older = dummy.older;
        item.newer = trafficClass;
        items.get(dummy.older).newer = item.number;
        dummy.older = item.number;
        item.place = Item.WAITING;
        items.hold(item);
        replaceFirstWaiting(trafficClass, trafficClass, item.number);
    }

    /** Replaces the first waiting item if it is the given one. A branch here would be a coin toss for the processor. */
    private void replaceFirstWaiting(int trafficClass, int expected, int replacement) {
        int first = firstWaiting[trafficClass];
        int isExpected = ((first ^ expected) - 1) >> (Integer.SIZE - 1);
        firstWaiting[trafficClass] = first ^ ((first ^ replacement) & isExpected);
    }

    @Override
    public @Nullable Item next(int port) {
        if (classIsPort ? firstWaiting[port] == port : loop.waiting() == 0) {
            return null;
        }
        int chosen = classIsPort ? port : rule.serve();
        if (chosen == DiscardRule.IN_ORDER_OF_ARRIVAL || firstWaiting[chosen] == chosen) {
            // This is 1 if class 1 has the older item, and otherwise 0.
            chosen = (int) ((items.get(firstWaiting[1]).order - items.get(firstWaiting[0]).order) >>> (Long.SIZE - 1));
        }
        Item item = items.get(firstWaiting[chosen]);
        firstWaiting[chosen] = item.newer;
        return item;
    }

    @Override
    public void remove(Item item) {
        if (item.place == Item.WAITING) {
            replaceFirstWaiting(item.trafficClass, item.number, item.newer);
        }
        items.get(item.older).newer = item.newer;
        items.get(item.newer).older = item.older;
        items.release(item);
    }

    @Override
    public boolean canBeCopied() {
        return true;
    }

    @Override
    public void copyFrom(Scheme other) {
        System.arraycopy(((PlainScheme) other).firstWaiting, 0, firstWaiting, 0, firstWaiting.length);
    }
}
