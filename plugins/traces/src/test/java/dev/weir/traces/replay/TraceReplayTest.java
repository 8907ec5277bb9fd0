package dev.weir.traces.replay;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceReplayTest extends ModelContract {
    @TempDir
    Path folder;

    TraceReplayTest() {
        super(TraceReplay.ID);
    }

    private Result replay(CharSequence rows, String assignments) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(folder, "log", ""),
                "time,size,class\n" + rows.toString().replace(' ', '\n'));
        return Studies.solve(Studies.study(TraceReplay.ID, assignments).set("trace", file.toString()));
    }

    private static double[] values(Series series) {
        return IntStream.range(0, series.size()).mapToDouble(series::y).toArray();
    }

    @Test
    void followsASmallCaseWorkedOutInFull() throws IOException {
        Result result =
                replay("0,2,0 1,2,0 1.5,1,0 2,1,0 9,1,0", "serviceRate=1 scheme=tail-drop(capacity=2) blockSize=2");
        assertThat(result.number("lost")).isEqualTo(1);
        assertClose("meanWait", result.number("meanWait"), 0.75);
        assertThat(result.number("waitP50")).isZero();
        assertThat(result.number("waitP95")).isEqualTo(2);
        assertThat(values(result.series("occupancy"))).containsExactly(0.4, 0.3, 0.3);
        assertThat(values(result.series("blockDistributionLow"))).containsExactly(0.5, 0.5, 0);
        assertThat(values(result.series("lossesOverTime"))).containsExactly(1, 0);
        assertThat(values(result.series("occupancyOverTime"))).containsExactly(2, 1);
        assertClose("throughput", result.number("throughput"), 0.4);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1", "0.3, 3", "700, 7000"})
    void aDepartureComesBeforeAnArrivalAtTheSameInstant(String size, String rate) throws IOException {
        String rows = IntStream.range(0, 20_000)
                .mapToObj(i -> (1_700_000_000 + i / 10) + "." + i % 10 + "," + size + ",0")
                .collect(joining(" "));
        assertThat(replay(rows, "scheme=tail-drop(capacity=1) serviceRate=" + rate)
                        .number("lost"))
                .isZero();
        Result neverIdle =
                replay("1700000000," + size + ",0 " + rows, "scheme=tail-drop(capacity=2) serviceRate=" + rate);
        assertThat(neverIdle.number("lost")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"packets, 40", "size, 9000"})
    void matchesAReplayInWholeNumbers(String unit, int capacity) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder();
        Deque<long[]> present = new ArrayDeque<>();
        long now = 0;
        long lost = 0;
        long waited = 0;
        int count = 20_000;
        for (int i = 0; i < count; i++) {
            now += 100L * random.nextInt(12);
            long size = 100L * (1 + random.nextInt(10));
            rows.append(now)
                    .append(',')
                    .append(size)
                    .append(',')
                    .append(random.nextInt(2))
                    .append(' ');
            while (!present.isEmpty() && present.getFirst()[0] <= now) {
                present.removeFirst();
            }
            long space = unit.equals("size") ? size : 1;
            if (present.stream().mapToLong(item -> item[1]).sum() + space > capacity) {
                lost++;
            } else {
                long start = present.isEmpty() ? now : present.getLast()[0];
                waited += start - now;
                present.addLast(new long[] {start + size, space});
            }
        }
        Result result = replay(
                rows,
                "timeUnit=us serviceRate=8Mbit/s bufferUnit=" + unit + " scheme=tail-drop(capacity=" + capacity + ")");
        assertThat(result.number("lost")).isPositive().isEqualTo((double) lost);
        assertClose("meanWait", result.number("meanWait"), (double) waited / 1e6 / (double) (count - lost));
    }

    /** Asking for the occupancy too takes the event loop. The last three schemes must never take the short cut. */
    @Test
    void theShortCutForTailDropGivesWhatTheEventLoopGives() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("time_us,size,class\n");
        long now = 0;
        for (int i = 0; i < TailDropReplay.FEWEST_ARRIVALS; i++) {
            now += 100L * random.nextInt(12);
            rows.append(now + "," + 100 * random.nextInt(11) + "," + random.nextInt(2) + "\n");
        }
        Path file = Files.writeString(folder.resolve("long.csv"), rows);
        String measures = "lossHigh,lossLow,sizeLoss,meanWait,meanSojourn,waitProbability,serviceLevel,blockLossLow";
        for (String system : List.of(
                "serviceRate=1e6 scheme=tail-drop(capacity=9)",
                "serviceRate=2.5e5 servers=4 waitingRoom=3",
                "serviceRate=1e6 scheme=pbs(capacity=9,threshold=8)",
                "serviceRate=1e6 scheme=push-out(capacity=9)",
                "serviceRate=1e6 scheme=priority(capacity=9)")) {
            Supplier<Study.Builder> study = () ->
                    Studies.study(TraceReplay.ID, system + " waitTarget=1.2ms").set("trace", file.toString());
            Result quick = Studies.solve(study.get().measures(measures.split(",")));
            Result full = Studies.solve(study.get().measures((measures + ",occupancy").split(",")));
            quick.measures()
                    .keySet()
                    .forEach(name -> assertClose(name + " at " + system, quick.number(name), full.number(name)));
        }
    }

    @Test
    void priorityChoosesTheNextItemAndInterruptsNone() throws IOException {
        Result result =
                replay("0,10,1 1,4,1 2,1,0", "serviceRate=1 scheme=sq(realtimeCapacity=2,nonRealtimeCapacity=2)");
        assertClose("meanWait", result.number("meanWait"), (0 + 8 + 10) / 3.0);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("low priority is served first"));
    }

    @Test
    void anEndlessBufferOfBytesIsRefusedRatherThanFullAtTwoGigabytes() {
        assertThatThrownBy(() -> replay(
                        "0,1e9,0 1,1e9,0 2,1e9,0", "serviceRate=1 bufferUnit=size scheme=tail-drop(capacity=inf)"))
                .hasMessageStartingWith("scheme: has no limit, and would hold over 2.1 GB");
    }

    @Test
    void pushOutEvictsUntilTheArrivalFitsEvenFromService() throws IOException {
        Result result =
                replay("0,4,0 1,4,0 2,9,1", "serviceRate=1 bufferUnit=size scheme=push-out(capacity=10) blockSize=2");
        assertThat(result.number("lossLow")).isEqualTo(1);
        assertThat(result.number("lossHigh")).isZero();
        assertClose("meanSojourn", result.number("meanSojourn"), 9);
        assertThat(values(result.series("blockDistributionLow"))).containsExactly(0, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tail-drop(capacity=5)", "pbs(capacity=8,threshold=4)"})
    void thePoissonPredictionHoldsForPoissonTraffic(String scheme) {
        Result result = Studies.solve(TraceReplay.ID, "trace=steady-link scheme=" + scheme);
        assertClose("poissonLoss", result.number("poissonLoss"), result.number("loss"), 0.1);
    }

    @Test
    void onlyTheMmppPredictionHoldsForBursts() {
        Result result = Studies.solve(TraceReplay.ID, "");
        assertThat(result.number("mmppLoss") / result.number("loss")).isBetween(0.5, 2.0);
        assertThat(result.number("poissonLoss") / result.number("loss")).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scheme=push-out(capacity=20)", "bufferUnit=size"})
    void predictionsAreUndefinedWhereTheyDoNotApply(String setting) {
        assertThat(Studies.solve(TraceReplay.ID, setting).measures().get("mmppLoss"))
                .isInstanceOf(Value.Undefined.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5,0,0", "5,0,0 6,0,1", "5,3,0 5,3,0"})
    void degenerateTracesLoseNothing(String rows) throws IOException {
        assertThat(replay(rows, "").number("loss")).isZero();
    }
}
