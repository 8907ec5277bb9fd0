package dev.weir.schemes;

import dev.weir.api.Buffer;
import dev.weir.api.Cancellation;
import dev.weir.api.Reason;
import dev.weir.api.SplittableDiscipline;
import java.util.Arrays;

/**
 * The scheduler of RFC 8290. Each flow has the queue of its own number, with its own CoDel. Active flows stand in two
 * lines, the new and the old, and the new line goes first. The flow at the front sends until its credit of bytes is
 * spent, and then joins the back of the old line with another quantum. So a flow that sends little is always new, and
 * hardly waits.
 */
final class FlowQueues implements SplittableDiscipline<FlowQueues> {
    private static final int MOST_EVICTED_AT_ONCE = 64;
    private static final int NOBODY = -1;

    private final Buffer buffer;
    private final CodelControl codel;
    private final int quantum;

    private final Line newFlows = new Line();
    private final Line oldFlows = new Line();
    private final FattestQueue fattest;

    /** What a flow is like before its first item. */
    private final Flow unused = new Flow(NOBODY);

    /** By number. An idle flow stays, since its CoDel remembers how hard it had to drop. */
    private Flow[] flows = {};

    FlowQueues(Buffer buffer, double target, double interval, int quantum) {
        this.buffer = buffer;
        this.codel = new CodelControl(buffer, target, interval);
        this.quantum = quantum;
        this.fattest = new FattestQueue(buffer);
    }

    @Override
    public void enqueue(int item) {
        boolean fits = buffer.hasRoomFor(item);
        if (!fits && !Queues.canMakeRoomFor(buffer, item)) {
            buffer.drop(item, Reason.FULL);
            return;
        }
        int number = buffer.flow(item);
        if (number >= flows.length) {
            growTo(Math.max(number + 1, 2 * flows.length));
        }
        buffer.add(number, item);
        fattest.grew(number);
        Flow flow = flows[number];
        if (!flow.active) {
            flow.active = true;
            flow.credit = quantum;
            newFlows.append(number);
        }
        while (!fits && buffer.total() > buffer.capacity()) {
            halve(fattest.find(), item);
        }
    }

    private void halve(int queue, int arrival) {
        for (int left = Math.min(MOST_EVICTED_AT_ONCE, (buffer.itemsIn(queue) + 1) / 2); left > 0; left--) {
            int victim = buffer.removeOldest(queue);
            buffer.drop(victim, victim == arrival ? Reason.FULL : Reason.EVICTED);
        }
        fattest.shrank(queue);
    }

    @Override
    public int dequeue(int port) {
        Queues.requireOneOutput(port);
        while (newFlows.front != NOBODY || oldFlows.front != NOBODY) {
            Line line = newFlows.front != NOBODY ? newFlows : oldFlows;
            Flow flow = flows[line.front];
            if (flow.credit <= 0) {
                // An item of very many quanta takes as many rounds to pay for.
                Cancellation.check();
                flow.credit += quantum;
                oldFlows.append(line.removeFront());
                continue;
            }
            int item = codel.next(flow);
            if (item != Buffer.NONE) {
                int bytes = buffer.bytes(item);
                flow.credit -= bytes > 0 ? bytes : quantum;
                return item;
            }
            int emptied = line.removeFront();
            if (line == newFlows) {
                // Otherwise a flow could be new again and again, and starve the old ones.
                oldFlows.append(emptied);
            } else {
                flow.active = false;
            }
        }
        return Buffer.NONE;
    }

    @Override
    public void copyFrom(FlowQueues other) {
        growTo(other.flows.length);
        for (int number = 0; number < flows.length; number++) {
            flows[number].copyFrom(number < other.flows.length ? other.flows[number] : unused);
        }
        newFlows.copyFrom(other.newFlows);
        oldFlows.copyFrom(other.oldFlows);
        fattest.copyFrom(other.fattest);
    }

    private void growTo(int length) {
        int known = flows.length;
        if (length > known) {
            flows = Arrays.copyOf(flows, length);
            for (int number = known; number < length; number++) {
                flows[number] = new Flow(number);
            }
            fattest.growTo(length);
        }
    }

    private static final class Flow extends CodelControl.Queue {
        long credit;

        /** Whether it stands in one of the lines. */
        boolean active;

        /** The flow behind it in its line. */
        int behind = NOBODY;

        Flow(int number) {
            super(number);
        }

        void copyFrom(Flow other) {
            copyMemoryFrom(other);
            credit = other.credit;
            active = other.active;
            behind = other.behind;
        }
    }

    /** Flows that wait for their turn, linked by number. */
    private final class Line {
        int front = NOBODY;
        int back = NOBODY;

        void append(int number) {
            flows[number].behind = NOBODY;
            if (front == NOBODY) {
                front = number;
            } else {
                flows[back].behind = number;
            }
            back = number;
        }

        int removeFront() {
            int number = front;
            front = flows[number].behind;
            return number;
        }

        void copyFrom(Line other) {
            front = other.front;
            back = other.back;
        }
    }
}
