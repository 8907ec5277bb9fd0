package dev.weir.assignment;

import dev.weir.api.RandomSize;

/**
 * How near the links are to a loss, for splitting.
 *
 * <p>A queue grows only while two packets or more arrive together, so its length alone says little. Each packet in
 * progress is added to its link as the cells that it can be expected to bring on the way to an overflow, where long
 * packets are over-represented. For one link with a large buffer, the chance of a loss is exponential in that sum.
 *
 * <p>Under the policies that look at the queues, two packets share a link only once every link is busy. There the other
 * links count too, by their backlog and by how many are busy. The two weights were found by trial; they affect only
 * how long a run takes.
 */
final class LossGauge {
    /** In overload losses are common, and any reasonable weights will do. */
    private static final double HEAVIEST_LOAD = 0.95;

    private static final double WEIGHT_OF_OTHERS = 1.2;
    private static final double PACKETS_PER_BUSY_LINK = 0.75;

    private final double[] remainders;
    private final double weightOfOthers;
    private final double cellsPerBusyLink;

    LossGauge(TrunkParameters trunk) {
        RandomSize size = trunk.size();
        double load = Math.min(trunk.load(), HEAVIEST_LOAD);
        remainders = new SizeTransform(size).effectiveRemainders(load / size.mean());
        boolean coupled = trunk.links() > 1
                && (trunk.policy() == AssignmentPolicy.PAPER || trunk.policy() == AssignmentPolicy.SHORTEST_QUEUE);
        weightOfOthers = coupled ? WEIGHT_OF_OTHERS * load / Math.sqrt(trunk.links()) : 0;
        cellsPerBusyLink = coupled ? PACKETS_PER_BUSY_LINK * size.mean() : 0;
    }

    /** Returns the closeness, using an array as long as the queues for scratch. */
    int of(int[] queues, PacketsInProgress packets, double[] backlog) {
        int busy = 0;
        int longest = 0;
        for (int link = 0; link < queues.length; link++) {
            backlog[link] = queues[link];
            busy += Math.min(1, queues[link]);
            longest = Math.max(longest, queues[link]);
        }
        // Once packets do share a link, its loss is on the way even if the others fall idle again.
        int stage = longest > 1 ? queues.length + 1 : busy;
        for (int i = 0; i < packets.count(); i++) {
            PacketsInProgress.Packet packet = packets.get(i);
            backlog[packet.link] += remainders[Math.min(packet.seen, remainders.length - 1)];
        }
        double most = 0;
        double total = 0;
        for (double cells : backlog) {
            most = cells > most ? cells : most;
            total += cells;
        }
        return (int) (most + weightOfOthers * (total - most) + cellsPerBusyLink * stage);
    }
}
