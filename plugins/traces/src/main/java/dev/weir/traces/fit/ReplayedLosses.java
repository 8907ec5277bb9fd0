package dev.weir.traces.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What tail drop loses of a workload, found by playing it. */
final class ReplayedLosses implements LossCurve {
    /** The most items that may wait, which bounds the memory. */
    static final int MOST_WAITING = 1 << 21;

    private static final int MOST_PLACES_IN_A_PASS = 2 * MOST_WAITING;

    private final Workload workload;
    private final int servers;
    private final int largest;
    private final double lossAtLargest;

    /** Plays the workload once, to find the buffer that loses nothing. */
    ReplayedLosses(Workload workload, int servers) {
        this.workload = workload;
        this.servers = servers;
        TailDropQueue ample = new TailDropQueue(servers, (int) Math.min(workload.count(), MOST_WAITING));
        workload.player().accept(ample::arrive);
        largest = servers + ample.mostWaiting();
        lossAtLargest = loss(ample);
    }

    /** Returns the buffer that loses nothing, unless that needs more than {@link #MOST_WAITING} places to wait in. */
    int largest() {
        return largest;
    }

    /** Returns a search of this curve; see {@link BufferSearch#BufferSearch}. */
    BufferSearch search(int lookBelow) {
        return new BufferSearch(this, servers, largest, lookBelow).knowing(largest, lossAtLargest);
    }

    @Override
    public double[] at(int... capacities) {
        double[] losses = new double[capacities.length];
        Arrays.fill(losses, lossAtLargest);
        int[] open = IntStream.range(0, capacities.length)
                .filter(i -> capacities[i] < largest)
                .toArray();
        int perPass = Math.max(1, MOST_PLACES_IN_A_PASS / largest);
        for (int first = 0; first < open.length; first += perPass) {
            TailDropQueue[] queues = Arrays.stream(open, first, Math.min(open.length, first + perPass))
                    .mapToObj(i -> new TailDropQueue(servers, capacities[i] - servers))
                    .toArray(TailDropQueue[]::new);
            workload.player().accept((tick, service) -> {
                for (TailDropQueue queue : queues) {
                    queue.arrive(tick, service);
                }
            });
            for (int i = 0; i < queues.length; i++) {
                losses[open[first + i]] = loss(queues[i]);
            }
        }
        return losses;
    }

    private double loss(TailDropQueue queue) {
        return (double) queue.lost() / (double) workload.count();
    }
}
