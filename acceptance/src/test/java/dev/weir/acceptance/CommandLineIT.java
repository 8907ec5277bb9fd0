package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
    @ParameterizedTest
    @CsvSource({
        "C, -Duser.language=tr -Duser.country=TR",
        "POSIX, -Duser.language=de",
        "C.UTF-8, -Duser.language=ar -Duser.country=EG"
    })
    void theArchiveSolvesInAnyLocale(String locale, String options) throws Exception {
        ProcessBuilder command = Product.command(
                "solve",
                "MG1K",
                "ARRIVALRATE=0,5",
                "service=exp(mean=1)",
                "capacity=2",
                "--format",
                "CSV",
                "--measures",
                "LOSS");
        command.environment().putAll(Map.of("LC_ALL", locale, "JAVA_OPTS", options));
        Product.Exit exit = Product.run(command);
        assertThat(exit.out()).startsWith("measure,x,value,low,high,note\r\nloss,,0.142857142857");
        assertThat(exit.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve partial-buffer-sharing threshold=9     | threshold: must be at most waitingRoom (5), not 9
            solve partial-buffer-sharing treshold=2      | did you mean threshold?
            solve partial-buffer-sharing waitingRoom=1e7 | waitingRoom: must be a whole number from 1 to 2000000
            solve mg1k capacity                          | name=value
            solve mg1k --format xml                      | format: unknown format
            solve mg1k --sweeps capacity=1..3            | Unknown option
            dimension mg1k --require loss<=1e-3          | --minimise
            run -                                        | study: is empty
            run missing.json                             | no readable file
            models --plugins nowhere                     | no folder nowhere
            new-plugin scheme ../up                      | NAME: must be lower-case words
            new-plugin scheme pbs                        | is taken by schemes.jar
            """)
    void badInputExitsWithTwoAndAMessage(String words, String message) throws Exception {
        Product.Exit exit = Product.weir(words.split(" ", -1));
        assertThat(exit.code()).isEqualTo(2);
        assertThat(exit.out()).isEmpty();
        assertThat(exit.err()).contains(message).doesNotContain("Exception", "\tat ");
    }

    @Test
    void aSearchThatFindsNothingShowsTheNearestMissAndExitsWithOne() throws Exception {
        Product.Exit exit = Product.weir(
                "dimension", "mg1k", "arrivalRate=2", "service=1", "--minimize", "capacity", "--require", "loss<=0.1");
        assertThat(exit.code()).isEqualTo(1);
        assertThat(exit.out()).contains("Nothing qualifies. Nearest miss: capacity=", "broken");
    }

    @Test
    void theArchiveHasTheLibrariesThatItsReadersNeed() throws Exception {
        Path folder = Product.scratch();
        Files.writeString(folder.resolve("log.jsonl"), "{\"time\":0}\n{\"time\":1}\n{\"time\":3}\n");
        try (InputStream workbook = getClass().getResourceAsStream("/three-arrivals.xlsx")) {
            Files.copy(workbook, folder.resolve("log.xlsx"));
        }
        for (String file : List.of("log.jsonl", "log.xlsx")) {
            String trace = "trace=" + folder.resolve(file);
            assertThat(Product.succeed(Product.command(
                            "solve", "trace-replay", trace, "--measures", "arrivals", "--format", "csv")))
                    .contains("arrivals,,3");
        }
    }

    @Test
    void aPathWithOtherLettersOpensWhereALocaleIsNotInstalled() throws Exception {
        ProcessBuilder shell = new ProcessBuilder(
                        "sh",
                        "-c",
                        "f=$(printf '\\303\\274.csv'); printf 'time,size\\n0,1\\n1,1\\n' > $f; exec \"$0\" solve trace-replay trace=$f --measures arrivals --format csv",
                        Product.LAUNCHER.toString())
                .directory(Product.scratch().toFile());
        shell.environment().remove("LC_ALL");
        shell.environment().putAll(Map.of("LANG", "xx_XX.UTF-8", "LC_CTYPE", "C.UTF-8"));
        assertThat(Product.succeed(shell)).contains("arrivals,,2,");
    }

    @Test
    void theSolveThatBuildsTheClassArchiveEndsOnRequestAndLeavesNothing() throws Exception {
        Path library = Product.HOME.resolve("lib");
        Files.setLastModifiedTime(library.resolve("engine.jar"), FileTime.from(Instant.now()));
        Process launcher = Product.command(
                        "solve", "mg1k", "--method", "simulation", "--precision", "1e-9", "--seconds", "3000")
                .start();
        Supplier<Optional<ProcessHandle>> java = () -> launcher.children()
                .filter(child -> child.info().commandLine().orElse("").contains("ArchiveClassesAtExit"))
                .findFirst();
        Server.await("Java has started", () -> java.get().isPresent());
        ProcessHandle child = java.get().orElseThrow();
        launcher.destroy();
        assertThat(launcher.waitFor()).isEqualTo(143);
        assertThat(child.isAlive()).isFalse();
        assertThat(library).isDirectoryNotContaining("glob:**.jsa.*");
    }

    @Test
    void theSummaryFitsAScreenAndAPipeGetsTheTable() throws Exception {
        String summary = Product.succeed(Product.command(
                "solve", "mg1k", "arrivalRate=900/s", "service=1ms", "capacity=500", "--format", "summary"));
        assertThat(summary.lines()).hasSizeLessThan(24).first().asString().endsWith("the mean wait is 4.5 ms.");
        assertThat(Product.succeed(Product.command("solve", "mg1k"))).startsWith("mg1k (exact)");
    }

    @Test
    void aStudyWithAnUploadSaysWhichFileItNeedsAndFindsItBesideItself() throws Exception {
        Path folder = Product.scratch();
        String log = "time,size\n0,1\n1,1\n";
        String hash = HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(log.getBytes(StandardCharsets.UTF_8)), 0, 12);
        String study = Files.writeString(
                        folder.resolve("s.json"),
                        "{\"model\": \"trace-replay\", \"parameters\": {\"trace\": \"upload:" + hash + "/log.csv\"}}")
                .toString();
        assertThat(Product.weir("run", study).err()).contains("needs the file that was uploaded", "log.csv");
        Files.writeString(folder.resolve("log.csv"), log + "2,1\n");
        assertThat(Product.weir("run", study).err()).contains("is not the file that was uploaded");
        Files.writeString(folder.resolve("log.csv"), log);
        assertThat(Product.succeed(Product.command("run", study, "--format", "csv")))
                .contains("arrivals,,2,");
    }

    @ParameterizedTest
    @CsvSource({"summary", "table"})
    void theListOfPluginsNamesItsFoldersAndAnEmptyVariableAddsNone(String format) throws Exception {
        ProcessBuilder command = Product.command("plugins", "--format", format);
        command.environment().put("WEIR_PLUGINS", "");
        assertThat(Product.succeed(command).lines())
                .filteredOn(line -> line.startsWith("Folder: "))
                .containsExactly("Folder: " + Product.HOME.resolve("plugins"));
    }

    @Test
    void aNewPluginIsSentToTheInstallationWhenNoFolderIsLoaded() throws Exception {
        ProcessBuilder command = Product.command("new-plugin", "scheme", "mine", "--no-built-in")
                .directory(Product.scratch().toFile());
        command.environment().remove("WEIR_PLUGINS");
        assertThat(Product.succeed(command))
                .contains("cp mine/target/mine.jar '" + Product.HOME.resolve("plugins") + "'");
    }

    @Test
    void theHostHasNoModelOfItsOwn() throws Exception {
        assertThat(Product.weir("models", "--no-built-in", "--format", "json").out())
                .isEqualToIgnoringWhitespace("[]");
    }

    @Test
    void aStudyFindsItsTraceBesideItself() throws Exception {
        Path folder = Product.scratch();
        Files.writeString(folder.resolve("log.csv"), "time,size\n0,1\n1,1\n");
        Path study = Files.writeString(
                folder.resolve("s.json"), "{\"model\": \"trace-replay\", \"parameters\": {\"trace\": \"log.csv\"}}");
        assertThat(Product.succeed(Product.command(
                        "run", study.toString(), "scheme.capacity=1", "serviceRate=0.1", "--format", "csv")))
                .contains("arrivals,,2,", "lost,,1,");
    }
}
