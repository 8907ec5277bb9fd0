package dev.weir.traces.read.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.DataFile;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
    private static Trace trace(long[] times, int mostKept) {
        return new Trace(
                (sink, progress) -> {
                    IntStream.range(0, times.length).forEach(i -> sink.accept(times[i], i, i % 2));
                    return TraceDescription.ofPackets(OptionalDouble.empty(), List.of(), List.of());
                },
                Reading.options(),
                mostKept,
                done -> {});
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 40})
    void aStreamedTraceEqualsOneHeldInMemory(int jitter) {
        Random random = new Random(1);
        long[] times =
                LongStream.range(0, 5000).map(i -> i + random.nextInt(jitter)).toArray();
        assertThat(trace(times, 128).kept()).isZero();
        assertThat(Reading.of(trace(times, 128)).arrivals())
                .isEqualTo(Reading.of(trace(times, 8192)).arrivals());
    }

    @Test
    void aStreamedTraceFarOutOfOrderIsRefused() {
        long[] newestFirst = LongStream.range(0, 1000).map(i -> -i).toArray();
        assertThatThrownBy(() -> Reading.of(trace(newestFirst, 128))).hasMessageContaining("sort it by time first");
    }

    @Test
    void theCacheFollowsTheFileAndTheOptions(@TempDir Path folder) throws IOException {
        TraceCache cache = new TraceCache();
        Path path = Files.writeString(folder.resolve("log"), "time,size\n1,5\n2,5\n");
        DataFile file = new DataFile("log", Optional.of(path));
        Supplier<Trace> read = () -> cache.get(file, Reading.options(), done -> {});
        List<Trace> traces =
                IntStream.range(0, 8).parallel().mapToObj(i -> read.get()).toList();
        assertThat(traces).containsOnly(traces.get(0));
        assertThat(cache.get(file, Reading.options("sizeColumn=none"), done -> {})
                        .meanSize())
                .isEqualTo(1);

        Files.writeString(path, "time,size\n1,5\n2,5\n3,5\n");
        Trace longer = read.get();
        assertThat(longer.count()).isEqualTo(3);

        IntStream.range(0, 20).forEach(i -> cache.get(file, Reading.options("highClasses=" + i), done -> {}));
        assertThat(read.get()).isNotSameAs(longer);
    }
}
