package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Engine;
import dev.weir.engine.Result;
import dev.weir.engine.Workers;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Packets a second through one dumbbell on one thread, beside ns-3: eight Reno flows at 10 Mbit/s and 40 ms, with room for
 * 33 packets. Read the rows that end in {@code :packets}. Weir runs whole studies, with warm-up and intervals. Most
 * packets of a warm-up are not counted as steps, so the study is a long one, in which those are few.
 *
 * <p>The other two time a whole study on all threads: the default one, and one of 10,000 flows.
 */
public class LinkBenchmark extends Warm {
    private final Engine oneThread = Staged.ENGINE.withWorkers(Workers.local(1));

    /** The packets simulated, which JMH reports as a rate. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long packets;

        @Setup(Level.Iteration)
        public void clear() {
            packets = 0;
        }
    }

    /** The same dumbbell in ns-3, if that is installed. */
    @State(Scope.Benchmark)
    public static class Peer {
        private Optional<Ns3> dumbbell = Optional.empty();

        @Setup
        public void build() throws IOException, InterruptedException {
            dumbbell = Ns3.build("dumbbell");
        }
    }

    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    public Result weir(Work work) {
        return dumbbell("tail-drop", work);
    }

    /** A marking threshold that is never reached gives the same packets as tail drop, without its short cut. */
    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @Warmup(iterations = 1)
    @Measurement(iterations = 2)
    public Result weirInTheEventLoop(Work work) {
        return dumbbell("mark-above(threshold=1000)", work);
    }

    private Result dumbbell(String scheme, Work work) {
        Study study = Study.of("link")
                .set("rate", "10Mbit/s")
                .set("rtt", "40ms")
                .set("flows", 8)
                .set("control", "reno")
                .set("waitingRoom", 33)
                .set("scheme", scheme)
                .measures("utilisation", "loss", "meanWait")
                .precision(0.0005)
                .build();
        Result result = oneThread.run(study).single();
        work.packets += result.simulation().orElseThrow().steps();
        return result;
    }

    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @Warmup(iterations = 0)
    @Measurement(iterations = 3, time = 1)
    public void ns3(Peer peer, Work work) throws IOException, InterruptedException {
        if (peer.dumbbell.isPresent()) {
            String printed = peer.dumbbell.get().run("--mbps=10", "--rtt=40", "--flows=8", "--room=33");
            work.packets += (long) Ns3.number(printed, "packets");
        }
    }

    @Benchmark
    public Result defaultStudy() {
        return Staged.ENGINE.run(Study.of("link").build()).single();
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1, time = 1)
    public Result tenThousandFlows() {
        Study study = Study.of("link")
                .set("rate", "10Gbit/s")
                .set("flows", 10_000)
                .set("waitingRoom", 1000)
                .build();
        return Staged.ENGINE.run(study).single();
    }
}
