package dev.weir.engine.internal.simulation;

import static java.util.Objects.requireNonNull;

import dev.weir.engine.Catalog;
import dev.weir.engine.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends batches of replications to the workers, each with the next seed. */
final class Runner {
    private final Catalog catalog;
    private final Workers workers;
    private final SimulationSource source;
    private final long seed;
    private long started;

    Runner(Catalog catalog, Workers workers, SimulationSource source, long seed) {
        this.catalog = catalog;
        this.workers = workers;
        this.source = source;
        this.seed = seed;
    }

    /**
     * Runs a batch.
     *
     * @param inOrder hears of each replication as soon as it and all before it have ended, whichever threads ran them
     */
    List<Replication.Counts> run(
            int count,
            long warmUp,
            long length,
            @Nullable SplitPlan plan,
            boolean keepsEarly,
            Consumer<Replication.Counts> inOrder) {
        // Longer runs give narrower intervals, in which a smaller trace of the start would show.
        long discarded = Math.max(warmUp, length / 32);
        List<Replication> tasks = new ArrayList<>();
        for (int place = 0; place < count; place++) {
            tasks.add(new Replication(
                    source, Streams.derive(seed, started++), discarded, length, plan, keepsEarly, place));
        }
        Map<Integer, Replication.Counts> ended = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        Consumer<Replication.Counts> hear = counts -> {
            synchronized (ended) {
                ended.put(counts.place(), counts);
                while (ended.containsKey(next.get())) {
                    inOrder.accept(requireNonNull(ended.get(next.getAndIncrement())));
                }
            }
        };
        List<Replication.Counts> all = workers.run(catalog, tasks, hear);
        all.forEach(hear);
        return all;
    }
}
