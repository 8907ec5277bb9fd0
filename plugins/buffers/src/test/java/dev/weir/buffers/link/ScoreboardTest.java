package dev.weir.buffers.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
    /** The scoreboard keeps running totals. This holds them to the definitions in RFC 6675, worked out afresh each time. */
    @Test
    void agreesWithTheDefinitionsUnderLossAndReordering() {
        Random random = new Random(1);
        for (int run = 0; run < 30; run++) {
            Scoreboard scoreboard = new Scoreboard();
            ByDefinition expected = new ByDefinition();
            List<Long> onTheWay = new ArrayList<>();
            for (int event = 0; event < 400; event++) {
                int kind = random.nextInt(100);
                if (kind == 0) {
                    scoreboard.loseAll();
                    expected.timeOut();
                } else if (kind < 52 || onTheWay.isEmpty()) {
                    long packet = scoreboard.takeNext();
                    assertThat(packet).isEqualTo(expected.takeNext());
                    if (random.nextInt(10) > 0) {
                        onTheWay.add(packet);
                    }
                } else {
                    long packet = onTheWay.remove(kind < 90 ? 0 : random.nextInt(onTheWay.size()));
                    assertThat(scoreboard.acknowledge(packet)).isEqualTo(expected.arrived.add(packet));
                    scoreboard.findLosses();
                }
                assertThat(scoreboard.inNetwork()).isEqualTo(expected.pipe());
                assertThat(scoreboard.oldestMissing())
                        .isEqualTo(expected.missing().findFirst().orElse(expected.sent));
            }
        }
    }

    private static final class ByDefinition {
        final Set<Long> arrived = new HashSet<>();
        final Set<Long> resent = new HashSet<>();
        long sent;
        long sentAtTimeout;

        LongStream missing() {
            return LongStream.range(0, sent).filter(packet -> !arrived.contains(packet));
        }

        boolean isLost(long packet) {
            return packet < sentAtTimeout
                    || LongStream.range(packet, sent)
                                    .filter(arrived::contains)
                                    .limit(3)
                                    .count()
                            == 3;
        }

        long pipe() {
            return missing()
                    .map(packet -> (isLost(packet) ? 0 : 1) + (resent.contains(packet) ? 1 : 0))
                    .sum();
        }

        long takeNext() {
            long packet = missing()
                    .filter(missing -> isLost(missing) && !resent.contains(missing))
                    .findFirst()
                    .orElse(sent);
            if (packet == sent) {
                sent++;
            } else {
                resent.add(packet);
            }
            return packet;
        }

        void timeOut() {
            sentAtTimeout = sent;
            resent.clear();
        }
    }
}
