package dev.weir.benchmarks;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** An exact pool of 1,000 servers and 1,000 places in overload, with every measure. The target is 50 ms. */
public class ExactPoolBenchmark extends Warm {
    @Param({"1", "exp(mean=1)", "gamma(mean=1,cv=2)", "lognormal(mean=1,cv=2)", "pareto(mean=1,shape=1.5)"})
    public String patience = "1";

    @Benchmark
    public Outcome thousandServers() {
        return Staged.ENGINE.run(Study.of("pool")
                .method(Method.EXACT)
                .set("arrivals", 1200)
                .set("service", "exp(mean=1)")
                .set("servers", 1000)
                .set("waitingRoom", 1000)
                .set("patience", patience)
                .set("waitTarget", 0.1)
                .build());
    }
}
