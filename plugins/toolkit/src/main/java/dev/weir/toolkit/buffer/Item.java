package dev.weir.toolkit.buffer;

/**
 * A packet or a request in a {@link BufferLoop}. The loop uses the object again for a later arrival, so read it during
 * the call that hands it to you, and do not keep it. Set it up only between {@code newItem} and {@code offer}.
 */
public final class Item {
    // Where an item is. These are numbers, since storing an enum's reference costs the collector work at each event.
    static final byte UNUSED = 0;
    static final byte IN_SCHEMES_HANDS = 1;
    static final byte WAITING = 2;
    static final byte IN_SERVICE = 3;
    static final byte DROPPED = 4;

    /** The number by which a scheme knows it, and by which its neighbours link to it. */
    final int number;

    byte place;
    int older;
    int newer;
    /** The queue that it waits in, or the server that serves it. */
    int position;
    /** Rises with each arrival, also among those of one instant. */
    long order;

    int trafficClass;
    int flow;
    int bytes;
    boolean speaksEcn;
    boolean marked;
    boolean late;
    long tag;
    double value;
    double arrivedAt;
    double serviceTime;
    double deadline;

    /** What rounding took from the end of its service. It is carried into the next, so that errors do not add up. */
    double roundedAway;

    Item(int number) {
        this.number = number;
    }

    /** Sets the size, which is 0 by default. */
    public Item setBytes(int size) {
        bytes = size;
        return this;
    }

    /** Sets the flow, which is 0 by default. Number flows from 0 without large gaps. */
    public Item setFlow(int flowNumber) {
        flow = flowNumber;
        return this;
    }

    /** Says whether a scheme may mark the item instead of dropping it; by default it may not. */
    public Item setEcn(boolean understood) {
        speaksEcn = understood;
        return this;
    }

    /** Sets how long the item will wait for its service to start; by default for ever. */
    public Item setPatience(double time) {
        deadline = arrivedAt + time;
        return this;
    }

    /** Attaches a whole number of the caller's own, such as a sequence number. */
    public Item setTag(long callersOwn) {
        tag = callersOwn;
        return this;
    }

    /** Attaches a real number of the caller's own, such as the time of sending. */
    public Item setValue(double callersOwn) {
        value = callersOwn;
        return this;
    }

    /** Returns the class, which in a switch is the port. */
    public int trafficClass() {
        return trafficClass;
    }

    /** Returns when it arrived, by the loop's clock. */
    public double arrivedAt() {
        return arrivedAt;
    }

    /** Returns the size. */
    public int bytes() {
        return bytes;
    }

    /** Returns the flow. */
    public int flow() {
        return flow;
    }

    /** Returns what {@link #setTag} attached. */
    public long tag() {
        return tag;
    }

    /** Returns what {@link #setValue} attached. */
    public double value() {
        return value;
    }

    /** Says whether the scheme has marked it. */
    public boolean isMarked() {
        return marked;
    }

    /** Says whether its service began after its patience had run out, as only {@link Expiry#SERVE} allows. */
    public boolean isLate() {
        return late;
    }

    /** Says whether its service has begun. An item that is dropped in this state was pushed out of its server. */
    public boolean hasStarted() {
        return place == IN_SERVICE;
    }

    void reset(int newClass, double newServiceTime, double now, long newOrder) {
        trafficClass = newClass;
        serviceTime = newServiceTime;
        arrivedAt = now;
        order = newOrder;
        deadline = Double.POSITIVE_INFINITY;
        flow = 0;
        bytes = 0;
        speaksEcn = false;
        marked = false;
        late = false;
        tag = 0;
        value = 0;
    }

    /** Returns when a service of this length ends, and keeps what rounding takes from that in {@link #roundedAway}. */
    double endOfService(double start, double duration) {
        double end = start + duration;
        roundedAway = duration - (end - start);
        return end;
    }

    void copyFrom(Item other) {
        place = other.place;
        older = other.older;
        newer = other.newer;
        position = other.position;
        order = other.order;
        trafficClass = other.trafficClass;
        flow = other.flow;
        bytes = other.bytes;
        speaksEcn = other.speaksEcn;
        marked = other.marked;
        late = other.late;
        tag = other.tag;
        value = other.value;
        arrivedAt = other.arrivedAt;
        serviceTime = other.serviceTime;
        deadline = other.deadline;
        roundedAway = other.roundedAway;
    }
}
