package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The archive, unpacked outside the checkout into a path with spaces, and used only through its launcher. */
final class Product {
    static final Path HOME = unpack();
    static final Path LAUNCHER = HOME.resolve("bin/weir");

    /** The processes of these tests live too briefly for Java's optimising compiler to pay. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private Product() {}

    record Exit(int code, String out, String err) {}

    private static Path unpack() {
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".zip"))
                    .findFirst()
                    .orElseThrow();
            Path folder = Files.createTempDirectory("weir as installed ");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> org.assertj.core.util.Files.delete(folder.toFile())));
            try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    Path target = folder.resolve(entry.getName());
                    Files.createDirectories(target.getParent());
                    if (!entry.isDirectory()) {
                        Files.copy(zip, target);
                    }
                }
            }
            Path home = folder.resolve(archive.getFileName().toString().replace(".zip", ""));
            assertThat(home.resolve("bin/weir").toFile().setExecutable(true)).isTrue();
            return home;
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** Returns a new folder that is deleted with the installation. */
    static Path scratch() throws IOException {
        return Files.createTempDirectory(HOME.getParent(), "scratch");
    }

    static ProcessBuilder command(String... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toArray(String[]::new))
                .directory(HOME.getParent().toFile());
    }

    static Exit weir(String... arguments) throws IOException, InterruptedException {
        return run(command(arguments));
    }

    static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
        Path folder = scratch();
        command.environment().putIfAbsent("MAVEN_OPTS", QUICK_START);
        command.environment().putIfAbsent("JAVA_OPTS", QUICK_START);
        Process process = command.redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        process.getOutputStream().close();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError(command.command() + " hangs");
        }
        return new Exit(
                process.exitValue(), Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String succeed(ProcessBuilder command) throws IOException, InterruptedException {
        Exit exit = run(command);
        assertThat(exit.code())
                .as("%s printed:%n%s%s", command.command(), exit.out(), exit.err())
                .isZero();
        return exit.out();
    }
}
