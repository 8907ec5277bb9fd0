package dev.weir.buffers.link;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomStreams;
import dev.weir.toolkit.ArrivalClock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When the packets that do not react arrive, and with which priority.
 *
 * <p>A link that TCP keeps busy would hold for ever its first phase against periodic arrivals, which real clocks do not.
 * So beside TCP all arrivals are late by a jitter of up to one TCP packet's transmission, redrawn as the {@link ReturnPath}'s is.
 */
final class OtherTraffic {
    private final LinkSetup link;
    private final RandomStreams random;
    private final @Nullable ArrivalClock clock;
    private double nextWithoutJitter = Double.POSITIVE_INFINITY;
    private double jitter;

    OtherTraffic(LinkSetup link, RandomStreams random) {
        this.link = link;
        this.random = random;
        Arrivals arrivals = link.arrivals();
        clock = arrivals == null ? null : new ArrivalClock(arrivals, random.arrivals());
        if (clock != null) {
            nextWithoutJitter = clock.nextGap(random.arrivals());
        }
        redrawJitter();
    }

    /** Returns when the next packet arrives, or infinity if there is no such traffic. */
    double nextArrival() {
        return nextWithoutJitter + jitter;
    }

    /** Moves past the next packet, and returns its class. */
    int takeNext() {
        nextWithoutJitter += Objects.requireNonNull(clock).nextGap(random.arrivals());
        return random.arrivals().nextDouble() < link.highShare() ? LinkSetup.HIGH : LinkSetup.LOW;
    }

    void redrawJitter() {
        if (clock != null && link.flows() > 0) {
            jitter = link.tcpPacketTime() * random.service().nextDouble();
        }
    }
}
