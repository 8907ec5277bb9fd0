package dev.weir.traces.replay;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Occupancy;
import dev.weir.toolkit.CheckedRule;
import dev.weir.traces.read.Sink;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The buffer and its server, driven by a trace. Times are counted from the start of the server's current run of work,
 * so they are as exact at the end of a long trace as at its start.
 */
final class Replay implements Sink, Occupancy {
    private static final int IDLE = -1;
    private static final int MOST_PRESENT = 1 << 21;

    /** A departure this close to an arrival, relatively, is at the same instant but for rounding. */
    private static final double SAME_INSTANT = 1 + 2e-15;

    private final Link link;
    private final CheckedRule rule;
    private final double nanosPerUnit;
    private final RandomGenerator decisions;
    private final Ledger ledger;
    private final Line[] lines = {new Line(), new Line()};
    private final int[] held = new int[2];
    private final int[] arrived = new int[2];
    private int serving = IDLE;
    private long origin;
    private double now;
    private double departure;

    // The work begun since the origin, as a compensated sum.
    private double work;
    private double workError;

    Replay(Link link, long seed, Ledger ledger) {
        this.link = link;
        this.ledger = ledger;
        rule = new CheckedRule(link.rule());
        nanosPerUnit = 1e9 / link.rate();
        decisions = new SplittableRandom(seed);
    }

    @Override
    public void accept(long nanos, double size, int trafficClass) {
        departUntil((double) (nanos - origin) * SAME_INSTANT);
        advanceTo((double) (nanos - origin));
        int inClass = arrived[trafficClass]++;
        int space = link.space(size);
        if (makeRoom(nanos, trafficClass, space)) {
            if (present() == MOST_PRESENT) {
                throw new InputException(
                        TraceReplay.SCHEME,
                        "lets over " + MOST_PRESENT
                                + " items queue, the most that a replay holds; lower its capacity or raise serviceRate");
            }
            lines[trafficClass].add(nanos, size, arrived[0] + arrived[1], inClass);
            held[trafficClass] += space;
        } else {
            ledger.lose(nanos, trafficClass, inClass, size);
        }
        if (serving == IDLE && present() > 0) {
            origin = nanos;
            now = 0;
            work = 0;
            workError = 0;
            beginService();
        }
        ledger.hold(nanos, total());
    }

    /** Serves what the last arrival left. */
    void drain() {
        departUntil(Double.POSITIVE_INFINITY);
    }

    private boolean makeRoom(long nanos, int trafficClass, int space) {
        if (space > rule.capacity()) {
            return false;
        }
        while (true) {
            Decision decision = rule.admit(this, trafficClass, space);
            double chance = decision.probability();
            if (chance == 0 || (chance < 1 && decisions.nextDouble() >= chance)) {
                return false;
            }
            if (decision.pushesOut()) {
                evict(nanos, decision.victim());
            }
            if (space <= rule.capacity() - total()) {
                return true;
            }
        }
    }

    private void evict(long nanos, int victim) {
        Line line = lines[victim];
        ledger.lose(nanos, victim, line.newestInClass(), line.newestSize());
        held[victim] -= link.space(line.newestSize());
        line.removeNewest();
        serving = serving == victim && line.count() == 0 ? IDLE : serving;
    }

    private void departUntil(double instant) {
        while (serving != IDLE && departure <= instant) {
            advanceTo(departure);
            Line line = lines[serving];
            ledger.depart(departure - (double) (line.oldestTime() - origin));
            held[serving] -= link.space(line.oldestSize());
            line.removeOldest();
            serving = IDLE;
            if (present() > 0) {
                beginService();
            }
        }
    }

    private void beginService() {
        int chosen = rule.serve(this);
        serving = chosen != DiscardRule.IN_ORDER_OF_ARRIVAL
                ? chosen
                : lines[0].oldestPlace() < lines[1].oldestPlace() ? 0 : 1;
        Line line = lines[serving];
        ledger.begin(Math.max(0, now - (double) (line.oldestTime() - origin)));
        double term = line.oldestSize() - workError;
        double sum = work + term;
        workError = (sum - work) - term;
        work = sum;
        departure = work * nanosPerUnit;
    }

    private void advanceTo(double instant) {
        if (instant > now) {
            ledger.spend((double) origin + now, instant - now, present(), total());
            now = instant;
        }
    }

    private int present() {
        return lines[0].count() + lines[1].count();
    }

    @Override
    public int classes() {
        return lines.length;
    }

    @Override
    public int of(int trafficClass) {
        return held[trafficClass];
    }

    @Override
    public int total() {
        return held[0] + held[1];
    }
}
