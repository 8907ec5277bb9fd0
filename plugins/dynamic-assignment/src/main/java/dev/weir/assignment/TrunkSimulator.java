package dev.weir.assignment;

import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Tally;
import java.util.random.RandomGenerator;

/**
 * The links' rules, slot by slot. In a slot, one cell leaves each link; the packets in progress deliver a cell each,
 * oldest first; then new packets are assigned, one by one, and deliver their first cell.
 *
 * <p>A step is a slot, but ends after each new packet. A slot with several is a likely way to a rare loss, and in one
 * step it would be too long a jump for splitting to give honest intervals.
 */
final class TrunkSimulator implements SplittableSimulator<TrunkSimulator> {
    private static final double MOST_WORK_A_SLOT = 20_000;

    private final TrunkParameters trunk;
    private final TrunkCounters counters;
    private final LossGauge lossGauge;
    private final double meanGap;
    private final double[] scratch;

    private final int[] queues;
    private final PacketsInProgress packets = new PacketsInProgress();
    /** By class: the link of its latest packet, and the slot in which the last of its queued cells leaves. */
    private final int[] latestLink;

    private final long[] goneAt;
    private long slot;
    /** A slot's packets are those of a Poisson stream that fall within it. Times count from the slot's start. */
    private double nextPacket;

    /** How far into the slot the arrivals have been acted on. A copy draws its own from there. */
    private double revealedUpTo = 1;

    private TrunkSimulator(TrunkParameters trunk, TrunkCounters counters, LossGauge lossGauge, RandomStreams random) {
        this.trunk = trunk;
        this.counters = counters;
        this.lossGauge = lossGauge;
        meanGap = 1 / trunk.packetRate();
        scratch = new double[trunk.links()];
        queues = new int[trunk.links()];
        latestLink = new int[trunk.classes()];
        goneAt = new long[trunk.classes()];
        nextPacket = revealedUpTo + gap(random);
    }

    static void check(TrunkParameters trunk) {
        double work = trunk.links() * (1 + trunk.load() + trunk.packetRate());
        if (work > MOST_WORK_A_SLOT) {
            throw new InputException(
                    trunk.load() > trunk.links() ? DynamicAssignment.LOAD : DynamicAssignment.LINKS,
                    "a slot with these links and this load takes " + Numbers.rounded(work, 2)
                            + " operations to simulate, and " + Numbers.exact(MOST_WORK_A_SLOT) + " are allowed");
        }
    }

    static Simulation describe(TrunkParameters trunk) {
        Simulation.Builder simulation = Simulation.builder();
        TrunkCounters counters = TrunkCounters.addTo(simulation, trunk);
        LossGauge lossGauge = new LossGauge(trunk);
        return simulation.build(random -> new TrunkSimulator(trunk, counters, lossGauge, random));
    }

    @Override
    public void step(RandomStreams random, Tally tally) {
        if (nextPacket >= 1) {
            beginSlot(tally);
        }
        revealedUpTo = nextPacket < 1 ? nextPacket : 1;
        if (nextPacket < 1) {
            if (deliverCell(newPacket(random), tally)) {
                packets.removeFinished();
            }
            nextPacket += gap(random);
        }
    }

    private void beginSlot(Tally tally) {
        slot++;
        nextPacket--;
        int queued = 0;
        for (int link = 0; link < queues.length; link++) {
            counters.clock().add(tally, queues[link], 1);
            queued |= queues[link];
            queues[link] = Math.max(0, queues[link] - 1);
        }
        if (queued == 0 && packets.count() == 0) {
            // Nothing happens before the slot of the next packet, so a light load costs no more than a heavy one.
            double idleSlots = Math.floor(nextPacket);
            counters.clock().add(tally, 0, idleSlots * queues.length);
            nextPacket -= idleSlots;
        }
        boolean anyFinished = false;
        for (int i = 0; i < packets.count(); i++) {
            anyFinished |= deliverCell(packets.get(i), tally);
        }
        if (anyFinished) {
            packets.removeFinished();
        }
    }

    private double gap(RandomStreams random) {
        return meanGap * random.arrivals().nextExponential();
    }

    private PacketsInProgress.Packet newPacket(RandomStreams random) {
        double ticket = random.arrivals().nextDouble() * (trunk.heavyFactor() + trunk.classes() - 1);
        int sender = ticket < trunk.heavyFactor()
                ? 0
                : Math.min(trunk.classes() - 1, 1 + (int) (ticket - trunk.heavyFactor()));
        PacketsInProgress.Packet packet = packets.add();
        packet.sender = sender;
        packet.link = assign(sender, random.decisions());
        packet.size = trunk.size().sample(random.arrivals());
        packet.seen = 0;
        packet.damaged = false;
        latestLink[sender] = packet.link;
        return packet;
    }

    private int assign(int sender, RandomGenerator random) {
        return switch (trunk.policy()) {
            case RANDOM -> random.nextInt(queues.length);
            case BY_CLASS -> sender % queues.length;
            case SHORTEST_QUEUE -> shortestQueue(random);
            case PAPER -> {
                // Idle links are the shortest, so a shortest queue that is not empty means that every link is busy.
                int shortest = shortestQueue(random);
                yield goneAt[sender] > slot && queues[shortest] > 0 ? latestLink[sender] : shortest;
            }
        };
    }

    private int shortestQueue(RandomGenerator random) {
        int least = Integer.MAX_VALUE;
        int ties = 0;
        for (int length : queues) {
            ties = length < least ? 1 : length == least ? ties + 1 : ties;
            least = Math.min(least, length);
        }
        int link = -1;
        for (int skipped = ties == 1 ? 0 : random.nextInt(ties); skipped >= 0; ) {
            skipped -= queues[++link] == least ? 1 : 0;
        }
        return link;
    }

    /** Returns whether it was the packet's last cell. */
    private boolean deliverCell(PacketsInProgress.Packet packet, Tally tally) {
        int group = packet.sender == 0 ? TrunkCounters.HEAVY : TrunkCounters.OTHERS;
        int ahead = queues[packet.link];
        if (ahead < trunk.capacity()) {
            queues[packet.link] = ahead + 1;
            goneAt[packet.sender] = Math.max(goneAt[packet.sender], slot + ahead + 1);
            tally.count(counters.admitted() + group);
            tally.add(counters.waited() + group, ahead);
        } else {
            tally.count(counters.dropped() + group);
            if (!packet.damaged) {
                packet.damaged = true;
                tally.count(counters.damaged() + group);
            }
        }
        boolean last = ++packet.seen == packet.size;
        if (last && !packet.damaged) {
            tally.count(counters.whole() + group);
        }
        return last;
    }

    @Override
    public void copyFrom(TrunkSimulator other, RandomStreams random) {
        System.arraycopy(other.queues, 0, queues, 0, queues.length);
        System.arraycopy(other.latestLink, 0, latestLink, 0, latestLink.length);
        System.arraycopy(other.goneAt, 0, goneAt, 0, goneAt.length);
        packets.copyFrom(other.packets, trunk.size(), random.arrivals());
        slot = other.slot;
        revealedUpTo = other.revealedUpTo;
        nextPacket = revealedUpTo + gap(random);
    }

    @Override
    public int closeness(int gauge) {
        return lossGauge.of(queues, packets, scratch);
    }
}
