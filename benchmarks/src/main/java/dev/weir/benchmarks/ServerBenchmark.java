package dev.weir.benchmarks;

import dev.weir.dashboard.Dashboard;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The server over loopback HTTP. */
@SuppressWarnings("NullAway.Init") // JMH calls start().
public class ServerBenchmark extends Warm {
    private static final String SWEEP = """
            {"model": "partial-buffer-sharing", "sweep": {"feedback": "0..0.398:0.002"},
             "parameters": {"arrivalRate": 5, "highShare": 0.7, "service": 0.19, "waitingRoom": 20, "threshold": 18}}""";
    private static final List<String> MIX = List.of(
            "{\"model\": \"partial-buffer-sharing\"}",
            "{\"model\": \"block-loss\"}",
            "{\"model\": \"mg1k\", \"parameters\": {\"capacity\": -1}}",
            "{");

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Dashboard dashboard;

    /** What is left on the heap after each round of requests. JMH prints it for every iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Heap {
        public long liveKilobytes;
    }

    @Setup
    public void start() {
        dashboard = Staged.serve();
    }

    @TearDown
    public void stop() {
        dashboard.close();
    }

    private HttpResponse<byte[]> post(String path, String study) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(dashboard.address().resolve(path))
                .POST(HttpRequest.BodyPublishers.ofString(study))
                .build();
        HttpResponse<byte[]> reply = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
        if (reply.statusCode() >= 300 && (reply.statusCode() != 400 || study.equals(SWEEP))) {
            throw new IllegalStateException("status " + reply.statusCode() + " for " + study);
        }
        return reply;
    }

    @Benchmark
    @Warmup(iterations = WHOLE_ENGINE, time = 1)
    public byte[] sweepOf200Points() throws IOException, InterruptedException {
        return post("/api/run", SWEEP).body();
    }

    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Warmup(iterations = 1)
    @Measurement(iterations = 4)
    public void tenThousandMixedRequests(Heap heap) throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(32);
        List<Callable<Integer>> requests = IntStream.range(0, 10_000)
                .<Callable<Integer>>mapToObj(i ->
                        () -> post(i % 3 == 0 ? "/api/jobs" : "/api/run", MIX.get(i % MIX.size()))
                                .statusCode())
                .toList();
        try {
            for (Future<Integer> reply : clients.invokeAll(requests)) {
                reply.get();
            }
        } finally {
            clients.shutdown();
        }
        System.gc();
        heap.liveKilobytes =
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 10;
    }
}
