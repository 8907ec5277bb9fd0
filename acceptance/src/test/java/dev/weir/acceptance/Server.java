package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code weir serve} process on a free port of this machine, with 512 MB of heap and a plugins folder of its own. */
final class Server implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    /** A study that runs until it is stopped. */
    static final String ENDLESS = "{'model': 'mg1k', 'method': 'simulation', 'precision': 1e-9, 'seconds': 3000}";

    final Path plugins;
    final Path temporary;
    final URI address;
    private final Process process;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Reply(int status, String body, HttpResponse<String> response) {
        JsonNode json() throws IOException {
            return JSON.readTree(body);
        }

        /** Returns the value of a measure in this result, or NaN if there is none. */
        double measure(String id) throws IOException {
            return json().at("/measures/" + id + "/value").asDouble(Double.NaN);
        }

        /** Returns the path of the job that this reply has started. */
        String jobPath() throws IOException {
            return "/api/jobs/" + json().get("id").asText();
        }
    }

    Server(String... options) throws IOException {
        plugins = Product.scratch();
        temporary = Product.scratch();
        ProcessBuilder command = Product.command("serve", "--port", "0", "--plugins", plugins.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.command().addAll(List.of(options));
        command.directory(temporary.toFile())
                .environment()
                .put("JAVA_OPTS", Product.QUICK_START + " -Xmx512m -Djava.io.tmpdir=.");
        process = command.start();
        Matcher url = Pattern.compile("http://[^/]+/")
                .matcher(String.valueOf(
                        process.inputReader(StandardCharsets.UTF_8).readLine()));
        assertThat(url.find()).as("the server started").isTrue();
        address = URI.create(url.group());
    }

    Reply send(String method, String path, byte[] body, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.body(), response);
    }

    Reply get(String path, String... headers) throws IOException, InterruptedException {
        return send("GET", path, new byte[0], headers);
    }

    Reply delete(String path) throws IOException, InterruptedException {
        return send("DELETE", path, new byte[0]);
    }

    /** Posts JSON that is written with single quotes. */
    Reply post(String path, String json) throws IOException, InterruptedException {
        return send("POST", path, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    /** Returns whether any thread is still working on a study. */
    boolean isComputing() throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String threads = Product.succeed(new ProcessBuilder(jcmd, Long.toString(process.pid()), "Thread.print"));
        return Stream.of("job", "worker", "timed").anyMatch(name -> threads.contains("\"weir-" + name + "\""));
    }

    /** Waits for a condition. The limit is there to end a hang, not to measure. */
    static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int attempt = 0; !condition.call(); attempt++) {
            assertThat(attempt).as("attempts at waiting until " + what).isLessThan(600);
            Thread.sleep(100);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
