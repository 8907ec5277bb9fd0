package dev.weir.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.commons.support.AnnotationSupport.findAnnotatedMethods;
import static org.junit.platform.commons.support.HierarchyTraversalMode.TOP_DOWN;
import static org.junit.platform.commons.support.ReflectionSupport.invokeMethod;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** What users stored under release 0.1.0 must go on working: studies, scripts that read output, share links and plugins. */
class ReleasedIT extends WithServer {
    private static final Path RELEASED =
            Path.of("acceptance/src/test/resources/released").toAbsolutePath();
    private static final String STUDY = ".study.json";

    static List<String> studies() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED.resolve("studies"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(STUDY))
                    .map(name -> name.replace(STUDY, ""))
                    .sorted()
                    .toList();
        }
    }

    static List<JsonNode> links() throws IOException {
        return Server.JSON.readTree(read("links.json")).valueStream().toList();
    }

    private static String read(String file) throws IOException {
        return Files.readString(RELEASED.resolve(file));
    }

    private static ReleasedOutput outputOf(String study) {
        return new ReleasedOutput(study.contains("\"simulation\""), study.contains("imise\""));
    }

    private Server.Reply run(String study, String format) throws Exception {
        Server.Reply reply = server.send("POST", "/api/run?format=" + format, study.getBytes(UTF_8));
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply;
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aStudyKeepsItsNumbersAndItsLayouts(String name) throws Exception {
        String stem = "studies/" + name;
        String study = read(stem + STUDY);
        ReleasedOutput output = outputOf(study);
        output.assertJson(
                name,
                Server.JSON.readTree(read(stem + ".json")),
                run(study, "json").json());
        output.assertCsv(read(stem + ".csv"), run(study, "csv").body());
        output.assertTable(read(stem + ".table"), run(study, "table").body());
    }

    @Test
    void aPipeStillGetsTheTableOfAStudyFileThatNamesATrace() throws Exception {
        String printed = Product.succeed(
                Product.command("run", RELEASED.resolve("own-trace" + STUDY).toString()));
        outputOf(read("own-trace" + STUDY)).assertTable(read("own-trace.table"), printed);
    }

    /** This takes a link's study through the calls that the page makes. */
    @ParameterizedTest(name = "link {index}")
    @MethodSource("links")
    void aShareLinkKeepsItsNumbers(JsonNode link) throws Exception {
        String typed = URLDecoder.decode(link.get("link").asText().replaceAll("^#study=|&view=.*", ""), UTF_8);
        String study =
                server.send("POST", "/api/studies", typed.getBytes(UTF_8)).body();
        JsonNode outcome = run(study, "json").json();
        List<JsonNode> numbers = new ArrayList<>();
        for (JsonNode point : outcome.has("points") ? outcome.get("points") : List.of(outcome)) {
            ObjectNode found =
                    point.has("search") ? point.at("/search/found").deepCopy() : Server.JSON.createObjectNode();
            point.get("measures").forEachEntry((id, measure) -> found.putIfAbsent(id, measure.get("value")));
            numbers.add(found);
        }
        outputOf(typed).assertJson(link.get("name").asText(), link.get("numbers"), Server.JSON.valueToTree(numbers));
    }

    @TestFactory
    Stream<DynamicNode> aModelCompilesRunsAndPassesItsOwnTests() throws Exception {
        return plugin("OldLinesQueue", "QueueModel", "{'model': 'old-lines'}", "loss", 0.051406387712357934);
    }

    @TestFactory
    Stream<DynamicNode> aSchemeCompilesRunsAndPassesItsOwnTests() throws Exception {
        String study = "{'model': 'block-loss', 'parameters': {'scheme': 'old-scheme', 'load': 0.9}}";
        return plugin("OldSchemePolicy", "DiscardScheme", study, "realtimeLoss", 0.0703581871583744);
    }

    private Stream<DynamicNode> plugin(String name, String service, String study, String measure, double released)
            throws Exception {
        TestJar jar = new TestJar().compile(name, read("plugins/" + name + ".txt"));
        jar.entries.put("META-INF/services/dev.weir.api." + service, ("example." + name).getBytes(UTF_8));
        assertThat(jar.installIn(server, name + ".jar")).isEqualTo("loaded");
        assertThat(server.post("/api/run", study).measure(measure)).isCloseTo(released, withinPercentage(1e-7));
        return testsOf(compileTest(name + "Test", server.plugins.resolve(name + ".jar")));
    }

    /** The class path is that of the plugin's own project: the plugin, the test kit and the product's plugins. */
    private static Class<?> compileTest(String name, Path plugin) throws Exception {
        Path testkit = Product.HOME.resolve("sdk/testkit.jar");
        String classPath = testkit + File.pathSeparator + System.getProperty("java.class.path");
        Path classes = TestJar.compileToFolder(name, read("plugins/" + name + ".txt"), classPath);
        List<URL> urls = new ArrayList<>();
        try (Stream<Path> builtIn = Files.walk(Product.HOME.resolve("plugins"))) {
            for (Path entry : Stream.concat(
                            Stream.of(classes, plugin, testkit),
                            builtIn.filter(file -> file.toString().endsWith(".jar")))
                    .toList()) {
                urls.add(entry.toUri().toURL());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ReleasedIT.class.getClassLoader())
                .loadClass("example." + name);
    }

    private static Stream<DynamicNode> testsOf(Class<?> test) {
        Object instance = ReflectionSupport.newInstance(test);
        return Stream.concat(
                findAnnotatedMethods(test, Test.class, TOP_DOWN).stream()
                        .map(method -> dynamicTest(method.getName(), () -> invokeMethod(method, instance))),
                findAnnotatedMethods(test, TestFactory.class, TOP_DOWN).stream()
                        .map(method -> dynamicContainer(
                                method.getName(),
                                ((Stream<?>) invokeMethod(method, instance)).map(DynamicNode.class::cast))));
    }
}
