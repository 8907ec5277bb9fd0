package dev.weir.traces.fit;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The buffers that a fit gives, held against {@code trace-replay}, which runs on the event loop instead. */
class BufferSizingTest {
    private static final int COUNT = 20_000;

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    /** The bytes a second of the last trace written. */
    private double offered;

    private String trace(String kind) throws IOException {
        IntToDoubleFunction runs = i -> i % 1000 < 100 ? 1500 : 64;
        IntToDoubleFunction mixed = i -> 1 + random.nextInt(1500);
        return switch (kind) {
            case "even runs" -> write(i -> 1e-3, runs);
            case "random runs" -> write(i -> 1e-3 * random.nextExponential(), runs);
            case "spells of large packets" -> write(i -> 1e-3 * random.nextExponential(), spells());
            case "constant" -> write(i -> 0.02, i -> 200);
            case "frames" -> write(i -> i % 20 == 0 ? 0.0381 : 1e-4, i -> 1200);
            case "jitter" -> write(i -> 0.01 + 0.02 * random.nextDouble(), mixed);
            case "poisson" -> write(i -> 1e-3 * random.nextExponential(), mixed);
            case "trains" -> write(i -> (random.nextInt(30) == 0 ? 0.1 : 1e-3) * random.nextExponential(), mixed);
            default -> throw new IllegalArgumentException(kind);
        };
    }

    private IntToDoubleFunction spells() {
        boolean[] large = {false};
        return i -> {
            large[0] ^= random.nextInt(large[0] ? 30 : 200) == 0;
            return large[0] ? 1500 : 64;
        };
    }

    private String write(IntToDoubleFunction gap, IntToDoubleFunction size) throws IOException {
        StringBuilder rows = new StringBuilder("time_ns,size\n");
        long now = 0;
        long bytes = 0;
        for (int i = 0; i < COUNT; i++) {
            now += Math.round(1e9 * gap.applyAsDouble(i));
            long length = (long) size.applyAsDouble(i);
            bytes += length;
            rows.append(now).append(',').append(length).append('\n');
        }
        offered = 1e9 * (double) bytes / (double) now;
        return Files.writeString(folder.resolve("trace.csv"), rows).toString();
    }

    private static Study.Builder study(String model, String trace, String assignments) {
        return Studies.study(model, assignments).set("trace", trace);
    }

    private static Result fit(String trace, String assignments) {
        return Studies.solve(study(TrafficFit.ID, trace, assignments));
    }

    private static double replayedLoss(String trace, String link, int capacity) {
        return Studies.solve(study("trace-replay", trace, link + " scheme=tail-drop(capacity=" + capacity + ")")
                        .measures("loss"))
                .number("loss");
    }

    private static String recommended(Result result) {
        return requireNonNull(result.suggestions().get("fitArrivals"));
    }

    @ParameterizedTest
    @CsvSource({
        "even runs, 1, periodic",
        "random runs, 1, periodic",
        "spells of large packets, 1, mmpp",
        "constant, 1, periodic(every=0.02s)",
        "frames, 1, 'periodic(every=0.04s,burst=20,spacing=0.0001s)'",
        "jitter, 1, renewal",
        "poisson, 1, poisson",
        "poisson, 4, poisson",
        "trains, 1, ''"
    })
    void noFitIsTooSmallInSilenceAndTheRecommendedOneIsClose(String kind, int servers, String pattern)
            throws IOException {
        String trace = trace(kind);
        for (double load : new double[] {0.3, 0.6, 0.85}) {
            String link = "servers=" + servers + " serviceRate=" + offered / load / servers;
            Result result = fit(trace, link + " lossTarget=0.1%");
            int replayed = (int) result.number("replayBuffer");
            assertThat(replayedLoss(trace, link, replayed)).isLessThanOrEqualTo(1e-3);
            if (replayed > servers) {
                assertThat(replayedLoss(trace, link, replayed - 1)).isGreaterThan(1e-3);
            }
            assertThat(result.number("buffer")).isEqualTo(replayed);
            if (Math.min(result.number("fitBuffer"), result.number("mmppBuffer")) < replayed) {
                assertThat(result.warnings())
                        .anyMatch(warning ->
                                warning.matches(".*replay needs.* " + Wording.number(replayed) + " for 0.1%.*"));
            }
            assertThat(result.number("fitBuffer")).as("at load %s", load).isBetween(0.75 * replayed, 2.0 * replayed);
            assertThat(recommended(result)).as("at load %s", load).startsWith(pattern);
        }
    }

    @Test
    void runsOfSizesAreSeenThoughTheCountsHideThem() throws IOException {
        String trace = trace("even runs");
        // The 100 large packets take 400 ms to send, and the small ones of 100 to 400 ms are then all present.
        Result result = fit(trace, "serviceRate=3Mbit/s");
        assertThat(result.leads())
                .containsExactly("At 3 Mbit/s this traffic needs a buffer of 301 packets to lose nothing.");
        assertThat(replayedLoss(trace, "serviceRate=3Mbit/s", 301)).isZero();
        assertThat(replayedLoss(trace, "serviceRate=3Mbit/s", 300)).isPositive();
        assertThat(result.number("fitBuffer")).isBetween(301.0, 330.0);
        assertThat(result.number("mmppBuffer")).isLessThan(50);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("301 for no loss"));
    }

    @Test
    void aDepartureAtTheInstantOfAnArrivalMakesRoom() throws IOException {
        assertThat(fit(trace("constant"), "serviceRate=10000").number("buffer")).isEqualTo(1);
    }

    @Test
    void aRareLossIsCalledAnExtrapolationAndIsNeverBelowTheReplay() {
        Result result = fit("bursty-link", "serviceRate=12Mbit/s lossTarget=1e-9");
        assertThat(result.leads()).singleElement().asString().contains("extrapolation", "0.005%");
        assertThat(result.number("buffer"))
                .isEqualTo(result.number("fitBuffer"))
                .isGreaterThan(result.number("replayBuffer"));
        assertClose("resolvableLoss", result.number("resolvableLoss"), 1.0 / 20_000);
    }

    @Test
    void anOverloadGetsTheReplaysBufferAndNoFit() {
        Result result = fit("bursty-link", "serviceRate=5Mbit/s");
        assertThat(result.number("buffer")).isEqualTo(result.number("replayBuffer"));
        assertThat(result.measures().get("fitBuffer")).isInstanceOf(Value.Undefined.class);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("grows with the length"));
        assertThat(fit("bursty-link", "serviceRate=5Mbit/s lossTarget=1e-9")
                        .measures()
                        .get("buffer"))
                .isInstanceOf(Value.Undefined.class);
    }

    @Test
    void aLogOfDurationsIsSizedForItsWorkers() throws IOException {
        // Five requests come at once every 10 s, and take 2 s each.
        StringBuilder rows = new StringBuilder("time,bytes,duration\n");
        for (int i = 0; i < 500; i++) {
            rows.append(10 * (i / 5)).append(",512,2\n");
        }
        String log = Files.writeString(folder.resolve("log.csv"), rows).toString();
        Result result = fit(log, "servers=2");
        assertThat(result.leads())
                .containsExactly(
                        "With 2 workers this traffic needs a buffer of 5 requests (3 of them waiting) to lose nothing.");
        assertThat(result.suggestions())
                .containsEntry("fitArrivals", "periodic(every=10s,burst=5,spacing=0s)")
                .containsEntry("fitService", "2s");
        Study replay = Studies.engine()
                .run(study(TrafficFit.ID, log, "servers=2").build())
                .suggestedStudies()
                .stream()
                .filter(suggested -> suggested.model().equals("trace-replay"))
                .findFirst()
                .orElseThrow();
        assertClose(
                "the wait in the suggested replay",
                Studies.solve(replay.toBuilder()).number("meanWait"),
                1.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"traffic-fit", "trace-replay"})
    void anAssumedSpeedIsStatedFirst(String model) throws IOException {
        String trace = trace("constant");
        assertThat(Studies.solve(study(model, trace, "")).leads().get(0))
                .startsWith("No link speed was given, so this assumes "
                        + (model.equals(TrafficFit.ID) ? "100 kbit/s" : "12 Mbit/s"));
        assertThat(Studies.solve(study(model, trace, "serviceRate=12Mbit/s")).leads())
                .noneMatch(lead -> lead.contains("assumes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"traffic-fit", "trace-replay"})
    void theSpeedThatACaptureRecordsIsOffered(String model) throws IOException {
        // A pcapng section, an interface whose if_speed is 100 Mbit/s, and two packets of which nothing was kept.
        ByteBuffer capture = ByteBuffer.allocate(128);
        IntStream.of(0x0a0d0d0a, 28, 0x1a2b3c4d, 0x10000, -1, -1, 28).forEach(capture::putInt);
        IntStream.of(1, 36, 0x10000, 0, 0x80008, 0, 100_000_000, 0, 36).forEach(capture::putInt);
        IntStream.of(6, 32, 0, 0, 0, 0, 1500, 32, 6, 32, 0, 0, 5000, 0, 1500, 32)
                .forEach(capture::putInt);
        Path file = Files.write(folder.resolve("link.pcapng"), capture.array());
        assertThat(Studies.solve(study(model, file.toString(), "")).leads().get(0))
                .contains("assumes", "serviceRate=100Mbit/s");
    }

    @Test
    void aReplayWarnsWhereItsPredictionPromisesTooMuch() throws IOException {
        Result result = Studies.solve(study("trace-replay", trace("even runs"), "serviceRate=3Mbit/s"));
        assertThat(result.number("mmppLoss")).isLessThan(result.number("loss"));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("301 for no loss"));
    }
}
