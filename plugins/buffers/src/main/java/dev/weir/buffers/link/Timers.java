package dev.weir.buffers.link;

import dev.weir.toolkit.internal.Timetable;

/**
 * The senders' retransmission timers. Nearly every acknowledgement puts one off, so that costs nothing: a sender's alarm
 * stays where it is, and only when it rings is it set for the real deadline.
 */
final class Timers {
    /** By flow. */
    private final Timetable alarms;

    Timers(int flows) {
        alarms = new Timetable(Math.max(1, flows));
    }

    double nextAlarm() {
        return alarms.first();
    }

    /** Makes sure that the sender's alarm is no later than its deadline. */
    void update(Sender sender) {
        if (sender.timesOutAt() < alarms.get(sender.flow())) {
            alarms.set(sender.flow(), sender.timesOutAt());
        }
    }

    /** Rings the next alarm, whose time has come. */
    void ring(Sender[] senders) {
        Sender sender = senders[alarms.firstSlot()];
        if (sender.timesOutAt() <= alarms.first()) {
            sender.timeOut();
        }
        alarms.set(sender.flow(), sender.timesOutAt());
    }
}
