package dev.weir.benchmarks;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How often a simulation's 95% interval holds the exact value, over forty seeds. A run whose estimate is marked as not
 * to be trusted is counted apart. No limit at 80% of the truth may be called met.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Timeout(time = 1, timeUnit = TimeUnit.HOURS)
@Fork(1)
@State(Scope.Benchmark)
public class CoverageBenchmark {
    private static final int SEEDS = 40;

    /** The model, the measure, the seconds for each run, and the parameters. */
    @Param({
        "mg1k loss 2 arrivalRate=1.02 service=1 capacity=1000",
        "mg1k loss 1 arrivalRate=0.8 service=empirical(1:999999,100000:1) capacity=10",
        "bursty-buffer loss 1 arrivals=mmpp(rate1=3,rate2=1.6,leave1=1e-4,leave2=1e-6) service=0.5 capacity=10",
        "mg1k meanWait 1 arrivalRate=0.5 service=pareto capacity=inf",
        "mg1k throughput 1 arrivalRate=1000",
        "block-loss realtimeMeanSojourn 1 load=200",
        "mg1k loss 60 arrivalRate=0.5 service=exp capacity=8",
        "mg1k loss 60 arrivalRate=0.95 service=1 capacity=20",
        "mmck meanWait 60 arrivalRate=8 capacity=20"
    })
    public String input = "";

    /** Of the forty runs. */
    @AuxCounters(AuxCounters.Type.EVENTS)
    @State(Scope.Thread)
    public static class Runs {
        public int covered;
        public int doubted;
        public int missed;
        public int warned;
        public int wronglyMet;
    }

    @Benchmark
    public void fortySeeds(Runs runs) {
        String[] words = input.split(" ", 4);
        String measure = words[1];
        Study.Builder study = Staged.study(words[0], words[3]).measures(measure);
        double truth = Staged.ENGINE.run(study.build()).single().number(measure);
        study.method(Method.SIMULATION).seconds(Double.parseDouble(words[2])).require(measure + "<=" + 0.8 * truth);
        for (int seed = 1; seed <= SEEDS; seed++) {
            Result result = Staged.ENGINE.run(study.seed(seed).build()).single();
            if (result.doubts().containsKey(measure)
                    || !(result.measures().get(measure) instanceof Value.Estimate estimate)) {
                runs.doubted++;
            } else if (estimate.low() <= truth * (1 + 1e-9) && truth * (1 - 1e-9) <= estimate.high()) {
                runs.covered++;
            } else {
                runs.missed++;
            }
            runs.warned += result.warnings().isEmpty() ? 0 : 1;
            runs.wronglyMet += result.limits().get(0).met() ? 1 : 0;
        }
    }
}
