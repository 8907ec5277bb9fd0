package dev.weir.buffers.link;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** One Reno sender with a first window of 20 packets, whose acknowledgements the tests write. */
class SenderTest {
    private static final double RTT = 0.1;

    private final Wire wire = new Wire();
    private final Sender sender = started(wire);

    private static final class Wire implements Sender.Host {
        final List<Long> sent = new ArrayList<>();
        double now;
        int cuts;

        @Override
        public double now() {
            return now;
        }

        @Override
        public void transmit(Sender from, long packet) {
            sent.add(packet);
        }

        @Override
        public void timerSet(Sender of) {}

        @Override
        public void windowCut(double from, double to) {
            cuts++;
        }
    }

    private static Sender started(Wire wire) {
        Sender sender = new Sender(wire, 0, Links.control("reno"), new RoundTrips(RTT, RTT, 0.2), 20, 0);
        for (int packet = 0; packet < 20; packet++) {
            sender.release();
        }
        assertThat(wire.sent).hasSize(20);
        wire.sent.clear();
        wire.now = RTT;
        return sender;
    }

    private void acknowledge(boolean marked, LongStream packets) {
        packets.forEach(packet -> sender.acknowledge(packet, wire.now - RTT, marked));
    }

    @Test
    void resendsAtTheThirdLaterPacketAndThenKeepsHalfTheWindowOut() {
        acknowledge(false, LongStream.of(1, 2));
        assertThat(wire.sent).containsExactly(20L, 21L);
        acknowledge(false, LongStream.of(3));
        assertThat(wire.sent).containsExactly(20L, 21L, 0L);
        assertClose("the window", sender.window(), 10);

        acknowledge(false, LongStream.rangeClosed(4, 12));
        assertThat(wire.sent).hasSize(3);
        acknowledge(false, LongStream.rangeClosed(13, 21));
        assertThat(wire.sent).hasSize(3 + 9);
    }

    @Test
    void cutsOnceForAllTheLossesAndMarksOfAWindow() {
        acknowledge(true, LongStream.range(0, 20).filter(packet -> packet % 5 != 2));
        assertThat(wire.cuts).isEqualTo(1);
        assertThat(wire.sent).contains(2L, 7L, 12L);

        acknowledge(true, LongStream.of(20));
        assertThat(wire.cuts).isEqualTo(2);
    }

    @Test
    void timeoutsBackOffAndHalveOnlyOnce() {
        // The first variation is half the round trip.
        double timeout = RTT + 4 * RTT / 2;
        assertClose("the first deadline", sender.timesOutAt(), timeout);
        for (int attempt = 1; attempt <= 10; attempt++) {
            wire.now = sender.timesOutAt();
            sender.timeOut();
            assertClose("the timeout", sender.timesOutAt() - wire.now, Math.min(60, timeout * Math.pow(2, attempt)));
        }
        assertThat(wire.sent).hasSize(10).containsOnly(0L);

        wire.now += RTT;
        acknowledge(false, LongStream.range(0, 9));
        assertClose("the end of slow start", sender.window(), 10);
        assertThat(sender.timesOutAt() - wire.now).isLessThan(2 * timeout);
        acknowledge(false, LongStream.range(9, 19));
        assertClose("a round trip later", sender.window(), 11);
    }
}
