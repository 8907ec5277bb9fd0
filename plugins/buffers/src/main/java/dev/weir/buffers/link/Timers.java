package dev.weir.buffers.link;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The senders' retransmission timers. Nearly every acknowledgement puts one off, so that costs nothing: a sender's alarm
 * stays where it is, and only when it rings is another set for the real deadline.
 */
final class Timers {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final PriorityQueue<Alarm> alarms = new PriorityQueue<>();

    /** The time of each flow's alarm. An alarm for any other time was replaced by an earlier one, and is ignored. */
    private final double[] ringsAt;

    private double nextAlarm = NEVER;

    private record Alarm(double time, Sender sender) implements Comparable<Alarm> {
        @Override
        public int compareTo(Alarm other) {
            return Double.compare(time, other.time);
        }
    }

    Timers(int flows) {
        ringsAt = new double[flows];
        Arrays.fill(ringsAt, NEVER);
    }

    double nextAlarm() {
        return nextAlarm;
    }

    /** Makes sure that the sender has an alarm no later than its deadline. */
    void update(Sender sender) {
        double deadline = sender.timesOutAt();
        if (deadline < ringsAt[sender.flow()]) {
            ringsAt[sender.flow()] = deadline;
            alarms.add(new Alarm(deadline, sender));
            nextAlarm = Math.min(nextAlarm, deadline);
        }
    }

    /** Rings the next alarm, whose time has come. */
    void ring() {
        Alarm alarm = alarms.remove();
        Sender sender = alarm.sender();
        if (alarm.time() == ringsAt[sender.flow()]) {
            ringsAt[sender.flow()] = NEVER;
            if (sender.timesOutAt() <= alarm.time()) {
                sender.timeOut();
            }
            update(sender);
        }
        nextAlarm = alarms.element().time();
    }
}
