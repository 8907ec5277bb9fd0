package dev.weir.benchmarks;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.weir.dashboard.Dashboard;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** From a slider's input event to the frame after the chart is redrawn, in the Chromium that WEIR_CHROMIUM names. */
@SuppressWarnings("NullAway.Init") // JMH calls open().
public class SliderBenchmark extends Warm {
    private static final String MOVE = """
            () => new Promise((done) => {
              const slider = document.getElementById("slider-arrivalRate");
              const drawn = new MutationObserver(() => {
                drawn.disconnect();
                requestAnimationFrame(() => setTimeout(done));
              });
              drawn.observe(document.querySelector("figcaption"), { childList: true, subtree: true });
              slider.value = slider.valueAsNumber === 4 ? 5 : 4;
              slider.dispatchEvent(new Event("input"));
            })""";

    @Param({"worked-example", "figure-2"})
    public String preset = "";

    private Dashboard dashboard;
    private Playwright playwright;
    private Page page;

    @Setup
    public void open() {
        dashboard = Staged.serve();
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(Path.of(System.getenv().getOrDefault("WEIR_CHROMIUM", "/usr/bin/chromium")))
                        .setArgs(List.of(
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--disable-quic",
                                "--disable-gpu")))
                .newPage();
        page.navigate(dashboard.address() + "#model=partial-buffer-sharing");
        page.selectOption("#preset", preset);
        page.reload();
        page.waitForSelector("canvas");
    }

    @TearDown
    public void close() {
        playwright.close();
        dashboard.close();
    }

    @Benchmark
    @Warmup(iterations = WHOLE_ENGINE, time = 1)
    public void moveToRedraw() {
        page.evaluate(MOVE);
    }
}
