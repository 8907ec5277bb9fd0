package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Drives the system's Chromium against a server. Any console error, or request to another host, fails the test. */
abstract class WithBrowser extends WithServer {
    private final List<String> complaints = new ArrayList<>();
    private Playwright playwright;
    private Browser browser;

    Page page;

    private static Optional<Path> chromium() {
        Stream<Path> onPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)));
        return Stream.concat(Stream.ofNullable(System.getenv("WEIR_CHROMIUM")).map(Path::of), onPath)
                .filter(Files::isExecutable)
                .findFirst();
    }

    @BeforeAll
    void launch() {
        if (chromium().isEmpty()) {
            String message = "Browser tests are SKIPPED: there is no Chromium on the PATH or in WEIR_CHROMIUM.";
            assertThat(System.getProperty("weir.browser")).as(message).isNotEqualTo("required");
            System.err.println(message);
            abort(message);
        }

        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium().orElseThrow())
                        .setArgs(List.of(
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--no-first-run",
                                "--disable-quic",
                                "--disable-gpu")));
    }

    @AfterAll
    void quit() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @BeforeEach
    void openPage() {
        complaints.clear();
        page = browser.newContext(
                        new Browser.NewContextOptions().setPermissions(List.of("clipboard-read", "clipboard-write")))
                .newPage();
        page.setDefaultTimeout(90_000);
        page.onPageError(complaints::add);
        page.onDialog(dialog -> complaints.add("dialog: " + dialog.message()));
        page.onConsoleMessage(message -> {
            // The browser itself logs each 400, and bad input is part of these tests.
            if (message.type().equals("error") && !message.text().contains("status of 400")) {
                complaints.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().contains(server.address.toString())) {
                complaints.add("request to " + request.url());
            }
        });
    }

    @AfterEach
    void closePage() {
        page.context().close();
        assertThat(complaints).isEmpty();
    }

    void open(String fragment) {
        page.navigate(server.address + "#" + fragment);
    }

    Locator field(String path) {
        return page.locator("[name='" + path + "']");
    }

    void awaitText(String selector, String text) {
        page.locator(selector)
                .filter(new Locator.FilterOptions().setHasText(text))
                .first()
                .waitFor();
    }

    void awaitMeasure(String id, String value) {
        awaitText("[data-measure=" + id + "]", value);
    }

    /** Waits until an expression holds of {@code chart}, the first chart on the page. */
    void awaitChart(String condition) {
        page.waitForCondition(() -> (Boolean) page.evaluate(
                "() => { const canvas = document.querySelector('canvas'), chart = canvas && Chart.getChart(canvas); return !!chart && "
                        + condition + "; }"));
    }

    String focused() {
        return (String) page.evaluate("document.activeElement.id");
    }

    /** Drops a file on the page, as a user would from a file manager. */
    void drop(String name, byte[] content) {
        page.evaluate("""
                ([name, base64]) => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
                  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
                }""", List.of(name, Base64.getEncoder().encodeToString(content)));
    }

    void assertAccessible() throws IOException {
        try (InputStream axe = WithBrowser.class.getResourceAsStream("/axe.min.js")) {
            page.evaluate(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
        }
        assertThat(
                        page.evaluate(
                                "axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + ': ' + nodes[0].html))"))
                .isEqualTo(List.of());
    }

    Path download(Locator button) throws IOException {
        Download download = page.waitForDownload(button::click);
        return Files.copy(download.path(), Product.scratch().resolve(download.suggestedFilename()));
    }

    String copied(String button) {
        page.evaluate("navigator.clipboard.writeText('')");
        page.click(button);
        page.waitForCondition(
                () -> !page.evaluate("navigator.clipboard.readText()").equals(""));
        return (String) page.evaluate("navigator.clipboard.readText()");
    }
}
