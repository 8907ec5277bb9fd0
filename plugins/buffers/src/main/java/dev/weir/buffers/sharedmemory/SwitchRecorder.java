package dev.weir.buffers.sharedmemory;

import dev.weir.api.Reason;
import dev.weir.api.Tally;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import dev.weir.toolkit.buffer.SimulationListener;
import java.util.List;

/** Counts what happens in one run of a switch, by group of ports. A group's number is also its gauge of closeness. */
final class SwitchRecorder implements SimulationListener {
    private final Switch system;
    private final LevelClock levels;
    private final GroupCounters[] counters;
    private final double[] crowding;
    private final int[] cells;
    private final int[] waiting = new int[Switch.GROUPS];
    private final int[] busy = new int[Switch.GROUPS];
    private int portPicker;
    private Tally tally = new Tally(new double[0]);

    /** Takes the counters and the outlook of each group. */
    SwitchRecorder(
            Switch system, LevelClock levels, List<GroupCounters> counters, List<LossForecast.Outlook> outlooks) {
        this.system = system;
        this.levels = levels;
        this.counters = counters.toArray(GroupCounters[]::new);
        crowding = outlooks.stream().mapToDouble(LossForecast.Outlook::crowding).toArray();
        cells = new int[system.ports()];
    }

    @Override
    public void countInto(Tally current) {
        tally = current;
    }

    @Override
    public void elapsed(double duration, int present, int busyServers) {
        levels.add(tally, present, duration);
        // One port of a group stands for all in its occupancy. A congruential generator picks it, so that no period of
        // the traffic can.
        portPicker = portPicker * 1_664_525 + 1_013_904_223;
        for (int number = 0; number < Switch.GROUPS; number++) {
            PortGroup group = system.group(number);
            GroupCounters counted = counters[number];
            if (group.ports() > 0) {
                int port =
                        group.first() + (int) ((Integer.toUnsignedLong(portPicker) * group.ports()) >>> Integer.SIZE);
                tally.add(counted.timeAtLevel + Math.min(cells[port], counted.levels), duration);
                tally.add(counted.waited, waiting[number] * duration);
                tally.add(counted.busyTime, busy[number] * duration);
            }
        }
    }

    @Override
    public void arrived(Item item) {
        cells[item.trafficClass()]++;
        waiting[groupOf(item)]++;
    }

    @Override
    public void started(Item item, double wait) {
        int group = groupOf(item);
        waiting[group]--;
        busy[group]++;
        tally.count(counters[group].started);
    }

    @Override
    public void departed(Item item, double sojourn) {
        int group = groupOf(item);
        cells[item.trafficClass()]--;
        busy[group]--;
        tally.count(counters[group].served);
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        int group = groupOf(item);
        cells[item.trafficClass()]--;
        tally.count(counters[group].lost);
        if (item.hasStarted()) {
            busy[group]--;
        } else {
            waiting[group]--;
            tally.add(counters[group].waitedInVain, stay);
        }
    }

    /** Returns the group's longest queue, plus as much of the other cells as takes room from it. */
    @Override
    public int closeness(EventLoop loop, int gauge) {
        PortGroup group = system.group(gauge);
        int longest = 0;
        for (int port = group.first(); port < group.end(); port++) {
            longest = Math.max(longest, cells[port]);
        }
        return longest + (int) (crowding[gauge] * (loop.present() - longest));
    }

    @Override
    public void copyFrom(SimulationListener other) {
        SwitchRecorder original = (SwitchRecorder) other;
        System.arraycopy(original.cells, 0, cells, 0, cells.length);
        System.arraycopy(original.waiting, 0, waiting, 0, waiting.length);
        System.arraycopy(original.busy, 0, busy, 0, busy.length);
    }

    private int groupOf(Item item) {
        return system.groupNumber(item.trafficClass());
    }
}
