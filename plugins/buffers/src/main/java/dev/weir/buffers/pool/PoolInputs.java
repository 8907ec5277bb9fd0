package dev.weir.buffers.pool;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.WaitingRoom;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.toolkit.markov.ServerPool;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The parameters of {@link Pool}. Their defaults are bare numbers, so that a study may keep its own unit of time. */
final class PoolInputs {
    private static final int MOST = 1_000_000;

    static final Parameter<Arrivals> ARRIVALS = Parameter.anyArrivals("arrivals", "Arrivals")
            .help("How often items arrive, such as 500/s, counting those that are lost.")
            .group("Traffic")
            .defaultValue("0.8")
            .build();
    static final Parameter<Double> HIGH_SHARE = Parameter.number("highShare", "High-priority share")
            .help(
                    "The chance that an item has high priority. It matters only under a scheme that tells the classes apart.")
            .group("Traffic")
            .advanced()
            .range(0, 1)
            .slider(0, 1)
            .defaultValue(0)
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help("The time for which an item holds a server.")
            .group("Servers")
            .defaultValue("exp(mean=1)")
            .build();
    static final Parameter<Integer> SERVERS = Parameter.integer("servers", "Servers")
            .help("How many items are served at once: workers, threads, connections or agents.")
            .group("Servers")
            .counting("server", "servers")
            .range(1, MOST)
            .slider(1, 64)
            .defaultValue(1)
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.anyScheme("scheme", "Scheme")
            .help("Who is dropped, and who is served next. Sizes that are left out follow from the waiting room.")
            .group("Queue")
            .defaultValue("tail-drop")
            .build();
    static final Parameter<Integer> WAITING_ROOM = Parameter.integer("waitingRoom", "Waiting room")
            .help("How many items can wait, not counting those in service; inf for no limit.")
            .group("Queue")
            .counting("place", "places")
            .waitingRoom(WaitingRoom.within(SCHEME).servedBy(SERVERS))
            .range(0, MOST)
            .mayBeInfinite()
            .slider(0, 100)
            .defaultValue(20)
            .build();
    static final Parameter<RandomTime> PATIENCE = Parameter.time("patience", "Patience")
            .help("How long an item will wait for its service to start, such as a client's timeout.")
            .group("Timeouts")
            .absentAs("inf")
            .defaultValue("inf")
            .build();
    static final Parameter<String> ON_EXPIRY = Parameter.option(
                    "onExpiry", "When patience runs out", "leave", "skip", "serve")
            .help("With leave, the item frees its place at once. With skip it keeps its place, and is discarded when a"
                    + " server reaches it. With serve it is served for nothing.")
            .group("Timeouts")
            .advanced()
            .build();
    static final Parameter<Double> WAIT_TARGET = Parameter.number("waitTarget", "Wait target")
            .help("The wait that the service level is about.")
            .group("Timeouts")
            .dimension(Dimension.TIME)
            .range(0, 1e30)
            .slider(0, 10)
            .absentAs("none")
            .defaultValue("none")
            .build();

    private PoolInputs() {}

    static ServerPool read(Arguments arguments) {
        DiscardRule rule = arguments.get(SCHEME);
        int servers = arguments.get(SERVERS);
        // Where nobody can wait, nobody can give up, and leaving the patience out lets more be solved exactly.
        boolean givesUp = arguments.has(PATIENCE) && rule.capacity() > servers;
        return new ServerPool(
                arguments.get(ARRIVALS),
                arguments.get(HIGH_SHARE),
                arguments.get(SERVICE),
                servers,
                rule,
                givesUp ? Optional.of(arguments.get(PATIENCE)) : Optional.empty(),
                Expiry.valueOf(arguments.get(ON_EXPIRY).toUpperCase(Locale.ROOT)),
                arguments.has(WAIT_TARGET) ? OptionalDouble.of(arguments.get(WAIT_TARGET)) : OptionalDouble.empty());
    }
}
