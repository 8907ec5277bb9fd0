package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginLifeCycleIT extends WithServer {
    @AfterEach
    void theOtherPluginsStillWork() throws Exception {
        assertThat(server.post("/api/run", "{'model': 'partial-buffer-sharing'}")
                        .status())
                .isEqualTo(200);
    }

    private double answer(String model) throws Exception {
        return server.post("/api/run", "{'model': '" + model + "'}").measure("answer");
    }

    @Test
    void aJarIsAddedReplacedAndRemovedWhileAStudyIsInFlight() throws Exception {
        Path gate = Product.scratch().resolve("gate");
        // Late is first loaded after the jar has gone.
        String waiting = """
                static class Late { static double value() { return 1; } }
                static double afterGate() { while (!new java.io.File("%s").exists()) { Thread.yield(); } return Late.value(); }
                """.formatted(gate);
        assertThat(TestJar.model("changing", "afterGate()", waiting).installIn(server, "changing.jar"))
                .isEqualTo("loaded");
        String job = server.post("/api/jobs", "{'model': 'changing'}").jobPath();
        TestJar.model("changing", "2", "").installIn(server, "changing.jar");
        assertThat(answer("changing")).isEqualTo(2);
        Files.delete(server.plugins.resolve("changing.jar"));
        Server.await(
                "the model is gone", () -> server.get("/api/models/changing").status() == 404);
        Files.createFile(gate);
        Server.await("the study ends", () -> !server.get(job).body().contains("running"));
        assertThat(server.get(job).json().at("/result/measures/answer/value").asDouble())
                .isEqualTo(1);
    }

    @Test
    void aHalfCopiedJarIsRejectedUntilItIsWhole() throws Exception {
        byte[] whole = TestJar.model("slow-copy", "3", "").bytes();
        assertThat(TestJar.install(server, "slow.jar", Arrays.copyOf(whole, whole.length / 2)))
                .contains("corrupt or still being copied");
        assertThat(TestJar.install(server, "slow.jar", whole)).isEqualTo("loaded");
    }

    @Test
    void eachKindOfUnfitJarIsRejectedWithItsReason() throws Exception {
        assertThat(TestJar.install(server, "corrupt.jar", new byte[100])).contains("not a readable jar");
        assertThat(new TestJar().installIn(server, "empty.jar")).contains("no provider");
        TestJar missing = TestJar.model("missing", "1", "static class Gone {} final Object part = new Gone();");
        missing.entries.remove("Plugin$Gone.class");
        assertThat(missing.installIn(server, "missing.jar")).contains("Plugin$Gone is missing");
        missing.entries.remove("Plugin.class");
        assertThat(missing.installIn(server, "unnamed.jar")).contains("Plugin not found");
        TestJar newer = TestJar.model("newer", "1", "");
        newer.entries.get("Plugin.class")[7] = 120;
        assertThat(newer.installIn(server, "newer.jar")).contains("newer Java");
        String throwing = "public Plugin() { throw new IllegalStateException(\"no licence\"); }";
        assertThat(TestJar.model("throwing", "1", throwing).installIn(server, "throwing.jar"))
                .contains("no licence");
        assertThat(TestJar.model("future", "1", "").apiVersion("2").installIn(server, "future.jar"))
                .contains("API version 2");
        assertThat(TestJar.model("mg1k", "1", "").installIn(server, "a-twin.jar"))
                .contains("duplicate id", "classic.jar", "a-twin.jar");
        assertThat(Product.weir("plugins", "--plugins", server.plugins.toString())
                        .out())
                .containsPattern("future.jar +rejected +it was built for");
    }

    @Test
    void aPluginsOwnLibrariesWinAndTheHostsAreOutOfSight() throws Exception {
        String lookUp = """
                static double version(String name) {
                    try { return Class.forName(name).getField("VERSION").getInt(null); }
                    catch (ClassNotFoundException hidden) { return -1; }
                    catch (ReflectiveOperationException theHosts) { return -2; }
                }""";
        TestJar.model(
                        "own-jackson",
                        "version(\"com.fasterxml.jackson.core.JsonFactory\") + version(\"dev.weir.toolkit.Counts\")",
                        lookUp)
                .compile(
                        "JsonFactory",
                        "package com.fasterxml.jackson.core; public class JsonFactory { public static int VERSION = 40; }")
                .compile("Counts", "package dev.weir.toolkit; public class Counts { public static int VERSION = 2; }")
                .installIn(server, "own-jackson.jar");
        assertThat(answer("own-jackson")).isEqualTo(42);
        TestJar.model("no-jackson", "version(\"com.fasterxml.jackson.core.JsonFactory\")", lookUp)
                .installIn(server, "no-jackson.jar");
        assertThat(answer("no-jackson")).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"not-a-number, 0.0 / 0.0, NaN", "thrower, 1 / Integer.parseInt(\"0\"), by zero"})
    void aModelThatFailsIsNamed(String id, String expression, String symptom) throws Exception {
        TestJar.model(id, expression, "").installIn(server, id + ".jar");
        Server.Reply reply = server.post("/api/run", "{'model': '" + id + "'}");
        assertThat(reply.status()).isEqualTo(422);
        assertThat(reply.body()).contains(id + ".jar", symptom);
    }

    @ParameterizedTest
    @CsvSource({
        "overfills, 5, Decision.ADMIT",
        "evicts-nobody, 5, Decision.pushOut(0)",
        "no-room, 0, Decision.ADMIT",
        "bad-odds, 5, Decision.admitWithProbability(2)"
    })
    void aSchemeThatBreaksItsContractIsNamed(String id, String capacity, String decision) throws Exception {
        TestJar.scheme(id, capacity, decision).installIn(server, id + ".jar");
        for (String study : List.of("'block-loss'", "'block-loss', 'method': 'simulation'", "'trace-replay'")) {
            Server.Reply reply =
                    server.post("/api/run", "{'model': " + study + ", 'parameters': {'scheme': '" + id + "'}}");
            assertThat(reply.status()).as(study + reply.body()).isEqualTo(422);
            assertThat(reply.body()).contains(id + ".jar");
        }
    }

    @Test
    void anUnboundedSchemeIsRefusedByAModelThatNeedsAFiniteBuffer() throws Exception {
        TestJar.scheme("unbounded", "Integer.MAX_VALUE", "Decision.ADMIT").installIn(server, "unbounded.jar");
        Server.Reply reply = server.post("/api/run", "{'model': 'block-loss', 'parameters': {'scheme': 'unbounded'}}");
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains("scheme", "needs a finite buffer");
    }

    @Test
    void aPluginThatNeverReturnsCostsATimeout() throws Exception {
        try (Server impatient = new Server("--timeout", "2")) {
            TestJar.model("endless", "spin()", "static double spin() { while (true) {} }")
                    .installIn(impatient, "endless.jar");
            Server.Reply reply = impatient.post("/api/run", "{'model': 'endless'}");
            assertThat(reply.status()).isEqualTo(503);
            assertThat(reply.body()).contains("timeout");
            assertThat(impatient.get("/api/models").status()).isEqualTo(200);
            if (Runtime.version().feature() < 20) {
                Server.await("its thread is stopped", () -> !impatient.isComputing());
            }
        }
    }
}
