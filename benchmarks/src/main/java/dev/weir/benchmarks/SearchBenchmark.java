package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** Ahn and Lee's search for the smallest waiting room and threshold. */
public class SearchBenchmark extends Warm {
    private final Study paper = search("0.9", 0.01, "lossHigh<=1e-5", "lossLow<=1e-3");
    private final Study large = search("0.9975", 0, "lossHigh<=1e-12", "lossLow<=1e-7");

    private static Study search(String service, double feedback, String... limits) {
        return Study.of("partial-buffer-sharing")
                .set("arrivalRate", 1)
                .set("highShare", 0.7)
                .set("service", service)
                .set("feedback", feedback)
                .minimise("waitingRoom", "threshold")
                .require(limits)
                .build();
    }

    @Benchmark
    @Warmup(iterations = WHOLE_ENGINE, time = 1)
    public Outcome papersSetting() {
        return Staged.ENGINE.run(paper);
    }

    @Benchmark
    public Outcome answerNear2000() {
        return Staged.ENGINE.run(large);
    }
}
