package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Result;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/**
 * Simulated arrivals a second on one thread as the servers grow in number, beside SSJ. Service is exponential, 100 may
 * wait, and the load is 1.02, so that losses are common at every size. Read the rows that end in {@code :arrivals}; with
 * {@code -prof gc}, the bytes allocated for a study do not grow with its arrivals.
 *
 * <p>With one class, {@code priority} is the same system as {@code tail-drop} but gets no short cut. So the two show what
 * the short cuts gain over the event loop.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class EventLoopBenchmark extends Warm {
    private static final double LOAD = 1.02;
    private static final int WAITING_ROOM = 100;

    @Param({"1", "10", "100", "10000"})
    public int servers = 1;

    @Benchmark
    public Result shortCut(SimulationBenchmark.Work work) {
        return pool("tail-drop", work);
    }

    @Benchmark
    public Result eventLoop(SimulationBenchmark.Work work) {
        return pool("priority", work);
    }

    @Benchmark
    public long ssj(SimulationBenchmark.Work work) {
        work.arrivals += SimulationBenchmark.SSJ_ARRIVALS;
        return new SsjQueue(LOAD, true, servers, servers + WAITING_ROOM).lostAmong(SimulationBenchmark.SSJ_ARRIVALS);
    }

    private Result pool(String scheme, SimulationBenchmark.Work work) {
        return SimulationBenchmark.simulate(
                Study.of("pool")
                        .set("arrivals", LOAD * servers)
                        .set("service", "exp(mean=1)")
                        .set("servers", servers)
                        .set("waitingRoom", WAITING_ROOM)
                        .set("scheme", scheme)
                        .measures("loss", "meanWait", "waitP99", "utilisation")
                        .precision(0.05),
                work);
    }
}
