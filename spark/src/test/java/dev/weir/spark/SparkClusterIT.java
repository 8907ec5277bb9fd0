package dev.weir.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Cluster;
import dev.weir.engine.Engine;
import dev.weir.engine.FileSource;
import dev.weir.engine.Format;
import dev.weir.engine.Outcome;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.Result;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All on one cluster of two executor processes with two cores each. The limit is there to end a hang, not to measure. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SparkClusterIT {
    private static final int CORES = 4;
    private static final PluginFolders PLUGINS = new PluginFolders(List.of(Path.of("target/weir/plugins")));

    private static Cluster cluster;
    private static int parallelismAtOnce;

    @TempDir
    File folder;

    @BeforeAll
    static void connect(@TempDir Path jars) {
        System.setProperty(ExecutorWatch.PATIENCE_PROPERTY, "600");
        System.setProperty("spark.driver.maxResultSize", "2m");
        System.setProperty("spark.executor.extraJavaOptions", SparkIT.QUICK_START);
        String tasks = jars.resolve("tasks.jar").toString();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", tasks, "-C", "spark/target/test-classes", "."))
                .isZero();
        System.setProperty("spark.jars", tasks);
        cluster = new SparkConnector().connect("local-cluster[2,2,1024]", PLUGINS);
        parallelismAtOnce = cluster.parallelism();
    }

    @AfterAll
    static void close() {
        cluster.close();
    }

    @Test
    void everyCoreIsCountedFromTheStartAndUsed() {
        assertThat(parallelismAtOnce).isEqualTo(CORES);
        List<Long> processes = cluster.run(PLUGINS.catalog(), Tasks.meeting(CORES, folder), pid -> {});
        assertThat(Set.copyOf(processes))
                .doesNotContain(ProcessHandle.current().pid())
                .hasSize(2);
    }

    /** The sweep is long enough to go out point by point; the single point goes out replication by replication. */
    @ParameterizedTest
    @CsvSource({"2..17, 3, lossLow, false", "6, 1.2, lossHigh, true"})
    void simulationsGiveTheNumbersOfALocalRun(String waitingRooms, double arrivalRate, String loss, boolean splits) {
        Study study = Study.of("partial-buffer-sharing")
                .method(Method.SIMULATION)
                .set("arrivalRate", arrivalRate)
                .set("threshold", 2)
                .sweep("waitingRoom", waitingRooms)
                .measures(loss, "meanWait")
                .precision(0.2)
                .seconds(3000)
                .seed(5)
                .build();
        Engine local = new Engine(PLUGINS.catalog());
        assertThat(json(local.withWorkers(cluster).run(study)))
                .isEqualTo(json(local.run(study)))
                .contains("\"splitting\": " + splits);
    }

    @Test
    void aJobThatFailsGivesItsReasonAndTheOtherPointsStand() {
        Study study = Study.of("mmck")
                .sweep("capacity", "10", "1000000", "20")
                .measures("loss", "occupancy")
                .build();
        List<Result> points =
                new Engine(PLUGINS.catalog()).withWorkers(cluster).run(study).results();
        assertThat(points.get(1).error().orElseThrow().message()).contains("bigger than spark.driver.maxResultSize");
        assertThat(points.get(0).number("loss")).isGreaterThan(points.get(2).number("loss"));
    }

    @Test
    void aFileThatAnExecutorLacksIsSaidToBeMissingThere() {
        FileSource files = cluster.files(FileSource.local(folder.toPath()));
        assertThatThrownBy(() -> cluster.run(PLUGINS.catalog(), Tasks.finding(files, "absent.csv"), name -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("on a Spark executor", new File(folder, "absent.csv").toString());
    }

    @Test
    void resultsAreHeardAsTheyComeAndAnInterruptEndsTheTasksThatAreLeft() throws Exception {
        File started = new File(folder, "started");
        File stopped = new File(folder, "stopped");
        CountDownLatch heard = new CountDownLatch(1);
        FutureTask<List<Boolean>> run = new FutureTask<>(() ->
                cluster.run(PLUGINS.catalog(), Tasks.endlessAndQuick(started, stopped), result -> heard.countDown()));
        Thread caller = new Thread(run);
        caller.start();
        heard.await();
        Tasks.await(started::exists);

        caller.interrupt();

        assertThatThrownBy(run::get).hasCauseInstanceOf(CancellationException.class);
        Tasks.await(stopped::exists);
        assertThat(stopped).as("the mark of the task that was interrupted").exists();
    }

    private static String json(Outcome outcome) {
        StringWriter text = new StringWriter();
        Format.JSON.write(outcome, text);
        return text.toString();
    }
}
