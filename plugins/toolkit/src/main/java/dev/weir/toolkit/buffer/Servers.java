package dev.weir.toolkit.buffer;

import dev.weir.toolkit.internal.Timetable;
import java.util.stream.IntStream;

/** Which servers are busy, with which item, and until when. */
final class Servers {
    private final int perPort;
    private final int[] busyAtPort;
    /** Each port has a part of this array, in which its idle servers follow as many stale entries as it has busy ones. */
    private final int[] idle;

    private final int[] itemOf;
    private final Timetable ends;

    private int busy;

    Servers(BufferLayout layout) {
        perPort = layout.serversPerPort;
        busyAtPort = new int[layout.ports];
        idle = IntStream.range(0, layout.servers()).toArray();
        itemOf = new int[idle.length];
        ends = new Timetable(idle.length);
    }

    int busy() {
        return busy;
    }

    boolean hasIdle(int port) {
        return busyAtPort[port] < perPort;
    }

    double firstEnd() {
        return ends.first();
    }

    /** Returns the number of the item whose service ends first. */
    int firstToEnd() {
        return itemOf[ends.firstSlot()];
    }

    double endOf(Item item) {
        return ends.get(item.position);
    }

    /** Gives an item the server that fell idle last. */
    void start(int port, Item item, double now, double duration) {
        int server = idle[port * perPort + busyAtPort[port]++];
        busy++;
        itemOf[server] = item.number;
        item.position = server;
        item.place = Item.IN_SERVICE;
        setEnd(item, now, duration);
    }

    void setEnd(Item item, double now, double duration) {
        ends.set(item.position, item.endOfService(now, duration));
    }

    /** Makes a server idle. Its old end stays in the timetable until {@link #start} or {@link #clearEnd} replaces it. */
    void free(int port, int server) {
        idle[port * perPort + --busyAtPort[port]] = server;
        busy--;
    }

    void clearEnd(int server) {
        ends.set(server, Timetable.NEVER);
    }

    void copyFrom(Servers other) {
        System.arraycopy(other.busyAtPort, 0, busyAtPort, 0, busyAtPort.length);
        System.arraycopy(other.idle, 0, idle, 0, idle.length);
        System.arraycopy(other.itemOf, 0, itemOf, 0, itemOf.length);
        ends.copyFrom(other.ends);
        busy = other.busy;
    }
}
