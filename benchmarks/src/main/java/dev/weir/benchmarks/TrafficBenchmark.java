package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Replays of files too large to be held in memory, so that each call reads the whole file, and the exact bursty queue.
 */
public class TrafficBenchmark extends Warm {
    private static final long EPOCH_NANOS = 1_700_000_000_000_000_000L;
    private static final long NANOS = 1_000_000_000;

    /** A generated file of Poisson arrivals at 100,000 a second. */
    @State(Scope.Benchmark)
    public abstract static class Generated {
        final Path file = Path.of("target", "benchmark.trace");
        private final SplittableRandom random = new SplittableRandom(1);
        private long now = EPOCH_NANOS;

        long nextTime() {
            now += (long) (10_000 * random.nextExponential());
            return now;
        }

        int nextSize() {
            return 64 + random.nextInt(1437);
        }

        Outcome replay() {
            return Staged.ENGINE.run(Study.of("trace-replay")
                    .set("trace", file.toString())
                    .set("serviceRate", "700Mbit/s")
                    .measures("loss", "meanWait")
                    .build());
        }

        @TearDown
        public void delete() throws IOException {
            Files.delete(file);
        }
    }

    /** Twenty million packets, each cut short after its Ethernet and IP headers. */
    public static class Capture extends Generated {
        @Setup
        public void write() throws IOException {
            byte[] headers = ByteBuffer.allocate(34).putInt(12, 0x08004500).array();
            ByteBuffer record = ByteBuffer.allocate(16 + headers.length);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
                out.write(ByteBuffer.allocate(24)
                        .putInt(0xa1b23c4d)
                        .putInt(0x00020004)
                        .putLong(0)
                        .putInt(headers.length)
                        .putInt(1)
                        .array());
                for (int i = 0; i < 20_000_000; i++) {
                    long time = nextTime();
                    record.clear().putInt((int) (time / NANOS)).putInt((int) (time % NANOS));
                    out.write(record.putInt(headers.length)
                            .putInt(nextSize())
                            .put(headers)
                            .array());
                }
            }
        }
    }

    /** Two million rows, as tshark writes them. */
    public static class Table extends Generated {
        @Setup
        public void write() throws IOException {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("frame.number,frame.time_epoch,ip.src,ip.dst,frame.len\n");
                for (int i = 1; i <= 2_000_000; i++) {
                    out.write("\"" + i + "\",\"" + BigDecimal.valueOf(nextTime(), 9)
                            + "\",\"192.0.2.1\",\"192.0.2.2\",\"" + nextSize() + "\"\n");
                }
            }
        }
    }

    /** Two million JSON objects, one a line, each with a nested size. */
    public static class JsonLines extends Generated {
        @Setup
        public void write() throws IOException {
            try (Writer out = Files.newBufferedWriter(file)) {
                for (int i = 0; i < 2_000_000; i++) {
                    out.write("{\"ts\":" + BigDecimal.valueOf(nextTime(), 9)
                            + ",\"response\":{\"status\":200,\"bytes\":" + nextSize() + "}}\n");
                }
            }
        }
    }

    @Benchmark
    public Outcome replayJsonLines2Million(JsonLines log) {
        return log.replay();
    }

    @Benchmark
    public Outcome replayPcap20Million(Capture capture) {
        return capture.replay();
    }

    @Benchmark
    public Outcome replayCsv2Million(Table table) {
        return table.replay();
    }

    @Benchmark
    public Outcome bursty10000() {
        return bursty("erlang(mean=1.4,k=3)", 10_000);
    }

    @Benchmark
    public Outcome burstyHeavyTail50000() {
        return bursty("pareto(mean=1.4,shape=2.5)", 50_000);
    }

    private static Outcome bursty(String service, int capacity) {
        return Staged.ENGINE.run(Study.of("bursty-buffer")
                .set("service", service)
                .set("capacity", capacity)
                .set("threshold", 0.8 * capacity)
                .build());
    }
}
