package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.engine.Outcome;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The exact kernel, through partial buffer sharing, beside a dense LU and a bare banded loop on a chain of the same size. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark extends Warm {
    private static final int SIZE = 1000;
    private static final double LOAD = 0.9;
    private static final int BAND = 20;

    private final Study thousand = link("0.9", SIZE);
    private final Study million = link("0.99", 1_000_000);
    private final Study heavyTail = link("pareto(mean=0.9,shape=1.5)", 20_000);
    private final double[] exactly = new double[SIZE + 2];
    private final double[] above = new double[SIZE + 2];
    private final RealMatrix balance = new Array2DRowRealMatrix(SIZE + 1, SIZE + 1);

    private static Study link(String service, int waitingRoom) {
        return Study.of("partial-buffer-sharing")
                .set("arrivalRate", 1)
                .set("service", service)
                .set("waitingRoom", waitingRoom)
                .set("threshold", 0.9 * waitingRoom)
                .build();
    }

    /** Builds the departure chain of M/D/1/K, with its first balance equation replaced by the sum. */
    @Setup
    public void buildChain() {
        exactly[0] = Math.exp(-LOAD);
        for (int k = 1; k <= SIZE + 1; k++) {
            exactly[k] = exactly[k - 1] * LOAD / k;
        }
        for (int k = SIZE; k >= 0; k--) {
            above[k] = above[k + 1] + exactly[k + 1];
        }
        for (int from = 0; from <= SIZE; from++) {
            int lowest = Math.max(0, from - 1);
            for (int to = lowest; to <= SIZE; to++) {
                balance.setEntry(to, from, exactly[to - lowest] + (to == SIZE ? above[to - lowest] : 0));
            }
            balance.addToEntry(from, from, -1);
            balance.setEntry(0, from, 1);
        }
    }

    @Benchmark
    @Warmup(iterations = WHOLE_ENGINE, time = 1)
    public Outcome waitingRoom1000() {
        return Staged.ENGINE.run(thousand);
    }

    @Benchmark
    public Outcome waitingRoomMillion() {
        return Staged.ENGINE.run(million);
    }

    @Benchmark
    public Outcome heavyTail20000() {
        return Staged.ENGINE.run(heavyTail);
    }

    @Benchmark
    public RealVector denseLu1000() {
        RealVector sumIsOne = new ArrayRealVector(SIZE + 1);
        sumIsOne.setEntry(0, 1);
        return new LUDecomposition(balance).getSolver().solve(sumIsOne);
    }

    @Benchmark
    public double[] bareLoop1000() {
        double[] starts = new double[SIZE + 1];
        starts[0] = 1;
        for (int level = 1; level <= SIZE; level++) {
            double flow = 0;
            for (int k = Math.min(level, BAND); k >= 1; k--) {
                flow += starts[level - k] * above[k];
            }
            starts[level] = flow / exactly[0];
        }
        return starts;
    }
}
