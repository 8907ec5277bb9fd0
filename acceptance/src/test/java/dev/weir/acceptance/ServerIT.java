package dev.weir.acceptance;

import static dev.weir.acceptance.Server.ENDLESS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.engine.Limits;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class ServerIT extends WithServer {
    /** Sends what an HTTP library would not, and leaves the connection open. */
    private Socket raw(String request) throws IOException {
        Socket socket = new Socket(server.address.getHost(), server.address.getPort());
        socket.getOutputStream()
                .write(request.replace('\'', '"').replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private String statusLine(String request) throws IOException {
        try (Socket socket = raw(request)) {
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                    .readLine();
        }
    }

    @Test
    void theQueryIsUtf8WhateverTheCharsetOfTheBody() throws Exception {
        Server.Reply reply = server.send(
                "POST", "/api/uploads?name=%C3%BC.csv", new byte[] {'1'}, "Content-Type", "text/csv; charset=utf-16");
        assertThat(reply.json().get("file").asText()).endsWith("/ü.csv");
    }

    @Test
    void headAnswersAsGetDoes() throws Exception {
        for (String path :
                List.of("/api/jobs/unknown", "/api/jobs/unknown/result", "/api/models/unknown", "/api/models")) {
            assertThat(server.send("HEAD", path, new byte[0]).status())
                    .as(path)
                    .isEqualTo(server.get(path).status());
        }
    }

    @Test
    void whatJettyItselfRefusesIsJsonToo() throws Exception {
        Map<String, Integer> requests = Map.of(
                "GET /api/%zz HTTP/1.1\nHost: localhost\n",
                400,
                "GET /" + "a".repeat(20_000) + " HTTP/1.1\nHost: localhost\n",
                414,
                "GET / HTTP/1.1\nHost: localhost\nLong: " + "a".repeat(20_000) + "\n",
                431);
        for (var request : requests.entrySet()) {
            try (Socket socket = raw(request.getKey() + "Connection: close\n\n")) {
                assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .startsWith("HTTP/1.1 " + request.getValue())
                        .contains("application/json", "{\"errors\":[{\"field\":\"request\"");
            }
        }
    }

    @Test
    void foreignHostsAndOriginsAreRefused() throws Exception {
        assertThat(statusLine("GET /api/models HTTP/1.1\nHost: localhost:7070\n\n"))
                .contains("200");
        assertThat(statusLine("GET /api/models HTTP/1.1\nHost: localhost.example\n\n"))
                .contains("403");
        assertThat(statusLine("GET / HTTP/1.1\nHost: rebound.example\n\n")).contains("403");
        assertThat(server.get("/api/models", "Origin", "http://other.example").status())
                .isEqualTo(403);
        assertThat(server.get("/api/models", "Origin", "null").status()).isEqualTo(403);
        assertThat(server.get("/api/models", "Origin", "http://" + server.address.getAuthority())
                        .status())
                .isEqualTo(200);
        assertThat(server.get("/")
                        .response()
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void anotherAddressNeedsAToken() throws Exception {
        Product.Exit refused = Product.weir("serve", "--host", "127.0.0.2");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("token: is required");
        try (Server guarded = new Server("--token", "open-sesame")) {
            assertThat(guarded.get("/").status()).isEqualTo(401);
            assertThat(guarded.get("/api/models", "Authorization", "Bearer wrong")
                            .status())
                    .isEqualTo(401);
            assertThat(guarded.get("/api/models", "Authorization", "Bearer open-sesame")
                            .status())
                    .isEqualTo(200);
            String cookie = guarded.get("/?token=open-sesame")
                    .response()
                    .headers()
                    .firstValue("Set-Cookie")
                    .orElseThrow();
            assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
            assertThat(guarded.get("/", "Cookie", cookie.substring(0, cookie.indexOf(';')))
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void tenThousandMixedRequestsFromThirtyTwoClientsGetTheRightAnswers() throws Exception {
        Map<String, String> bad = Map.of(
                "{'model': 'mg1k', 'parameters': {'capacity': -1}}",
                "capacity",
                "{'model': 'mg1k', 'parameters': {'arrivalRate': 'NaN'}}",
                "arrivalRate",
                "{'model': 'partial-buffer-sharing', 'parameters': {'threshold': 9}}",
                "threshold",
                "{'model': 'partial-buffer-sharing', 'parameters': {'waitingRoom': 1e9}}",
                "waitingRoom",
                "{'model': 'trace-replay', 'parameters': {'trace': 'pom.xml'}}",
                "trace",
                "{'model': 'nope'}",
                "model",
                "{'model': ",
                "study",
                "[".repeat(5000),
                "study");
        List<String> badStudies = List.copyOf(bad.keySet());
        List<Callable<Boolean>> requests = new ArrayList<>();
        for (int i = 0; i < 10_000; i += 2) {
            int capacity = 1 + i % 97;
            String badStudy = badStudies.get(i / 2 % badStudies.size());
            requests.add(() -> hasTheRightLoss(capacity));
            requests.add(() -> isRefusedAt(bad.get(badStudy), badStudy));
        }
        ExecutorService clients = Executors.newFixedThreadPool(32);
        List<Future<Boolean>> answers = clients.invokeAll(requests);
        clients.shutdown();
        for (int i = 0; i < answers.size(); i++) {
            assertThat(answers.get(i).get()).as("request " + i).isTrue();
        }
    }

    /** M/M/1/K at load 1 loses 1/(K+1). */
    private boolean hasTheRightLoss(int capacity) throws Exception {
        String parameters = "{'arrivalRate': 1, 'service': 'exp(mean=1)', 'capacity': " + capacity + "}";
        Server.Reply reply = untilAdmitted("{'model': 'mg1k', 'measures': 'loss', 'parameters': " + parameters + "}");
        return reply.status() == 200 && Math.abs(reply.measure("loss") * (capacity + 1) - 1) < 1e-9;
    }

    private boolean isRefusedAt(String field, String study) throws Exception {
        Server.Reply reply = untilAdmitted(study);
        return reply.status() == 400
                && reply.json().at("/errors/0/field").asText().equals(field);
    }

    private Server.Reply untilAdmitted(String study) throws Exception {
        Server.Reply reply = server.post("/api/run", study);
        for (int retry = 0; reply.status() == 429 && retry < 20; retry++) {
            reply = server.post("/api/run", study);
        }
        return reply;
    }

    @Test
    void aFloodIsRefusedWhileThePageAnswersAndCancellingFreesTheProcessor() throws Exception {
        List<String> jobs = new ArrayList<>();
        Server.Reply reply = server.post("/api/jobs", ENDLESS);
        for (; reply.status() == 202 && jobs.size() < 200; reply = server.post("/api/jobs", ENDLESS)) {
            jobs.add(reply.jobPath());
        }
        assertThat(reply.status()).isEqualTo(429);
        assertThat(server.get("/").status()).isEqualTo(200);
        assertThat(untilAdmitted("{'model': 'partial-buffer-sharing'}").status())
                .isEqualTo(200);
        for (String job : jobs) {
            assertThat(server.delete(job).status()).isEqualTo(204);
            assertThat(server.get(job).json().get("state").asText()).isEqualTo("cancelled");
        }
        Server.await("nothing is computing", () -> !server.isComputing());
    }

    @Test
    void aClientThatGoesAwayFreesTheProcessor() throws Exception {
        Socket client =
                raw("POST /api/run HTTP/1.1\nHost: localhost\nContent-Length: " + ENDLESS.length() + "\n\n" + ENDLESS);
        Server.await("the study runs", server::isComputing);
        client.close();
        Server.await("it stops with the connection", () -> !server.isComputing());
        assertThat(server.post("/api/jobs?lease=1", ENDLESS).status()).isEqualTo(202);
        Server.await("a job stops with its lease", () -> !server.isComputing());
    }

    @Test
    void oversizedBodiesAreRefused() throws Exception {
        assertThat(server.post("/api/run", "{'model': 'mg1k'" + " ".repeat(Limits.STUDY_BYTES) + "}")
                        .body())
                .contains("bytes long at most");
        assertThat(statusLine("POST /api/uploads HTTP/1.1\nHost: localhost\nContent-Length: 999999999\n\nx"))
                .contains("413");
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(member)) {
            gzip.write(new byte[1 << 20]);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int megabytes = 0; megabytes < 513; megabytes++) {
            member.writeTo(packed);
        }
        Server.Reply reply = server.send("POST", "/api/uploads", packed.toByteArray());
        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.body()).contains("after decompression");
    }

    @Test
    void uploadsAreUsedAndCleanedUp() throws Exception {
        Server own = new Server();
        try (own) {
            var upload = own.post("/api/uploads?name=..%2Fa%0D%0Ab.csv", "time,size\n0,1\n1,1\n2,1\n")
                    .json();
            assertThat(upload.get("file").asText()).endsWith("/a??b.csv");
            String study = "{'model': 'trace-replay', 'parameters': {'trace': '"
                    + upload.get("file").asText() + "'}}";
            assertThat(own.post("/api/run", study).measure("arrivals")).isEqualTo(3);
            own.delete("/api/uploads/" + upload.get("id").asText());
            assertThat(own.post("/api/run", study).body()).contains("upload it again");
            own.post("/api/uploads", "kept until the server stops");
            assertThat(own.temporary).isNotEmptyDirectory();
        }
        assertThat(own.temporary).isEmptyDirectory();
    }
}
