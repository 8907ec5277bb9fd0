package dev.weir.benchmarks;

import dev.weir.api.DiscardRule;
import dev.weir.api.Parameter;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Item;
import java.io.IOException;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Packets a second through CoDel and FQ-CoDel, beside ns-3's queue disciplines. Read the rows that end in {@code
 * :arrivals}. Both sides are driven directly and only add up the waits: Poisson arrivals of 1,000 bytes from random flows,
 * at a load of 1.05 on 10 Mbit/s, with 1,000 places to wait.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class SchemeBenchmark extends Warm {
    private static final double LOAD = 1.05;
    private static final int PACKET_BYTES = 1000;
    private static final double SERVICE_TIME = 0.8e-3;
    private static final int WAITING_ROOM = 1000;

    /** Enough that starting ns-3 takes a small part of its time. */
    private static final int ARRIVALS = 1_000_000;

    @Param({"codel", "fq-codel"})
    public String scheme = "codel";

    @Param({"10", "10000"})
    public int flows = 10;

    /** The ns-3 program, if ns-3 is installed. */
    @State(Scope.Benchmark)
    public static class Peer {
        private Optional<Ns3> direct = Optional.empty();

        @Setup
        public void build() throws IOException, InterruptedException {
            direct = Ns3.build("direct");
        }
    }

    @Benchmark
    public double weir(SimulationBenchmark.Work work) {
        String text = scheme + "(capacity=" + (WAITING_ROOM + 1) + ")";
        DiscardRule rule = Staged.ENGINE
                .catalog()
                .parse(
                        Parameter.anyScheme("scheme", "Scheme")
                                .help("The scheme.")
                                .defaultValue(text)
                                .build(),
                        text);
        Waits waits = new Waits();
        SplittableRandom random = new SplittableRandom(1);
        EventLoop loop = new EventLoop(BufferLayout.of(rule, SERVICE_TIME), waits, random);
        for (int i = 0; i < ARRIVALS; i++) {
            loop.advanceTo(loop.now() + random.nextExponential() * (SERVICE_TIME / LOAD));
            loop.offer(loop.newItem(0, SERVICE_TIME).setBytes(PACKET_BYTES).setFlow(random.nextInt(flows)));
        }
        work.arrivals += ARRIVALS;
        return waits.total / waits.count;
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 2, time = 1)
    public void ns3(Peer peer, SimulationBenchmark.Work work) throws IOException, InterruptedException {
        if (peer.direct.isPresent()) {
            String limit = "MaxSize=" + WAITING_ROOM + "p";
            String printed = scheme.equals("codel")
                    ? peer.direct.get().run(LOAD, ARRIVALS, flows, "CoDel", limit)
                    : peer.direct.get().run(LOAD, ARRIVALS, flows, "FqCoDel", limit, "Flows=" + flows);
            work.arrivals += (long) Ns3.number(printed, "arrivals");
        }
    }

    private static final class Waits implements BufferListener {
        double total;
        long count;

        @Override
        public void started(Item item, double wait) {
            total += wait;
            count++;
        }
    }
}
