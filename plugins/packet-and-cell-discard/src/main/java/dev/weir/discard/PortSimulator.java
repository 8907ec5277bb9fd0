package dev.weir.discard;

import dev.weir.api.Parameter;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import dev.weir.toolkit.LevelClock;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.SizeTails;

/**
 * The port's rules, event by event. A step is one packet with the departures before it.
 *
 * <p>Sizes without a bound are let in a few cells a step, with no time passing. One huge packet is a likely way to a
 * rare loss, and splitting can only follow it if the packet is revealed bit by bit.
 */
final class PortSimulator implements SplittableSimulator<PortSimulator> {
    /** Keeps steps short when packets are long. */
    private static final int MOST_DEPARTURES_A_STEP = 256;

    private final PortParameters port;
    private final boolean dropsWhole;
    private final Counters counters;
    private final double meanGap;
    private final int cellsAStep;

    private int present;
    private double untilArrival;
    private double timeInService;
    private double untilDeparture;

    /** The packet that is coming in: its cells in all, those seen so far, and those of them that were dropped. */
    private int size;

    private int seen;
    private int dropped;

    private record Counters(
            LevelClock clock,
            int departed,
            int cellTime,
            int wholePackets,
            int damagedPackets,
            int usefulCells,
            int uselessCells,
            int droppedCells) {
        static Counters of(Simulation.Builder simulation, int mostPresent) {
            return new Counters(
                    new LevelClock(simulation, mostPresent),
                    simulation.counter(),
                    simulation.counter(),
                    simulation.counter(),
                    simulation.counter(),
                    simulation.counter(),
                    simulation.counter(),
                    simulation.counter());
        }

        double packets(double[] totals) {
            return totals[wholePackets] + totals[damagedPackets];
        }

        double admittedCells(double[] totals) {
            return totals[usefulCells] + totals[uselessCells];
        }

        double cells(double[] totals) {
            return admittedCells(totals) + totals[droppedCells];
        }
    }

    private PortSimulator(PortParameters port, boolean dropsWhole, Counters counters, RandomStreams random) {
        this.port = port;
        this.dropsWhole = dropsWhole;
        this.counters = counters;
        meanGap = 1 / port.packetRate();
        cellsAStep =
                port.size().max() == Parameter.UNBOUNDED ? (int) port.size().mean() : Integer.MAX_VALUE;
        untilArrival = meanGap * random.arrivals().nextExponential();
    }

    static Simulation discardingPackets(PortParameters port) {
        Simulation.Builder simulation = Simulation.builder();
        long mostPresent = port.top() - 1L + SizeTails.reach(port.size(), 1e-18);
        Counters c = Counters.of(simulation, (int) Math.min(mostPresent, Parameter.UNBOUNDED));
        Value bufferNeeded = PacketDiscard.bufferNeeded(port);
        simulation.value(PacketDiscard.BUFFER_NEEDED, totals -> bufferNeeded);
        return build(simulation, port, true, c);
    }

    static Simulation discardingCells(PortParameters port) {
        Simulation.Builder simulation = Simulation.builder();
        Counters c = Counters.of(simulation, port.top());
        simulation
                .loss(
                        CellDiscard.DEAD_CELL,
                        totals -> (totals[c.uselessCells] + totals[c.droppedCells]) / c.cells(totals))
                .scalar(CellDiscard.PACKET_GOODPUT, totals -> port.load() * totals[c.wholePackets] / c.packets(totals));
        return build(simulation, port, false, c);
    }

    private static Simulation build(
            Simulation.Builder simulation, PortParameters port, boolean dropsWhole, Counters c) {
        return simulation
                .known(Measures.LOAD, port.load())
                .loss(DiscardDescription.PACKET_LOSS, totals -> totals[c.damagedPackets] / c.packets(totals))
                .loss(DiscardDescription.CELL_LOSS, totals -> totals[c.droppedCells] / c.cells(totals))
                .scalar(
                        DiscardDescription.GOODPUT,
                        totals -> c.clock.busyShare(totals) * totals[c.usefulCells] / c.admittedCells(totals))
                .ratio(Measures.MEAN_SOJOURN, c.cellTime, c.departed)
                .scalar(Measures.THROUGHPUT, totals -> totals[c.departed] / c.clock.elapsed(totals))
                .scalar(Measures.UTILISATION, c.clock::busyShare)
                .build(random -> new PortSimulator(port, dropsWhole, c, random));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        if (seen == size) {
            if (!reachArrival(random, tally)) {
                return;
            }
            untilArrival = meanGap * random.arrivals().nextExponential();
            size = port.size().sample(random.arrivals());
            seen = dropsWhole && present >= port.top() ? size : 0;
            dropped = seen;
        }
        int cells = Math.min(cellsAStep, size - seen);
        int admitted = dropsWhole ? cells : Math.min(cells, port.top() - present);
        if (present == 0) {
            beginService(random);
        }
        present += admitted;
        seen += cells;
        dropped += cells - admitted;
        if (seen == size) {
            tally.count(dropped == 0 ? counters.wholePackets : counters.damagedPackets);
            tally.add(dropped == 0 ? counters.usefulCells : counters.uselessCells, size - dropped);
            tally.add(counters.droppedCells, dropped);
        }
    }

    /** Sends cells until the next packet comes. Returns false if the step is used up before that. */
    private boolean reachArrival(RandomStreams random, Tally tally) {
        for (int sent = 0; present > 0 && untilDeparture <= untilArrival; sent++) {
            if (sent == MOST_DEPARTURES_A_STEP) {
                return false;
            }
            pass(untilDeparture, tally);
            tally.count(counters.departed);
            if (--present > 0) {
                beginService(random);
            }
        }
        pass(untilArrival, tally);
        return true;
    }

    private void pass(double time, Tally tally) {
        counters.clock.add(tally, present, time);
        tally.add(counters.cellTime, present * time);
        untilArrival -= time;
        untilDeparture -= time;
        timeInService += time;
    }

    private void beginService(RandomStreams random) {
        timeInService = 0;
        untilDeparture = port.service().sample(random.service());
    }

    @Override
    public void copyFrom(PortSimulator other, RandomStreams random) {
        present = other.present;
        timeInService = other.timeInService;
        seen = other.seen;
        dropped = other.dropped;
        size = seen < other.size ? SizeTails.sampleAbove(port.size(), seen, random.arrivals()) : seen;
        untilArrival = meanGap * random.arrivals().nextExponential();
        untilDeparture = present > 0 ? port.service().sampleRemaining(timeInService, random.service()) : 0;
    }

    @Override
    public int closeness(int gauge) {
        return seen < size ? present + cellsAStep : present;
    }
}
