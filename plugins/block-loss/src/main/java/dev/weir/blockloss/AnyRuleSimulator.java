package dev.weir.blockloss;

import static dev.weir.api.DiscardRule.NON_REALTIME;
import static dev.weir.api.DiscardRule.REALTIME;

import dev.weir.api.Decision;
import dev.weir.api.Occupancy;
import dev.weir.api.RandomStreams;
import dev.weir.api.RandomTime;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.LevelClock;
import java.util.random.RandomGenerator;

/**
 * The link under any scheme, event by event. A step is one arrival with the departures before it. Unlike the toolkit's
 * event loop it lets a priority interrupt the cell in service, as the paper does, and it is about twice as fast.
 *
 * <p>A branch on what is queued would be a coin toss for the processor, so there are few. Each class always has the
 * service of its oldest or next cell drawn, the class to serve is looked up after every event, and an idle link serves a
 * third class whose cell never ends. An interrupted service then needs no handling: its time simply stops running down.
 */
final class AnyRuleSimulator implements SplittableSimulator<AnyRuleSimulator>, Occupancy {
    private final BlockLossSimulation.Setup setup;
    private final CachedRuleAnswers answers;
    private final LevelClock levels;
    private final int realtimePresent;
    private final int nonRealtimePresent;
    private final RandomTime service;
    private final double realtimeShare;
    private final ArrivalClock clock;
    private final ClassQueue realtime;
    private final ClassQueue nonRealtime;
    private final ClassQueue[] queues;
    private final double[] work = new double[BlockLossParameters.CLASSES];
    private final double[] workLeft = new double[BlockLossParameters.CLASSES + 1];

    private double now;
    private int total;
    /** The queues know this too, but reading it there would delay the look-up of the rule's next answer. */
    private int nonRealtimeCells;

    private int answer;

    AnyRuleSimulator(BlockLossSimulation.Setup setup, CachedRuleAnswers answers, RandomStreams random) {
        this.setup = setup;
        this.answers = answers;
        levels = setup.levels();
        realtimePresent = setup.counters().get(REALTIME).present();
        nonRealtimePresent = setup.counters().get(NON_REALTIME).present();
        service = setup.link().service();
        realtimeShare = setup.link().realtimeShare();
        clock = new ArrivalClock(setup.link().arrivals(), random.arrivals());
        queues = setup.newQueues(random);
        realtime = queues[REALTIME];
        nonRealtime = queues[NON_REALTIME];
        workLeft[CachedRuleAnswers.IDLE] = Double.POSITIVE_INFINITY;
        drawWork(REALTIME, random);
        drawWork(NON_REALTIME, random);
        changed(REALTIME, 0);
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        RandomGenerator traffic = random.arrivals();
        double gap = clock.nextGap(traffic);
        int arriving = 1 - Branchless.isBelow(traffic.nextDouble(), realtimeShare);
        int serving = chosen();
        double allPresent = 0;
        double nonRealtimePart = 0;
        for (double left = workLeft[serving]; left <= gap; left = workLeft[serving]) {
            gap -= left;
            allPresent += total * left;
            nonRealtimePart += nonRealtimeCells * left;
            advance(left, tally);
            queues[serving].deliver(now, tally);
            drawWork(serving, random);
            changed(serving, -1);
            serving = chosen();
        }
        workLeft[serving] -= gap;
        nonRealtimePart += nonRealtimeCells * gap;
        tally.add(nonRealtimePresent, nonRealtimePart);
        tally.add(realtimePresent, allPresent + total * gap - nonRealtimePart);
        advance(gap, tally);
        // The clock restarts with each busy period, so that short services are not rounded away at light load.
        now *= Branchless.isPositive(total);
        if (CachedRuleAnswers.entersFreely(answer, arriving)) {
            admit(arriving);
        } else {
            decideOn(arriving, random, tally);
        }
    }

    private void advance(double time, Tally tally) {
        levels.add(tally, total, time);
        now += time;
    }

    private void admit(int arriving) {
        queues[arriving].admit(now);
        changed(arriving, 1);
    }

    private void decideOn(int arriving, RandomStreams random, Tally tally) {
        Decision decision = answers.decision(this, arriving);
        double chance = decision.probability();
        if (chance < 1 && (chance == 0 || random.decisions().nextDouble() >= chance)) {
            queues[arriving].drop(tally);
            return;
        }
        if (decision.pushesOut()) {
            queues[decision.victim()].evictNewest(now, tally);
            changed(decision.victim(), -1);
            if (queues[decision.victim()].size() == 0) {
                drawWork(decision.victim(), random);
            }
        }
        admit(arriving);
    }

    private void changed(int trafficClass, int by) {
        total += by;
        nonRealtimeCells += by * trafficClass;
        answer = answers.at(total, nonRealtimeCells, this);
    }

    private int chosen() {
        return CachedRuleAnswers.orderDecides(answer)
                ? Branchless.isBelow(nonRealtime.oldestArrival(), realtime.oldestArrival())
                : CachedRuleAnswers.served(answer);
    }

    private void drawWork(int trafficClass, RandomStreams random) {
        work[trafficClass] = service.sample(random.service());
        workLeft[trafficClass] = work[trafficClass];
    }

    @Override
    public void copyFrom(AnyRuleSimulator other, RandomStreams random) {
        clock.copyFrom(other.clock);
        now = other.now;
        total = other.total;
        nonRealtimeCells = other.nonRealtimeCells;
        answer = other.answer;
        for (int c = 0; c < queues.length; c++) {
            queues[c].copyFrom(other.queues[c]);
            double done = other.work[c] - other.workLeft[c];
            workLeft[c] = done > 0 ? service.sampleRemaining(done, random.service()) : service.sample(random.service());
            work[c] = done + workLeft[c];
        }
    }

    @Override
    public int closeness(int gauge) {
        return setup.gauges().get(gauge).closeness(queues[gauge], queues[1 - gauge]);
    }

    @Override
    public int classes() {
        return queues.length;
    }

    @Override
    public int of(int trafficClass) {
        return queues[trafficClass].size();
    }

    @Override
    public int total() {
        return total;
    }
}
