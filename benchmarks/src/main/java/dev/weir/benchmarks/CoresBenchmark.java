package dev.weir.benchmarks;

import dev.weir.api.Method;
import dev.weir.engine.Outcome;
import dev.weir.engine.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** One simulation, to the same numbers, on one core and on two. */
public class CoresBenchmark extends Warm {
    @Param({"1", "2"})
    public int threads;

    @Benchmark
    public Outcome simulate() {
        return Staged.ENGINE
                .withWorkers(Workers.local(threads))
                .run(Staged.study("mg1k", "arrivalRate=0.9 service=exp capacity=20")
                        .method(Method.SIMULATION)
                        .precision(0.01)
                        .measures("loss")
                        .build());
    }
}
