package dev.weir.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a new plugin's project. It gets copies of Weir's jars, so it builds wherever it is moved. */
final class PluginProject {
    private static final Pattern COMPILED_AGAINST = Pattern.compile("(engine-api|toolkit|engine|testkit)\\.jar");
    private static final Pattern NEEDED_BY_THE_ENGINE = Pattern.compile("(engine|jackson-core|fastcsv|commons-).*");

    private final PluginKind kind;
    private final String id;
    private final String className;
    private final Path home;

    PluginProject(PluginKind kind, String id, Path home) {
        this.kind = kind;
        this.id = id;
        this.home = home;
        String words = Pattern.compile("(^|-)(.)")
                .matcher(id)
                .replaceAll(match -> match.group(2).toUpperCase(Locale.ROOT));
        this.className = words + kind.classSuffix();
    }

    void writeTo(Path project) throws IOException {
        Map<String, Path> jars = jars();
        Files.createDirectories(project.resolve("weir"));
        for (Map.Entry<String, Path> jar : jars.entrySet()) {
            Files.copy(jar.getValue(), project.resolve("weir").resolve(jar.getKey()));
        }
        String testJars = jars.keySet().stream()
                .filter(jar -> !COMPILED_AGAINST.matcher(jar).matches())
                .map(jar -> "            <element>${weir.jars}/" + jar + "</element>")
                .collect(joining("\n"));
        String service = kind.service().getName();
        write(project.resolve("pom.xml"), template("pom.xml").replace("@testJars@", testJars));
        write(project.resolve("README.md"), template("README.md"));
        write(project.resolve("src/main/java/example/" + className + ".java"), template(kind.word() + ".txt"));
        write(project.resolve("src/test/java/example/" + className + "Test.java"), template(kind.word() + "-test.txt"));
        write(project.resolve("src/main/resources/META-INF/services/" + service), "example." + className + "\n");
    }

    private Map<String, Path> jars() throws IOException {
        Map<String, Path> jars = new TreeMap<>();
        for (String folder : List.of("lib", "sdk", "plugins", "plugins/lib")) {
            try (Stream<Path> files = Files.list(home.resolve(folder))) {
                files.forEach(file -> {
                    String name = file.getFileName().toString();
                    if (name.matches("[\\w.-]+\\.jar")
                            && (!folder.equals("lib")
                                    || NEEDED_BY_THE_ENGINE.matcher(name).matches())) {
                        jars.putIfAbsent(name, file);
                    }
                });
            }
        }
        return jars;
    }

    private String template(String name) throws IOException {
        try (InputStream text = requireNonNull(PluginProject.class.getResourceAsStream("templates/" + name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("@id@", id)
                    .replace("@Class@", className)
                    .replace("@kind@", kind.label());
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.writeString(file, text);
    }
}
