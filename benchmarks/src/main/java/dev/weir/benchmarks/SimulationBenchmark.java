package dev.weir.benchmarks;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Engine;
import dev.weir.engine.Result;
import dev.weir.engine.SimulationReport;
import dev.weir.engine.Workers;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Simulated arrivals a second on one thread, beside SSJ, on M/M/1/20 and M/D/1/20 at load 0.9. Read the rows that end in
 * {@code :arrivals}. Weir runs whole studies, with warm-up and intervals, and mg1k with every measure; SSJ only counts losses.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class SimulationBenchmark extends Warm {
    private static final double LOAD = 0.9;
    private static final int CAPACITY = 20;
    static final int SSJ_ARRIVALS = 1_000_000;
    private static final Engine ENGINE = Staged.ENGINE.withWorkers(Workers.local(1));

    @Param({"exp", "det"})
    public String service = "exp";

    /** The arrivals simulated, which JMH reports as a rate. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long arrivals;

        @Setup(Level.Iteration)
        public void clear() {
            arrivals = 0;
        }
    }

    @Benchmark
    public Result mg1k(Work work) {
        return withService(Study.of("mg1k").set("arrivalRate", LOAD).set("capacity", CAPACITY), work);
    }

    @Benchmark
    public Result pool(Work work) {
        return withService(
                Study.of("pool").set("arrivals", LOAD).set("servers", 1).set("waitingRoom", CAPACITY - 1), work);
    }

    @Benchmark
    public Result tailDrop(Work work) {
        return through("tail-drop(capacity=" + CAPACITY + ")", work);
    }

    @Benchmark
    public Result pushOut(Work work) {
        return through("push-out(capacity=" + CAPACITY + ")", work);
    }

    @Benchmark
    public Result sqt(Work work) {
        return through("sqt(realtimeCapacity=10,nonRealtimeCapacity=10,threshold=8)", work);
    }

    private Result through(String scheme, Work work) {
        return withService(
                Study.of("block-loss")
                        .set("load", LOAD)
                        .set("scheme", scheme)
                        .measures("realtimeLoss", "realtimeMeanSojourn", "occupancy"),
                work);
    }

    @Benchmark
    public long ssj(Work work) {
        work.arrivals += SSJ_ARRIVALS;
        return new SsjQueue(LOAD, service.equals("exp"), 1, CAPACITY).lostAmong(SSJ_ARRIVALS);
    }

    /** The precisions take some millions of arrivals, which is too few for the driver to turn to splitting. */
    private Result withService(Study.Builder study, Work work) {
        return simulate(
                study.set("service", service + "(mean=1)").precision(service.equals("exp") ? 0.03 : 0.06), work);
    }

    static Result simulate(Study.Builder study, Work work) {
        Result result = ENGINE.run(study.method(Method.SIMULATION).build()).single();
        SimulationReport report = result.simulation().orElseThrow();
        if (report.splitting()) {
            throw new IllegalStateException("the steps of a split run are not comparable with plain arrivals");
        }
        work.arrivals += report.steps();
        return result;
    }
}
