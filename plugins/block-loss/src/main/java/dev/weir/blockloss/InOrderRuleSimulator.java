package dev.weir.blockloss;

import dev.weir.api.RandomStreams;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.toolkit.ArrivalClock;
import dev.weir.toolkit.fifo.SimulatedServer;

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
    private final ClassQueue[] lines;

    InOrderRuleSimulator(BlockLossSimulation.Setup setup, RuleProbe rule, RandomStreams random) {
        BlockLossParameters link = setup.link();
        this.setup = setup;
        this.rule = rule;
        firstAtRisk = rule.firstAtRisk();
        realtimeShare = link.realtimeShare();
        clock = new ArrivalClock(link.arrivals(), random.arrivals());
        server = new SimulatedServer(
                link.arrivals(), link.service(), link.scheme().capacity(), setup.levels(), random);
        lines = setup.newLines(random);
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        server.advance(clock.nextGap(random.arrivals()), tally);
        int arriving = 1 - Branchless.isBelow(random.arrivals().nextDouble(), realtimeShare);
        if (server.holdsAtLeast(firstAtRisk)) {
            double chance = rule.chance(server.present(), arriving);
            if (chance < 1 && (chance == 0 || random.decisions().nextDouble() >= chance)) {
                lines[arriving].drop(tally);
                return;
            }
        }
        server.admit(random);
        lines[arriving].pass(server.backlog(), tally);
    }

    @Override
    public void copyFrom(InOrderRuleSimulator other, RandomStreams random) {
        clock.copyFrom(other.clock);
        server.copyFrom(other.server, random);
        for (int c = 0; c < lines.length; c++) {
            lines[c].copyFrom(other.lines[c]);
        }
    }

    @Override
    public int closeness(int gauge) {
        return server.present() + (setup.gauges().get(gauge).followsBlocks() ? lines[gauge].lossesTowardsFailure() : 0);
    }
}
