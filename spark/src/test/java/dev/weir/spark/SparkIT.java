package dev.weir.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line with {@code --spark}. A cluster is costly to start, so one run shows all that needs the launcher. */
class SparkIT {
    /** These runs are too short for the optimising compiler to pay. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final Path HOME = Path.of("target/weir").toAbsolutePath();

    @TempDir
    Path folder;

    private record Exit(int code, String out, String err) {}

    @Test
    void aStudyWithARelativePathGivesTheNumbersOfALocalRunAndLeavesNoPlugins() throws Exception {
        Files.writeString(folder.resolve("trace.csv"), "time,size\n0,1000\n0.0001,1000\n0.0002,1000\n0.5,500\n");
        Files.writeString(folder.resolve("study.json"), """
                {"model": "mg1k", "measures": ["loss"], "precision": 0.2, "seconds": 3000, "scenarios": [
                  {"name": "exact"},
                  {"name": "trace", "model": "trace-replay",
                   "parameters": {"trace": "trace.csv", "serviceRate": "1Mbit/s", "scheme": "tail-drop(capacity=2)"}},
                  {"name": "pool", "model": "pool",
                   "parameters": {"arrivals": "poisson(rate=900/s)", "service": "lognormal(mean=4ms,cv=1)", "servers": 4,
                                  "waitingRoom": 10, "scheme": "drop-oldest"}}]}
                """);
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        List<Path> before = workFiles();

        Exit local = weir("", "run", "study.json", "--format=json");
        Exit remote = weir(
                "-Dspark.local.dir=scratch", "run", "study.json", "--format=json", "--spark=local-cluster[1,2,1024]");

        assertThat(local.out).contains("\"simulation\"").doesNotContain("\"error\"");
        assertThat(remote).isEqualTo(local);
        List<Path> left = new ArrayList<>(workFiles());
        left.removeAll(before);
        assertThat(left.stream().map(file -> file.getFileName().toString()))
                .as("what the executor left in its work folder")
                .contains("stderr")
                .doesNotContain("classic.jar", "toolkit.jar");
        assertThat(filesIn(scratch)).isEmpty();
    }

    @Test
    void moreCoresThanAnyWorkerHasAreRefused() throws Exception {
        Exit exit = weir(
                "-Dspark.executor.cores=4",
                "solve",
                "mg1k",
                "--sweep=capacity=1..2",
                "--spark=local-cluster[2,1,1024]");
        assertThat(exit.code).isEqualTo(2);
        assertThat(exit.err).contains("the 4 cores that spark.executor.cores asks for; each has 1");
    }

    private static List<Path> workFiles() throws IOException {
        return filesIn(Files.createDirectories(HOME.resolve("spark/work")));
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private Exit weir(String javaOptions, String... arguments) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                        Stream.concat(Stream.of(HOME.resolve("bin/weir").toString()), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        command.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
        command.environment()
                .put(
                        "JAVA_OPTS",
                        javaOptions + " -Dweir.spark.wait=600 " + QUICK_START + " -Dspark.executor.extraJavaOptions="
                                + QUICK_START);
        Process weir = command.start();
        try {
            assertThat(weir.waitFor(10, TimeUnit.MINUTES))
                    .as("the command ended")
                    .isTrue();
            return new Exit(
                    weir.exitValue(), Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
        } finally {
            weir.destroy();
        }
    }
}
