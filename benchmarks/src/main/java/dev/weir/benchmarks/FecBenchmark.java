package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Parity against bursts: every measure of a block of 1,000 packets, and the search for the least parity. */
public class FecBenchmark extends Warm {
    @Param({"independent", "3"})
    public String burstLength = "3";

    private Study.Builder channel() {
        return Study.of("fec").set("lossRate", 0.02).set("burstLength", burstLength);
    }

    @Benchmark
    public Outcome block1000() {
        return Staged.ENGINE.run(channel().set("data", 800).set("parity", 200).build());
    }

    @Benchmark
    public Outcome leastParity() {
        return Staged.ENGINE.run(channel()
                .set("data", 200)
                .minimise("parity")
                .require("blockLoss<=1e-6")
                .build());
    }
}
