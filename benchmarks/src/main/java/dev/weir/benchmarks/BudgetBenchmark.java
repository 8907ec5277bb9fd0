package dev.weir.benchmarks;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Studies that would run for a long time, with a budget of two seconds. Each should end within a second of that. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(1)
@State(Scope.Benchmark)
public class BudgetBenchmark {
    @Param({"longSolves", "longSteps", "longWarmUp", "rareLoss", "simulatedSearch", "link"})
    public String work = "";

    @Benchmark
    public Outcome twoSeconds() {
        Study.Builder study = switch (work) {
            case "longSolves" ->
                Staged.study("mg1k", "service=pareto(shape=1.5)")
                        .minimise("capacity")
                        .require("loss<=1e-6");
            case "longSteps" ->
                Staged.study("partial-buffer-sharing", "feedback=0.99999999 arrivalRate=3e-8")
                        .method(Method.SIMULATION);
            case "longWarmUp" ->
                Staged.study("mg1k", "arrivalRate=1 capacity=1000000").method(Method.SIMULATION);
            case "rareLoss" ->
                Staged.study("mg1k", "arrivalRate=0.5 capacity=300")
                        .method(Method.SIMULATION)
                        .precision(1e-3);
            case "simulatedSearch" ->
                Staged.study("mg1k", "arrivalRate=0.99")
                        .method(Method.SIMULATION)
                        .minimise("capacity")
                        .require("loss<=1e-9");
            default -> Staged.study("link", "flows=10000 rate=100Gbit/s waitingRoom=100000");
        };
        return Staged.ENGINE.run(study.seconds(2).build());
    }
}
