package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the OpenAPI document to real replies, with every operation called and no undeclared member allowed. */
class OpenApiIT {
    private final Set<String> called = new HashSet<>();
    private JsonNode document;

    private JsonNode check(String method, String path, int status, Server.Reply reply) throws IOException {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
        JsonNode operation = document.get("paths").get(path).get(method);
        called.add(operation.get("operationId").asText());
        JsonNode declared = status >= 400
                ? document.at("/components/responses/Refused")
                : operation.get("responses").get(Integer.toString(status));
        if (!declared.has("content")) {
            assertThat(reply.body()).isEmpty();
            return declared;
        }
        ObjectNode schema = declared.at("/content/application~1json/schema").deepCopy();
        schema.set("$defs", document.at("/components/schemas"));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(schema)
                        .validate(reply.json()))
                .as(method + " " + path)
                .isEmpty();
        return reply.json();
    }

    private String startJob(Server server, String study) throws Exception {
        Server.Reply started = server.post("/api/jobs", study);
        check("post", "/api/jobs", 202, started);
        return started.jobPath();
    }

    private static void forbidUndeclaredMembers(JsonNode node) {
        node.forEach(OpenApiIT::forbidUndeclaredMembers);
        if (node instanceof ObjectNode object && object.has("properties")) {
            object.put("additionalProperties", false);
        }
    }

    @Test
    void theDocumentDescribesTheRealReplies() throws Exception {
        try (Server server = new Server()) {
            TestJar.install(server, "broken.jar", new byte[1]);
            document = Server.JSON.readTree(
                    server.get("/api/openapi.json").body().replace("#/components/schemas/", "#/$defs/"));
            forbidUndeclaredMembers(document);
            for (String path : List.of("/api/openapi.json", "/api/models", "/api/choices", "/api/plugins")) {
                check("get", path, 200, server.get(path));
            }
            check("get", "/api/models/{id}", 200, server.get("/api/models/mg1k"));
            check("get", "/api/models/{id}", 404, server.get("/api/models/nope"));
            for (String study : List.of(
                    "{'model': 'traffic-fit'}",
                    "{'model': 'pool', 'parameters': {'service': '1ms'}, 'sweep': {'arrivals': '1/s,2/s'}, 'steps': 9}",
                    "{'model': 'mg1k', 'method': 'simulation', 'precision': 0.3}",
                    "{'model': 'mg1k', 'minimise': ['capacity'], 'require': ['loss<=1e-3']}",
                    "{'model': 'mg1k', 'sweep': {'capacity': [0, 1]}, 'scenarios': [{'name': 'a'}]}")) {
                check("post", "/api/studies", 200, server.post("/api/studies", study));
                check("post", "/api/run", 200, server.post("/api/run", study));
            }
            check("post", "/api/run", 400, server.post("/api/run", "{"));
            String quick = startJob(server, "{'model': 'mg1k'}");
            Server.await(
                    "the job is done",
                    () -> check("get", "/api/jobs/{id}", 200, server.get(quick)).has("result"));
            check("get", "/api/jobs/{id}/result", 200, server.get(quick + "/result"));
            String slow = startJob(server, Server.ENDLESS);
            check("get", "/api/jobs/{id}/result", 409, server.get(slow + "/result"));
            check("post", "/api/jobs/{id}/hurry", 204, server.post(slow + "/hurry", ""));
            check("delete", "/api/jobs/{id}", 204, server.delete(slow));
            String upload = check("post", "/api/uploads", 201, server.post("/api/uploads", "1\n2\n"))
                    .get("id")
                    .asText();
            check("delete", "/api/uploads/{id}", 204, server.delete("/api/uploads/" + upload));
            assertThat(called).containsExactlyInAnyOrderElementsOf(document.findValuesAsText("operationId"));
        }
    }
}
