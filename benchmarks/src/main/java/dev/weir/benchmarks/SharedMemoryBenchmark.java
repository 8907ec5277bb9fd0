package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import org.openjdk.jmh.annotations.Benchmark;

/** A switch's shared memory: the study that the page opens, two large exact ones, and a simulated one of real size. */
public class SharedMemoryBenchmark extends Warm {
    private static final String MODEL = "shared-memory";

    private static Outcome run(int ports, int cells) {
        return Staged.ENGINE.run(Study.of(MODEL)
                .set("ports", ports)
                .set("scheme", "dynamic-threshold(alpha=1,capacity=" + cells + ")")
                .build());
    }

    @Benchmark
    public Outcome alphaPreset() {
        return Staged.ENGINE.run(
                Staged.ENGINE.catalog().model(MODEL).info().presets().get(0).study());
    }

    @Benchmark
    public Outcome exact2Ports400Cells() {
        return run(2, 400);
    }

    @Benchmark
    public Outcome exact48Ports20Cells() {
        return run(48, 20);
    }

    @Benchmark
    public Outcome simulated48Ports100000Cells() {
        return run(48, 100_000);
    }
}
