package dev.weir.toolkit.buffer;

import dev.weir.api.Buffer;
import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.PluginFault;
import dev.weir.api.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The buffer as a scheme with a memory sees it. It refuses whatever would lose track of an item, so that the loop's
 * counts hold whatever the scheme does.
 */
final class CheckedBuffer implements Buffer {
    private static final int MOST_QUEUES = 1 << 24;
    /** Enough for one call to look at each of the most queues and items several times. */
    private static final int MOST_LOOKS_IN_A_CALL = 1 << 27;

    private final BufferLayout layout;
    private final EventLoop loop;
    private final Items items;
    private final Queues queues;
    private final int capacity;
    private final int[] waitingAtPort;

    // Drops and marks wait here until the scheme returns, so that a listener never runs inside the scheme's call.
    private final List<Item> affected = new ArrayList<>();
    private final List<Reason> reasons = new ArrayList<>();
    private final List<Boolean> wereDropped = new ArrayList<>();

    private int inSchemesHands;
    private int looks;

    CheckedBuffer(BufferLayout layout, EventLoop loop, Items items) {
        this.layout = layout;
        this.loop = loop;
        this.items = items;
        queues = new Queues(items);
        capacity = layout.rule.capacity();
        waitingAtPort = new int[layout.ports];
        if (capacity < 1) {
            throw fault("has a capacity of " + capacity + "; it must be at least 1");
        }
    }

    void handOver(Item item) {
        item.place = Item.IN_SCHEMES_HANDS;
        inSchemesHands++;
    }

    /** Takes back the item that the scheme wants a port to serve. */
    Item takeForService(int number, int port) {
        Item item = inHand(number, "serves");
        if (loop.portOf(item) != port) {
            throw new InputException(
                    "scheme",
                    "does not keep the ports of a switch apart: it gave port " + port
                            + " an item that is bound for port " + loop.portOf(item));
        }
        item.place = Item.IN_SERVICE;
        inSchemesHands--;
        items.hold(item);
        return item;
    }

    /** Checks what a call left behind, and tells the loop of its drops and marks. */
    void settle(String call) {
        looks = 0;
        if (inSchemesHands > 0) {
            throw fault("loses an item: after " + call
                    + " it is in no queue, and was neither dropped nor served. Pass it to buffer.add or buffer.drop");
        }
        if (items.space() > capacity && capacity != Parameter.UNBOUNDED) {
            throw fault("overfills its capacity of " + capacity + ": after " + call + " it holds " + items.space()
                    + ", counting what is in service");
        }
        if (!affected.isEmpty()) {
            report();
        }
    }

    private void report() {
        for (int i = 0; i < affected.size(); i++) {
            if (wereDropped.get(i)) {
                loop.drop(affected.get(i), reasons.get(i));
            } else {
                loop.listener().marked(affected.get(i), reasons.get(i));
            }
        }
        affected.clear();
        reasons.clear();
        wereDropped.clear();
    }

    int waitingAt(int port) {
        return waitingAtPort[port];
    }

    void unqueue(Item item) {
        unqueue(queues.get(item.position), item);
    }

    private void unqueue(Queues.Queue queue, Item item) {
        queues.remove(queue, item);
        waitingAtPort[loop.portOf(item)]--;
    }

    void copyFrom(CheckedBuffer other) {
        queues.copyFrom(other.queues);
        System.arraycopy(other.waitingAtPort, 0, waitingAtPort, 0, waitingAtPort.length);
    }

    PluginFault fault(String what) {
        return new PluginFault(layout.rule, what);
    }

    @Override
    public double now() {
        return loop.inSeconds(loop.now());
    }

    @Override
    public RandomGenerator random() {
        return loop.decisions();
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public boolean countsBytes() {
        return layout.countsBytes;
    }

    @Override
    public boolean hasRoomFor(int item) {
        return space(item) <= capacity - items.space() || capacity == Parameter.UNBOUNDED;
    }

    @Override
    public int inService() {
        return loop.busy();
    }

    @Override
    public double meanServiceTime() {
        return layout.meanServiceTime * layout.secondsPerTick;
    }

    @Override
    public double arrivedAt(int item) {
        return loop.inSeconds(known(item).arrivedAt);
    }

    @Override
    public int bytes(int item) {
        return known(item).bytes;
    }

    @Override
    public int space(int item) {
        return items.spaceOf(known(item));
    }

    @Override
    public int flow(int item) {
        return known(item).flow;
    }

    @Override
    public int classOf(int item) {
        return known(item).trafficClass;
    }

    @Override
    public int port(int item) {
        return loop.portOf(known(item));
    }

    @Override
    public void add(int queue, int number) {
        Item item = inHand(number, "queues");
        queues.add(existing(queue), item);
        waitingAtPort[loop.portOf(item)]++;
        item.place = Item.WAITING;
        inSchemesHands--;
        items.hold(item);
    }

    @Override
    public int oldest(int queue) {
        return existing(queue).oldest;
    }

    @Override
    public int newest(int queue) {
        return existing(queue).newest;
    }

    @Override
    public int removeOldest(int queue) {
        Queues.Queue from = existing(queue);
        return removed(from, from.oldest);
    }

    @Override
    public int removeNewest(int queue) {
        Queues.Queue from = existing(queue);
        return removed(from, from.newest);
    }

    private int removed(Queues.Queue from, int number) {
        if (number != NONE) {
            Item item = items.get(number);
            unqueue(from, item);
            items.release(item);
            handOver(item);
        }
        return number;
    }

    @Override
    public int itemsIn(int queue) {
        return existing(queue).length;
    }

    @Override
    public long bytesIn(int queue) {
        return existing(queue).bytes;
    }

    @Override
    public int waitingItems() {
        return queues.allItems();
    }

    @Override
    public long waitingBytes() {
        return queues.allBytes();
    }

    @Override
    public void drop(int number, Reason reason) {
        Item item = inHand(number, "drops");
        item.place = Item.DROPPED;
        inSchemesHands--;
        note(item, reason, true);
    }

    @Override
    public boolean mark(int number, Reason reason) {
        Item item = known(number);
        if (item.place == Item.IN_SERVICE || item.place == Item.DROPPED) {
            throw misplaced(item, "marks");
        }
        if (item.speaksEcn && !item.marked) {
            item.marked = true;
            note(item, reason, false);
        }
        return item.speaksEcn;
    }

    private void note(Item item, Reason reason, boolean dropped) {
        if (reason == null) {
            throw fault("gives no reason for a drop or a mark");
        }
        affected.add(item);
        reasons.add(reason);
        wereDropped.add(dropped);
    }

    @Override
    public int classes() {
        return items.classes();
    }

    @Override
    public int of(int trafficClass) {
        return items.of(trafficClass);
    }

    @Override
    public int total() {
        return items.total();
    }

    private Item known(int number) {
        countLook();
        if (number < 0 || number >= items.made() || items.get(number).place == Item.UNUSED) {
            throw fault(
                    number == NONE
                            ? "uses Buffer.NONE as if it were an item"
                            : "uses item " + number + ", which is not in the buffer: it has left, or never came");
        }
        return items.get(number);
    }

    private Item inHand(int number, String action) {
        Item item = known(number);
        if (item.place != Item.IN_SCHEMES_HANDS) {
            throw misplaced(item, action);
        }
        return item;
    }

    private PluginFault misplaced(Item item, String action) {
        String state = switch (item.place) {
            case Item.WAITING -> "is still in a queue; remove it first";
            case Item.IN_SERVICE -> "is already being served";
            default -> "it has dropped";
        };
        return fault(action + " an item that " + state);
    }

    private Queues.Queue existing(int queue) {
        countLook();
        if (queue < 0 || queue >= MOST_QUEUES) {
            throw fault("uses queue " + queue + "; queues are numbered from 0 to " + (MOST_QUEUES - 1));
        }
        return queues.get(queue);
    }

    /** This ends most endless loops sooner than the {@link Watchdog}, and on any version of Java. */
    private void countLook() {
        if (++looks > MOST_LOOKS_IN_A_CALL) {
            Cancellation.check();
            throw fault("does not return: one call used the buffer over " + MOST_LOOKS_IN_A_CALL + " times");
        }
    }
}
