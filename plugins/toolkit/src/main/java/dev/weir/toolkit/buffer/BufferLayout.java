package dev.weir.toolkit.buffer;

import dev.weir.api.DiscardRule;
import dev.weir.api.StatefulRule;
import java.util.function.Consumer;

/** A buffer's scheme and servers. It is immutable: the methods that refine one return a copy. */
public final class BufferLayout {
    final DiscardRule rule;
    final double meanServiceTime;
    int ports = 1;
    int serversPerPort = 1;
    boolean countsBytes;
    Expiry expiry = Expiry.LEAVE;
    double secondsPerTick = 1;

    private BufferLayout(DiscardRule rule, double meanServiceTime) {
        this.rule = rule;
        this.meanServiceTime = meanServiceTime;
    }

    /**
     * Returns a buffer that counts items, with two classes and one server.
     *
     * @param rule plain or {@linkplain StatefulRule stateful}: the very object that the arguments gave, by which the
     *     engine finds whom to blame for a fault
     * @param meanServiceTime in the loop's unit of time
     */
    public static BufferLayout of(DiscardRule rule, double meanServiceTime) {
        return new BufferLayout(rule, meanServiceTime);
    }

    /**
     * Returns such a buffer for a model that takes no scheme. It serves in order of arrival, and admits class 1 until it is
     * full and class 0 while it holds fewer than the threshold.
     */
    public static BufferLayout inOrder(int capacity, int threshold, double meanServiceTime) {
        return of(new Thresholds(capacity, Math.min(threshold, capacity), capacity), meanServiceTime);
    }

    /**
     * Returns this buffer with so many servers. If a plain rule picks a class whose items are all in service already, a
     * free server takes the oldest item that waits.
     */
    public BufferLayout withServers(int count) {
        return changed(copy -> copy.serversPerPort = atLeastOne(count));
    }

    /**
     * Returns this buffer shared by so many ports, each with servers of its own. An item's class is then its port, and a
     * plain rule is not asked whom to serve.
     */
    public BufferLayout withPorts(int count) {
        return changed(copy -> copy.ports = atLeastOne(count));
    }

    /** Returns this buffer with its capacity in bytes, or in items. */
    public BufferLayout countingBytes(boolean inBytes) {
        return changed(copy -> copy.countsBytes = inBytes);
    }

    /** Returns this buffer with another outcome than {@link Expiry#LEAVE} for items whose patience runs out. */
    public BufferLayout withExpiry(Expiry outcome) {
        return changed(copy -> copy.expiry = outcome);
    }

    /**
     * Returns this buffer with all its times in another unit, such as 1e-9 for a trace's nanoseconds. Only the scheme
     * still sees seconds.
     */
    public BufferLayout withTimeUnit(double seconds) {
        return changed(copy -> copy.secondsPerTick = seconds);
    }

    int classes() {
        return Math.max(2, ports);
    }

    int servers() {
        return Math.multiplyExact(ports, serversPerPort);
    }

    private static int atLeastOne(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a buffer needs at least one port and one server, not " + count);
        }
        return count;
    }

    private BufferLayout changed(Consumer<BufferLayout> change) {
        BufferLayout copy = new BufferLayout(rule, meanServiceTime);
        copy.ports = ports;
        copy.serversPerPort = serversPerPort;
        copy.countsBytes = countsBytes;
        copy.expiry = expiry;
        copy.secondsPerTick = secondsPerTick;
        change.accept(copy);
        return copy;
    }
}
