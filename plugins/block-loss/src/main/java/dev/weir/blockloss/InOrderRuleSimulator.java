package dev.weir.blockloss;

import static dev.weir.api.DiscardRule.NON_REALTIME;
import static dev.weir.api.DiscardRule.REALTIME;

import dev.weir.api.RandomStreams;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.fifo.SimulatedServer;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * The link under a rule that admits by the total alone and serves in order, such as tail drop. A cell's departure is
 * then known as it enters, which makes a step much shorter than in {@link AnyRuleSimulator} or the toolkit's event
 * loop.
 */
final class InOrderRuleSimulator implements SplittableSimulator<InOrderRuleSimulator> {
    private final BlockLossSimulation.Setup setup;
    private final RuleProbe rule;
    private final int firstAtRisk;
    private final double realtimeShare;
    private final ArrivalClock clock;
    private final SimulatedServer server;
    private final ClassQueue[] queues;

    InOrderRuleSimulator(BlockLossSimulation.Setup setup, RuleProbe rule, RandomStreams random) {
        BlockLossParameters link = setup.link();
        this.setup = setup;
        this.rule = rule;
        firstAtRisk = rule.firstAtRisk();
        realtimeShare = link.realtimeShare();
        clock = new ArrivalClock(link.arrivals(), random.arrivals());
        server = new SimulatedServer(
                link.arrivals(), link.service(), link.scheme().capacity(), setup.levels(), random);
        queues = setup.newQueues(random);
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        server.advance(clock.nextGap(random.arrivals()), tally);
        int arriving = drawClass(random.arrivals());
        if (server.holdsAtLeast(firstAtRisk)) {
            double chance = rule.chance(server.present(), arriving);
            if (chance < 1 && (chance == 0 || random.decisions().nextDouble() >= chance)) {
                queues[arriving].drop(tally);
                return;
            }
        }
        server.admit(random);
        queues[arriving].pass(1, server.backlog(), tally);
    }

    @Override
    public void steps(RandomStreams random, Tally tally, int count) {
        Passed passed = new Passed(random.arrivals());
        for (int left = count; left > 0; left--) {
            if (server.stride() > 1) {
                left -= server.admitUnsampled(firstAtRisk, left - 1, random, passed);
                passed.countInto(tally);
            }
            step(random, tally);
        }
    }

    private int drawClass(RandomGenerator random) {
        return 1 - Branchless.isBelow(random.nextDouble(), realtimeShare);
    }

    /** Sums up cells that entered one after another, which is quicker than visiting the queue of each one's class. */
    private final class Passed implements DoubleConsumer {
        private final RandomGenerator random;
        private int cells;
        private int nonRealtimeCells;
        private double realtimeSojourns;
        private double nonRealtimeSojourns;

        Passed(RandomGenerator random) {
            this.random = random;
        }

        @Override
        public void accept(double sojourn) {
            int nonRealtime = drawClass(random);
            double nonRealtimePart = nonRealtime * sojourn;
            cells++;
            nonRealtimeCells += nonRealtime;
            realtimeSojourns += sojourn - nonRealtimePart;
            nonRealtimeSojourns += nonRealtimePart;
        }

        void countInto(Tally tally) {
            queues[REALTIME].pass(cells - nonRealtimeCells, realtimeSojourns, tally);
            queues[NON_REALTIME].pass(nonRealtimeCells, nonRealtimeSojourns, tally);
            cells = 0;
            nonRealtimeCells = 0;
            realtimeSojourns = 0;
            nonRealtimeSojourns = 0;
        }
    }

    @Override
    public void copyFrom(InOrderRuleSimulator other, RandomStreams random) {
        clock.copyFrom(other.clock);
        server.copyFrom(other.server, random);
        for (int c = 0; c < queues.length; c++) {
            queues[c].copyFrom(other.queues[c]);
        }
    }

    @Override
    public int closeness(int gauge) {
        return server.present()
                + (setup.gauges().get(gauge).followsBlocks() ? queues[gauge].lossesTowardsFailure() : 0);
    }
}
