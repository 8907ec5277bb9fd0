package dev.weir.traces.replay;

import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.WaitingRoom;
import dev.weir.traces.fit.Service;

/** The parameters of a replay, other than the file and how to read it. */
final class ReplayParameters {
    static final String BY_SIZE = "size";

    /** The default of serviceRate, in bytes a second. */
    static final double USUAL_RATE = 12e6 / Byte.SIZE;

    private static final int LARGEST_BLOCK = 100_000;
    private static final int LARGEST_ROOM = 1_000_000_000;

    static final Parameter<Double> SERVICE_RATE = Service.rateParameter()
            .help("The speed of the link or of each worker, such as 100Mbit/s; a bare number counts the file's sizes a"
                    + " second. Leave it out for a log of durations, and give servers.")
            .range(1e-9, 1e18)
            .slider(1, 1e10)
            .defaultValue("12Mbit/s")
            .build();
    static final Parameter<DiscardRule> SCHEME = Parameter.anyScheme("scheme", "Scheme")
            .help(
                    "Who enters the buffer and who is served next. Low priority is its realtime class, high priority its non-realtime one.")
            .space()
            .group("Buffer")
            .defaultValue("tail-drop")
            .build();
    static final Parameter<Integer> WAITING_ROOM = Parameter.integer("waitingRoom", "Waiting room")
            .help(
                    "Places to wait in, not counting those in service, or inf. With none given, the scheme's own size holds.")
            .counting("waiting place", "waiting places")
            .group("Buffer")
            .range(0, LARGEST_ROOM)
            .mayBeInfinite()
            .slider(0, 100)
            .waitingRoom(WaitingRoom.within(SCHEME).servedBy(Service.SERVERS))
            .absentAs("none")
            .defaultValue("none")
            .build();
    static final Parameter<String> BUFFER_UNIT = Parameter.option("bufferUnit", "Buffer unit", "packets", BY_SIZE)
            .help("What the scheme's capacity and thresholds count: packets, or the file's sizes. A capacity such as"
                    + " 30kB counts bytes by itself.")
            .group("Buffer")
            .advanced()
            .build();
    static final Parameter<RandomTime> PATIENCE = Parameter.time("patience", "Patience")
            .help("How long an item will wait for its service to start, or inf.")
            .group("Patience")
            .absentAs("inf")
            .defaultValue("inf")
            .build();
    static final Parameter<String> ON_EXPIRY = Parameter.option(
                    "onExpiry", "When patience ends", "leave", "skip", "serve")
            .help("With leave, the item frees its place at once. With skip, it is discarded when a worker reaches it."
                    + " With serve, it is served for nothing.")
            .group("Patience")
            .advanced()
            .build();
    static final Parameter<Double> WAIT_TARGET = Parameter.number("waitTarget", "Wait target")
            .help("The wait that serviceLevel is about.")
            .dimension(Dimension.TIME)
            .group("Patience")
            .range(0, 1e12)
            .absentAs("none")
            .defaultValue("none")
            .build();
    static final Parameter<Integer> BLOCK_SIZE = Parameter.integer("blockSize", "Block size")
            .help("A block is so many consecutive arrivals of one class.")
            .group("Blocks")
            .advanced()
            .range(1, LARGEST_BLOCK)
            .slider(1, 100)
            .defaultValue(10)
            .build();
    static final Parameter<Integer> TOLERATED = Parameter.integer("tolerated", "Tolerated losses")
            .help("A block is lost when it loses more than this many.")
            .group("Blocks")
            .advanced()
            .range(0, LARGEST_BLOCK)
            .cappedBy(BLOCK_SIZE)
            .slider(0, 10)
            .defaultValue(0)
            .build();

    private ReplayParameters() {}
}
