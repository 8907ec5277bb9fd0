package dev.weir.assignment;

import dev.weir.api.Simulation;
import dev.weir.api.Value;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Measures;
import java.util.stream.Stream;

/**
 * What the simulation counts, and the measures that follow. All but the clock are pairs, indexed by {@link #HEAVY} and
 * {@link #OTHERS}. A packet is counted when it first loses a cell, or else when its last cell is in.
 */
record TrunkCounters(LevelClock clock, int admitted, int dropped, int waited, int whole, int damaged) {
    static final int HEAVY = 0;
    static final int OTHERS = 1;

    /** Adds the counters and the measures to a simulation. */
    static TrunkCounters addTo(Simulation.Builder simulation, TrunkParameters trunk) {
        TrunkCounters c = new TrunkCounters(
                new LevelClock(simulation, trunk.capacity()),
                simulation.counters(2),
                simulation.counters(2),
                simulation.counters(2),
                simulation.counters(2),
                simulation.counters(2));
        simulation
                .known(Measures.LOAD, trunk.load())
                .loss(TrunkMeasures.CELL_LOSS, totals -> share(both(totals, c.dropped), both(totals, c.admitted)))
                .loss(TrunkMeasures.PACKET_LOSS, totals -> share(both(totals, c.damaged), both(totals, c.whole)))
                .scalar(TrunkMeasures.LOST_CELLS, totals -> both(totals, c.dropped) / both(totals, c.damaged))
                .scalar(Measures.THROUGHPUT, c.clock::busyShare)
                .scalar(Measures.UTILISATION, c.clock::busyShare);
        c.addByClass(simulation, trunk);
        return c;
    }

    private void addByClass(Simulation.Builder simulation, TrunkParameters trunk) {
        if (trunk.classes() == 1 || trunk.heavyFactor() == 1) {
            Value none = new Value.Undefined("it needs a heavy class: a heavyFactor above 1, and two classes or more");
            Stream.of(
                            TrunkMeasures.FAIRNESS,
                            TrunkMeasures.HEAVY_LOSS,
                            TrunkMeasures.OTHER_LOSS,
                            TrunkMeasures.HEAVY_WAIT,
                            TrunkMeasures.OTHER_WAIT)
                    .forEach(measure -> simulation.value(measure, totals -> none));
            return;
        }
        simulation
                .loss(TrunkMeasures.HEAVY_LOSS, totals -> packetLoss(totals, HEAVY))
                .loss(TrunkMeasures.OTHER_LOSS, totals -> packetLoss(totals, OTHERS))
                .scalar(TrunkMeasures.FAIRNESS, totals -> packetLoss(totals, HEAVY) / packetLoss(totals, OTHERS))
                .ratio(TrunkMeasures.HEAVY_WAIT, waited + HEAVY, admitted + HEAVY)
                .ratio(TrunkMeasures.OTHER_WAIT, waited + OTHERS, admitted + OTHERS);
    }

    private double packetLoss(double[] totals, int group) {
        return share(totals[damaged + group], totals[whole + group]);
    }

    private static double share(double part, double rest) {
        return part / (part + rest);
    }

    private static double both(double[] totals, int pair) {
        return totals[pair + HEAVY] + totals[pair + OTHERS];
    }
}
