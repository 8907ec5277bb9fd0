package dev.weir.testkit;

import dev.weir.api.Reason;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Runs a scheme on arrivals that a test lists one by one, to compare it with a sequence worked out by hand. Items are
 * numbered from 0 as they arrive, times are in seconds, and every service takes the same time.
 *
 * <pre>{@code
 * ScriptedBuffer buffer = new ScriptedBuffer("lifo(capacity=3)", 1).arrive(0, 0.1, 0.2, 0.3).drain();
 * assertThat(buffer.started()).containsExactly(0, 3, 2);
 * assertThat(buffer.dropped(Reason.EVICTED)).containsExactly(1);
 * }</pre>
 */
public final class ScriptedBuffer {
    private final EventLog log = new EventLog();
    private final EventLoop loop;
    private final double serviceTime;
    private int arrivals;

    /** Starts an empty buffer of items with one server. */
    public ScriptedBuffer(String scheme, double serviceTime) {
        this(scheme, serviceTime, UnaryOperator.identity());
    }

    /** Starts an empty buffer with another layout, such as {@code layout -> layout.withServers(2)}. */
    public ScriptedBuffer(String scheme, double serviceTime, UnaryOperator<BufferLayout> layout) {
        this.serviceTime = serviceTime;
        loop = new EventLoop(
                layout.apply(BufferLayout.of(Studies.rule(scheme), serviceTime)), log, new SplittableRandom(1));
    }

    /** Offers an item at each of these times. They are of class 0 and flow 0, without bytes or ECN. */
    public ScriptedBuffer arrive(double... times) {
        for (double time : times) {
            arrive(time, 0, item -> {});
        }
        return this;
    }

    /** Offers one item, described further as by {@code item -> item.setBytes(1500).setEcn(true)}. */
    public ScriptedBuffer arrive(double time, int trafficClass, Consumer<Item> details) {
        loop.advanceTo(time);
        Item item = loop.newItem(trafficClass, serviceTime);
        details.accept(item);
        loop.offer(item.setTag(arrivals++));
        return this;
    }

    /** Lets time pass until the buffer is empty. */
    public ScriptedBuffer drain() {
        loop.drain();
        return this;
    }

    /** Returns the items whose service has started, in that order. */
    public List<Integer> started() {
        return items(event -> event.kind() == EventLog.Kind.STARTED);
    }

    /** Returns the items that were dropped for a reason, in that order. */
    public List<Integer> dropped(Reason reason) {
        return items(event -> event.kind() == EventLog.Kind.DROPPED && event.reason() == reason);
    }

    /** Returns the items that were marked for a reason, in that order. */
    public List<Integer> marked(Reason reason) {
        return items(event -> event.kind() == EventLog.Kind.MARKED && event.reason() == reason);
    }

    private List<Integer> items(Predicate<EventLog.Event> wanted) {
        return log.events.stream().filter(wanted).map(EventLog.Event::item).toList();
    }
}
