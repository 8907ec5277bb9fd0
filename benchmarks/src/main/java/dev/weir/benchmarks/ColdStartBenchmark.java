package dev.weir.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** A whole {@code ./weir solve}, from starting the launcher to its exit, with nothing to build. */
public class ColdStartBenchmark extends Warm {
    @Benchmark
    public void solve() throws IOException, InterruptedException {
        run("./weir", "solve", "partial-buffer-sharing");
    }

    /** A JVM that starts and does nothing, to show how fast this machine is at the same moment. */
    @Benchmark
    public void bareJava() throws IOException, InterruptedException {
        run("java", "-XX:-UsePerfData", "-version");
    }

    private static void run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command[0] + " failed");
        }
    }
}
