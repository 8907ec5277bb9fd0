package dev.weir.buffers.link;

import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.api.WindowRule;
import dev.weir.toolkit.ConstantTime;
import dev.weir.toolkit.Phases;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.Traffic;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A link's checked parameters, in seconds and bytes; see {@link LinkParameters}.
 *
 * @param arrivals the other traffic, which does not react; null if there is none
 * @param otherRate its packets a second
 */
record LinkSetup(
        double rate,
        DiscardRule scheme,
        boolean countsBytes,
        int flows,
        WindowRule control,
        double rtt,
        boolean ecn,
        double minTimeout,
        @Nullable Arrivals arrivals,
        double otherRate,
        int packetSize,
        double highShare) {
    static final int TCP_BYTES = 1500;
    static final int LOW = 0;
    static final int HIGH = 1;

    /** The most packets in the buffer, and the most on the path. Each takes memory in each of the engine's runs. */
    static final int MOST_PACKETS = 1_000_000;

    /** Only a run's starting point rests on this: other traffic that fills the link still leaves TCP something. */
    private static final double LEAST_SHARE_FOR_TCP = 0.05;

    double tcpPacketTime() {
        return TCP_BYTES / rate;
    }

    double otherPacketTime() {
        return packetSize / rate;
    }

    /** Returns the share of the link that the other traffic asks for. */
    double otherLoad() {
        return otherRate * otherPacketTime();
    }

    /** Returns the time between TCP packets that fill what the other traffic leaves. */
    double tcpPace() {
        return tcpPacketTime() / tcpShare();
    }

    /** Returns the time to send a packet, averaged over the expected mix of the two sizes. */
    double meanPacketTime() {
        return flows == 0 ? otherPacketTime() : (tcpShare() + otherLoad()) / (1 / tcpPace() + otherRate);
    }

    /** Returns the bytes that keep the link busy for one round trip. */
    double bandwidthDelayProduct() {
        return rate * rtt;
    }

    /** Returns how many packets the buffer holds, of TCP's size if there are flows; perhaps infinity. */
    double places() {
        if (scheme.capacity() == Parameter.UNBOUNDED) {
            return Double.POSITIVE_INFINITY;
        }
        return (double) scheme.capacity() / (!countsBytes ? 1 : flows > 0 ? TCP_BYTES : packetSize);
    }

    /** Returns the TCP packets that fill both the path and the buffer. */
    double mostInFlight() {
        return rtt / tcpPace() + places();
    }

    /** Returns the time over which the other traffic repeats, or stays in its slowest phase; 0 if it has no such rhythm. */
    double otherPeriod() {
        Arrivals pattern = arrivals;
        if (pattern == null || pattern.shape() == Arrivals.Shape.RENEWAL) {
            return 0;
        }
        if (pattern.shape() == Arrivals.Shape.PERIODIC) {
            return pattern.cycle().every();
        }
        return IntStream.range(0, pattern.phases())
                .mapToDouble(phase -> 1 / Phases.leavingRate(pattern, phase))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Says whether the other traffic may come at fixed gaps. */
    boolean hasRegularTraffic() {
        return arrivals != null && arrivals.shape() != Arrivals.Shape.MODULATED;
    }

    boolean carries(int trafficClass) {
        return trafficClass == HIGH ? arrivals != null && highShare > 0 : flows > 0 || highShare < 1;
    }

    boolean carriesBothClasses() {
        return carries(LOW) && carries(HIGH);
    }

    /** Returns the size of the packets, unless they differ. */
    OptionalInt bytesOfEveryPacket() {
        if (arrivals == null) {
            return OptionalInt.of(TCP_BYTES);
        }
        return flows == 0 || packetSize == TCP_BYTES ? OptionalInt.of(packetSize) : OptionalInt.empty();
    }

    BufferLayout layout() {
        return BufferLayout.of(scheme, meanPacketTime()).countingBytes(countsBytes);
    }

    /** Returns the other traffic, which there must be, as the toolkit's simulator takes it. */
    Traffic otherTraffic() {
        return Traffic.of(Objects.requireNonNull(arrivals), new ConstantTime(otherPacketTime()))
                .withHighShare(highShare)
                .withBytes(packetSize);
    }

    private double tcpShare() {
        return Math.max(LEAST_SHARE_FOR_TCP, 1 - otherLoad());
    }
}
