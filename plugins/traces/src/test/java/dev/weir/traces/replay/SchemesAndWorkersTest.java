package dev.weir.traces.replay;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays under schemes with a memory, and of request logs through workers. */
class SchemesAndWorkersTest {
    @TempDir
    Path folder;

    private Study.Builder study(String table, String assignments) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "log", ".csv"), table.replace(' ', '\n'));
        return Studies.study(TraceReplay.ID, assignments).set("trace", file.toString());
    }

    private Result replay(String table, String assignments) throws IOException {
        return Studies.solve(study(table, assignments));
    }

    /**
     * The values, good to 1%, come from a separate replay of the RFCs, which matches ns-3 3.37 packet for packet once
     * ns-3's departures from them are switched on.
     */
    @ParameterizedTest
    @CsvSource({
        "a, codel(capacity=1001), 283, 0.06389161137273, 0.200280866",
        "a, codel(capacity=101), 548, 0.05241164313333, 0.111574557",
        "a, fq-codel(capacity=1001), 283, 0.06063517984938, 0.229017622",
        "b, codel(capacity=1001), 244, 0.1068250527779, 0.3246828639999",
        "b, codel(capacity=101), 933, 0.04627741513754, 0.090162823",
        "b, fq-codel(capacity=1001), 256, 0.1011302912099, 0.4747318889999"
    })
    void matchesASeparateReplayOfTheRfcs(String file, String scheme, int lost, double meanWait, double waitP99)
            throws URISyntaxException {
        Path trace = Path.of(requireNonNull(getClass().getResource("/replay/flows-" + file + ".csv.gz"))
                .toURI());
        Result result = Studies.solve(Studies.study(TraceReplay.ID, "serviceRate=10Mbit/s scheme=" + scheme)
                .set("trace", trace.toString()));
        assertClose("lost", result.number("lost"), lost, 0.01);
        assertClose("meanWait", result.number("meanWait"), meanWait, 0.01);
        assertClose("waitP99", result.number("waitP99"), waitP99, 0.01);
        assertThat(result.number("droppedDelay")).isPositive();
        assertClose("by reason", result.number("droppedDelay") + result.number("droppedFull"), result.number("loss"));
    }

    @ParameterizedTest
    @CsvSource({
        "tail-drop(capacity=2), droppedFull",
        "'pbs(capacity=9,threshold=2)', droppedEarly",
        "drop-oldest(capacity=2), droppedEvicted"
    })
    void dropsAreCountedByReason(String scheme, String reason) throws IOException {
        Result result = replay("time,size 0,9 1,9 2,9 3,9", "serviceRate=1 scheme=" + scheme);
        assertThat(result.number(reason)).isEqualTo(0.5).isEqualTo(result.number("rejected"));
    }

    @Test
    void packetsOfSendersThatSpeakEcnAreMarked() throws IOException {
        Result result =
                replay("time,size,ecn 0,9,1 1,9,1 2,9,1 3,9,0 4,9,1", "serviceRate=1 scheme=mark-above(threshold=1)");
        assertThat(result.number("marked")).isEqualTo(0.4).isEqualTo(result.number("markedEarly"));
    }

    @ParameterizedTest
    @CsvSource({"tail-drop", "codel"})
    void aCapacityWithADataUnitCountsBytes(String scheme) throws IOException {
        Result withUnit = Studies.solve(TraceReplay.ID, "scheme=" + scheme + "(capacity=9kB)");
        Result bare = Studies.solve(TraceReplay.ID, "bufferUnit=size scheme=" + scheme + "(capacity=9000)");
        assertThat(withUnit.number("lost")).isPositive().isEqualTo(bare.number("lost"));
        assertThat(withUnit.number("peakOccupancy")).isBetween(8000.0, 9000.0);
        assertThatThrownBy(() -> replay("time,duration 0,1 1,1", "scheme=" + scheme + "(capacity=9kB)"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no sizes in bytes");
    }

    /** The second request gives up at 3, the third finds the one place taken unless it has left, and the fourth waits. */
    @ParameterizedTest
    @CsvSource({"leave, 0, 0.25, 0.25, 1", "skip, 0.25, 0.25, 0.5, 0", "serve, 0.25, 0.5, 0.25, 0"})
    void patienceHasThreeOutcomes(String onExpiry, double rejected, double abandoned, double level, double meanWait)
            throws IOException {
        Result result = replay(
                "time,duration 0,6 1,4 4,2 7,1", "waitingRoom=1 patience=2s waitTarget=0.5s onExpiry=" + onExpiry);
        assertThat(result.number("rejected")).isEqualTo(rejected);
        assertThat(result.number("abandoned")).isEqualTo(abandoned);
        assertThat(result.number("loss")).isEqualTo(rejected + abandoned);
        assertThat(result.number("serviceLevel")).isEqualTo(level);
        assertClose("meanWait", result.number("meanWait"), meanWait);
    }

    @Test
    void findsTheFewestWorkersInAFewReplays() throws IOException {
        Random random = new Random(1);
        int count = 10_000;
        long[] times = new long[count];
        long[] durations = new long[count];
        StringBuilder table = new StringBuilder("time_ms,bytes,duration_ms");
        for (int i = 0; i < count; i++) {
            times[i] = (i == 0 ? 0 : times[i - 1]) + random.nextInt(20);
            durations[i] = random.nextInt(6000);
            table.append(' ').append(times[i]).append(",512,").append(durations[i]);
        }
        int fewest = 250;
        while (startedInTime(times, durations, fewest) < 0.8 * count) {
            fewest++;
        }
        Result result = Studies.solve(study(table.toString(), "waitingRoom=inf patience=1s waitTarget=20ms")
                .minimise("servers")
                .require("serviceLevel>=80%"));
        assertThat(((Number) requireNonNull(result.parameters().get("servers"))).intValue())
                .isEqualTo(fewest)
                .isGreaterThan(250);
        assertClose("serviceLevel", result.number("serviceLevel"), startedInTime(times, durations, fewest) / count);
        assertThat(result.search().orElseThrow().evaluations()).isLessThan(30);
        assertThat(result.leads()).isEmpty();
    }

    /** Counts those who start within 20 ms, when each goes to the first free worker unless that takes over 1 s. */
    private static double startedInTime(long[] times, long[] durations, int workers) {
        PriorityQueue<Long> freeAt = new PriorityQueue<>(Collections.nCopies(workers, 0L));
        int inTime = 0;
        for (int i = 0; i < times.length; i++) {
            long wait = Math.max(0, freeAt.element() - times[i]);
            if (wait <= 1000) {
                freeAt.remove();
                freeAt.add(times[i] + wait + durations[i]);
                inTime += wait <= 20 ? 1 : 0;
            }
        }
        return inTime;
    }

    @Test
    void workersShareTheLoad() throws IOException {
        Result result = replay("time,duration 0,4 0,2 1,2", "servers=2");
        assertClose("utilisation", result.number("utilisation"), 1);
        assertClose("meanWait", result.number("meanWait"), 1 / 3.0);
        assertClose("sojournP50", result.number("sojournP50"), 3);
        assertClose("load", result.number("load"), 2 * 8 / 3.0 / 2);
    }

    @Test
    void aStudyOfTheReleaseKeepsItsDefaultsAndIsToldOfThem() throws IOException {
        Result result = replay("time,duration" + " 0,3".repeat(30), "");
        assertThat(result.number("lost")).isEqualTo(10);
        assertClose("meanWait", result.number("meanWait"), 9.5 * 3 / 1.5e6);
        assertThat(result.leads().get(0)).contains("set servers");
    }

    @Test
    void workersBeyondTheSchemesOwnSizeGetAWarning() throws IOException {
        assertThat(replay("time,duration" + " 0,3".repeat(30), "servers=25").warnings())
                .anyMatch(warning -> warning.contains("Set waitingRoom"));
    }

    @ParameterizedTest
    @CsvSource({"8000bit/s", "8kbps", "1kB/s", "0.008Mbit/s", "1e-6GB/s", "8e-9Tbps", "1000B/s", "1000", "16/2kbit/s"})
    void everySpellingOfTheSpeedKeepsItsValue(String speed) throws IOException {
        assertClose(
                "load", replay("time,size 0,500 1,500", "serviceRate=" + speed).number("load"), 0.5);
    }
}
