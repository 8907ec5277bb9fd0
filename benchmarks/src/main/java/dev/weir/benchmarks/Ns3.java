package dev.weir.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of the ns-3 programs in {@code benchmarks/src/main/ns3}, built against the system's ns-3. That is optional: without
 * it a benchmark says how to install it, and counts no packets for ns-3.
 */
final class Ns3 {
    private static final Path SOURCES = Path.of("benchmarks", "src", "main", "ns3");
    private static final Path BINARIES = Path.of("benchmarks", "target", "ns3");
    private static final List<String> LIBRARIES =
            List.of("applications", "internet", "point-to-point", "traffic-control", "network", "core");

    private final Path binary;

    private Ns3(Path binary) {
        this.binary = binary;
    }

    /** Builds {@code NAME.cc} if it has changed, and prints which ns-3 it uses. Empty if there is no ns-3 or no g++. */
    static Optional<Ns3> build(String name) throws IOException, InterruptedException {
        Optional<String> version = version();
        if (version.isEmpty()) {
            System.out.println("ns-3 is not installed, so its rows count nothing. On Debian or Ubuntu:"
                    + " apt-get install g++ libns3-dev libgsl-dev");
            return Optional.empty();
        }
        System.out.println("Beside " + version.get());
        Path source = SOURCES.resolve(name + ".cc");
        Path binary = Files.createDirectories(BINARIES).resolve(name);
        if (Files.notExists(binary)
                || Files.getLastModifiedTime(binary).compareTo(Files.getLastModifiedTime(source)) < 0) {
            List<String> compile =
                    new ArrayList<>(List.of("g++", "-O2", "-std=c++17", source.toString(), "-o", binary.toString()));
            LIBRARIES.forEach(library -> compile.add("-lns3-" + library));
            output(compile);
        }
        return Optional.of(new Ns3(binary));
    }

    /** Runs the program to its end, and returns what it printed. */
    String run(Object... arguments) throws IOException, InterruptedException {
        return output(Stream.concat(Stream.of(binary), Stream.of(arguments))
                .map(String::valueOf)
                .toList());
    }

    /** Returns a member of the line of JSON that a program printed. */
    static double number(String json, String member) {
        return Double.parseDouble(find(json, '"' + member + "\":([^,}]+)"));
    }

    private static Optional<String> version() throws InterruptedException {
        try {
            Process macros = new ProcessBuilder(
                            "g++", "-E", "-dM", "-x", "c++", "-include", "ns3/version-defines.h", "/dev/null")
                    .redirectError(Redirect.DISCARD)
                    .start();
            String defined = new String(macros.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return macros.waitFor() != 0
                    ? Optional.empty()
                    : Optional.of("ns-3 " + find(defined, "NS3_VERSION_MAJOR (\\d+)") + "."
                            + find(defined, "NS3_VERSION_MINOR (\\d+)") + ", "
                            + find(defined, "NS3_VERSION_BUILD_PROFILE \"(.*)\"") + " build");
        } catch (IOException noCompiler) {
            return Optional.empty();
        }
    }

    private static String output(List<String> command) throws IOException, InterruptedException {
        Process process =
                new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
        try {
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed");
            }
            return printed;
        } finally {
            process.destroy();
        }
    }

    private static String find(String text, String pattern) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        if (!match.find()) {
            throw new IllegalStateException("ns-3 printed nothing like " + pattern);
        }
        return match.group(1);
    }
}
