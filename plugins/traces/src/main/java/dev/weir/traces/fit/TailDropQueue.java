package dev.weir.traces.fit;

/**
 * Counts what a first-come, first-served queue with tail drop loses. An arrival's start is known as soon as it comes:
 * it is when the first server falls free. So no events are needed, which lets sizing run dozens of buffers in the time
 * of a few full replays. Times are whole ticks; see {@link TickScale}.
 */
public final class TailDropQueue {
    /** The wait of an arrival that finds no room. */
    public static final long LOST = -1;

    /** When each server falls free, as a heap with the earliest first. */
    private final long[] freeAt;

    /** When each waiting item will start, as a ring with the earliest at the head. */
    private final long[] starts;

    private int head;
    private int waiting;
    private int mostWaiting;
    private long lost;

    /** Starts empty. */
    public TailDropQueue(int servers, int waitingRoom) {
        freeAt = new long[servers];
        starts = new long[waitingRoom];
    }

    /** Returns how long an arrival will wait, or {@link #LOST}. */
    public long arrive(long now, long service) {
        long start = freeAt[0];
        if (start <= now) {
            waiting = 0;
            occupyFirstServer(now + service);
            return 0;
        }
        while (waiting > 0 && starts[head] <= now) {
            head = head + 1 == starts.length ? 0 : head + 1;
            waiting--;
        }
        if (waiting == starts.length) {
            lost++;
            return LOST;
        }
        int tail = head + waiting++;
        starts[tail < starts.length ? tail : tail - starts.length] = start;
        mostWaiting = Math.max(mostWaiting, waiting);
        occupyFirstServer(start + service);
        return start - now;
    }

    private void occupyFirstServer(long until) {
        int at = 0;
        for (int child = 1; child < freeAt.length; child = 2 * at + 1) {
            if (child + 1 < freeAt.length && freeAt[child + 1] < freeAt[child]) {
                child++;
            }
            if (freeAt[child] >= until) {
                break;
            }
            freeAt[at] = freeAt[child];
            at = child;
        }
        freeAt[at] = until;
    }

    long lost() {
        return lost;
    }

    int mostWaiting() {
        return mostWaiting;
    }
}
