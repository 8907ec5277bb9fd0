package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds plugin jars from source text, sound or faulty. */
final class TestJar {
    final Map<String, byte[]> entries = new LinkedHashMap<>();
    private final Manifest manifest = new Manifest();

    /** Returns a jar with a model whose one measure is the value of an expression, and which may have more members. */
    static TestJar model(String id, String expression, String members) throws IOException {
        return new TestJar().provide("QueueModel", """
                public class Plugin implements QueueModel {
                    static final Measure ANSWER = Measure.of("answer", "<b>Answer</b>", "", "<img src=x>");
                    public ModelInfo info() {
                        return ModelInfo.builder("%s", "<i>%s</i>").summary("<script>alert(1)</script>").measures(ANSWER).build();
                    }
                    public Solution solve(Request request) { return new Solution().set(ANSWER, %s); }
                    %s
                }""".formatted(id, id, expression, members));
    }

    /** Returns a jar with a scheme of this capacity whose decision is an expression. */
    static TestJar scheme(String id, String capacity, String decision) throws IOException {
        return new TestJar().provide("DiscardScheme", """
                public class Plugin implements DiscardScheme, DiscardRule {
                    public ChoiceInfo info() { return ChoiceInfo.of("%s", "Test", "For tests."); }
                    public DiscardRule create(Arguments arguments) { return this; }
                    public int capacity() { return %s; }
                    public Decision admit(Occupancy held, int arriving, int size) { return %s; }
                }""".formatted(id, capacity, decision));
    }

    private TestJar provide(String service, String source) throws IOException {
        entries.put("META-INF/services/dev.weir.api." + service, "Plugin".getBytes(StandardCharsets.UTF_8));
        return compile("Plugin", "import dev.weir.api.*;" + source);
    }

    /** Compiles one source file, and returns the new folder that holds its classes. */
    static Path compileToFolder(String className, String source, String classPath) throws IOException {
        Path classes = Product.scratch();
        Path file = Files.writeString(Product.scratch().resolve(className + ".java"), source);
        String[] arguments = {
            "-nowarn", "-encoding", "UTF-8", "-cp", classPath, "-d", classes.toString(), file.toString()
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return classes;
    }

    TestJar compile(String className, String source) throws IOException {
        String api = Product.HOME.resolve("lib/engine-api.jar").toString();
        Path classes = compileToFolder(className, source, api);
        try (Stream<Path> compiled = Files.walk(classes)) {
            for (Path path : compiled.filter(Files::isRegularFile).toList()) {
                entries.put(classes.relativize(path).toString(), Files.readAllBytes(path));
            }
        }
        return this;
    }

    TestJar apiVersion(String version) {
        manifest.getMainAttributes().putValue("Weir-Api-Version", version);
        return this;
    }

    byte[] bytes() throws IOException {
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** Writes the jar into a running server's folder, and returns what the server makes of it. */
    static String install(Server server, String name, byte[] jar) throws Exception {
        String revision = server.get("/api/plugins").json().get("revision").asText();
        Files.move(
                Files.write(server.plugins.resolve(name + ".part"), jar),
                server.plugins.resolve(name),
                StandardCopyOption.REPLACE_EXISTING);
        Server.await(
                name + " is noticed", () -> !server.get("/api/plugins").body().contains(revision));
        return server.get("/api/plugins").json().findParents("jar").stream()
                .filter(report -> report.get("jar").asText().equals(name))
                .map(report -> report.path("reason").asText("loaded"))
                .findFirst()
                .orElseThrow();
    }

    String installIn(Server server, String name) throws Exception {
        return install(server, name, bytes());
    }
}
