package dev.weir.acceptance;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PageIT extends WithBrowser {
    private static final String LINK = "model=partial-buffer-sharing";

    @Test
    void aModelOpensSolvedAndFollowsItsNestedForm() {
        open(LINK);
        awaitMeasure("lossHigh", "0.00182011");
        field("service").selectOption("exp");
        field("service.mean").fill("1/3");
        field("feedback").fill("0");
        field("highShare").fill("100%");
        awaitMeasure("lossHigh", "0.142857");
        page.locator("#slider-waitingRoom").press("ArrowRight");
        awaitMeasure("lossHigh", "0.125");
        awaitChart("chart.data.datasets[0].data.length === 8");
    }

    @Test
    void anErrorStandsBesideItsFieldAndNothingTypedIsLost() {
        open(LINK);
        field("threshold").fill("9");
        awaitText("#error-p-threshold", "at most waitingRoom (5)");
        field("service.mean").fill("-1");
        awaitText("[id='error-p-service.mean']", "from 0");
        page.reload();
        awaitText("#error-p-threshold", "at most waitingRoom (5)");
        assertThat(field("threshold").inputValue()).isEqualTo("9");
        assertThat(field("threshold").getAttribute("aria-invalid")).isEqualTo("true");
    }

    @Test
    void aLongSeriesIsThinnedInTheChartAndWholeInTheExport() throws IOException {
        open(LINK);
        field("arrivalRate").fill("3.3");
        field("highShare").fill("1");
        field("waitingRoom").fill("50000");
        awaitText("figure", "Thinned from 50002 points");
        awaitChart("chart.data.datasets[0].data.length < 1300");
        assertThat(Files.readAllLines(download(page.locator("#save-csv"))))
                .filteredOn(line -> line.startsWith("occupancy"))
                .hasSize(50_002);
    }

    @Test
    void aSweepIsChartedExportedAndRestored() throws Exception {
        open(LINK);
        page.click("#tab-sweep");
        page.click("#add-sweep");
        page.selectOption("#sweep-0", "service.mean");
        page.fill("#range-0", "0.1..0.4:0.1");
        page.click("#add-sweep");
        page.selectOption("#sweep-1", "threshold");
        page.fill("#range-1", "1,2");
        String fourCurves = "chart.data.datasets.length === 4 && chart.data.datasets[0].data.length === 4";
        awaitChart(fourCurves);
        page.click("text=Linear");
        assertThat(ImageIO.read(download(page.locator("text=PNG")).toFile()).getWidth())
                .isGreaterThan(400);
        String csv = Files.readString(download(page.locator("#save-csv"))).replace("\ufeff", "");
        Path study = download(page.locator("#save-study"));
        assertThat(Product.succeed(Product.command("run", study.toString(), "--format", "csv")))
                .isEqualTo(csv);
        assertThat(runCopiedCommand()).isEqualTo(csv);

        String link = copied("#copy-link");
        page.click("text=Gallery");
        awaitText("h1", "Gallery");
        page.goBack();
        awaitChart(fourCurves);
        page.navigate("about:blank");
        page.navigate(link);
        awaitChart(fourCurves);
        assertThat(page.getAttribute("text=Linear", "aria-pressed")).isEqualTo("true");
        open("");
        page.waitForFileChooser(() -> page.click("#open-file")).setFiles(study);
        awaitChart(fourCurves);
        page.click("#table-view");
        page.waitForCondition(() -> page.locator("#points tbody tr").count() == 8);
    }

    private String runCopiedCommand() throws Exception {
        String command = copied("#copy-command").replace("./weir", "./bin/weir") + " --format csv";
        return Product.succeed(new ProcessBuilder("sh", "-c", command).directory(Product.HOME.toFile()));
    }

    @Test
    void backUndoesAnEdit() {
        open(LINK);
        field("waitingRoom").fill("6");
        awaitChart("chart.data.datasets[0].data.length === 8");
        page.goBack();
        awaitMeasure("lossHigh", "0.00182011");
        assertThat(field("waitingRoom").inputValue()).isEqualTo("5");
    }

    /** This is a link of the first release. It must open whole in every later one. */
    @Test
    void aStoredLinkOpens() {
        open(
                "study=%7B%22version%22%3A1%2C%22model%22%3A%22mg1k%22%2C%22parameters%22%3A%7B%22arrivalRate%22%3A%221%22%2C%22service%22%3A"
                        + "%22exp%28mean%3D1%29%22%2C%22capacity%22%3A%223%22%7D%7D&view=%7B%22table%22%3Atrue%7D");
        awaitMeasure("loss", "0.25");
        assertThat(page.getAttribute("#table-view", "aria-pressed")).isEqualTo("true");
    }

    @Test
    void theStartPageLeadsToASearchWithItsLimitsDrawn() {
        open("");
        page.click("text=Smallest buffer for two loss targets");
        awaitText("[data-found=waitingRoom]", "30");
        awaitText("#results", "decides the threshold");
        awaitChart("Object.keys(chart.config.options.plugins.annotation.annotations).length === 3");
        field("arrivalRate").fill("2");
        awaitText("#sentence", "No buffer is large enough");
    }

    @Test
    void aSearchIsSetUpInThePanel() {
        open("model=mg1k");
        field("service").selectOption("exp");
        field("service.mean").fill("1");
        field("arrivalRate").fill("1");
        page.click("#tab-dimension");
        page.click("#add-aim");
        page.fill("#limit-0", "0.0101");
        awaitText("[data-found=capacity]", "99");
    }

    @Test
    void scenariosAreComparedAndTheirNamesStayText() throws Exception {
        String name = "=1+1<img src=x onerror=alert(1)>'$(date)";
        open(LINK);
        page.click("#tab-compare");
        page.click("#add-scenario");
        field("threshold").fill("5");
        page.fill("#scenario-1", name);
        awaitText("#points", name);
        awaitText("#points", "0.130848");
        awaitChart(
                "chart.data.datasets[0].data.length === 2 && chart.data.datasets[0].data[0].y !== chart.data.datasets[0].data[1].y");
        assertThat(page.locator("main img").count()).isZero();
        assertThat(runCopiedCommand()).contains("\n'" + name + ",");
    }

    @Test
    void theGallerySetsPrintedValuesBesideOurs() {
        open("gallery");
        awaitText(".entry", "Ahn and Lee, Figure 5");
        page.locator(".entry")
                .filter(new Locator.FilterOptions().setHasText("Table 1"))
                .first()
                .click();
        awaitText("tr:has-text('0.69322')", "0.69");
    }

    @Test
    void aCheckBySimulationSaysWhetherTheyAgree() {
        open(LINK);
        page.click("#check");
        awaitText("#verdict", "The simulation agrees");
        awaitChart("chart.data.datasets[1].data[0].high > chart.data.datasets[1].data[0].low");
        page.selectOption("#method", "approximation");
        awaitText("#method-used", "approximation");
        page.click("#check");
        awaitText("#verdict", "The simulation disagrees");
    }

    /** Where Cancel lands is up to the machine, so this takes the steps that the page names, and returns their figure. */
    private String repeatStoppedRun(String measure) throws Exception {
        Matcher steps = Pattern.compile("give steps=(\\d+)").matcher(page.textContent("#answer"));
        assertThat(steps.find()).isTrue();
        String study = "{'model': 'partial-buffer-sharing', 'method': 'simulation', 'precision': 1e-7, 'steps': %s}";
        JsonNode headline =
                server.post("/api/run", study.formatted(steps.group(1))).json().get("headline");
        String figure = headline.valueStream()
                .filter(entry -> entry.get("measure").asText().equals(measure))
                .findFirst()
                .orElseThrow()
                .get("text")
                .asText();
        assertThat(figure).endsWith("%");
        return figure;
    }

    @Test
    void aSimulationWaitsForRunKeepsItsEstimateOnCancelAndStopsWithTheTab() throws Exception {
        open(LINK);
        page.selectOption("#method", "simulation");
        page.fill("#precision", "1e-7");
        page.fill("#seconds", "3000");
        page.click("#run");
        awaitText("#progress", "simulating");
        page.click("#cancel");
        awaitText("#answer", "The run was stopped");
        awaitText("[data-figure=lossHigh]", repeatStoppedRun("lossHigh"));
        assertThat(focused()).isEqualTo("run");
        Server.await("cancelling stops it", () -> !server.isComputing());
        page.click("#run");
        awaitText("#progress", "simulating");
        page.navigate("about:blank");
        Server.await("leaving stops it", () -> !server.isComputing());
    }

    @Test
    void aDroppedLogIsFittedAndCarriedIntoAModel() {
        open("");
        awaitText("h1", "What do you need to know?");
        drop(
                "<b>log.csv",
                IntStream.range(0, 400)
                        .mapToObj(i -> i / 4.0 + ",100")
                        .collect(joining("\n", "time,size\n", ""))
                        .getBytes(StandardCharsets.UTF_8));
        awaitText("[name=trace]", "<b>log.csv");
        page.click(".entry[href*='trace-replay']");
        awaitText("h1", "replay");
        awaitMeasure("arrivals", "400");
    }

    @Test
    void pluginsBuiltOutsideAppearWithoutAReload() throws Exception {
        open("model=block-loss");
        field("load").fill("1");
        Path projects = Product.scratch();
        for (String kind : List.of("scheme", "model")) {
            Product.succeed(Product.command("new-plugin", kind, "my-" + kind).directory(projects.toFile()));
            Product.succeed(new ProcessBuilder("mvn", "-B", "-q", "package")
                    .directory(projects.resolve("my-" + kind).toFile()));
            Files.copy(
                    projects.resolve("my-" + kind + "/target/my-" + kind + ".jar"),
                    server.plugins.resolve("my-" + kind + ".jar"));
        }
        awaitText("nav a", "my-model");
        field("scheme").selectOption("my-scheme");
        field("scheme.capacity").fill("2");
        field("realtimeShare").fill("0.5");
        // The levels weigh 1, 1 and 0.75; realtime loses half of the second and all of the third.
        awaitMeasure("realtimeLoss", "0.454545");
        page.click("nav >> text=my-model");
        field("lines").fill("2");
        field("load").fill("2");
        awaitMeasure("loss", "0.4");

        TestJar.install(server, "<b>broken.jar", new byte[1]);
        TestJar.model("marked-up", "1", "").installIn(server, "marked-up.jar");
        page.click("text=<i>marked-up</i>");
        awaitText("main", "<b>Answer</b>");
        page.click("nav >> text=Plugins");
        awaitText(".notice.bad", "<b>broken.jar: it is not a readable jar");
    }

    @Test
    void everyPageFitsFourHundredPixels() {
        page.setViewportSize(400, 800);
        open("");
        page.click("#menu");
        List<String> pages = page.locator("nav a").all().stream()
                .map(link -> link.getAttribute("href").substring(1))
                .toList();
        assertThat(pages).hasSizeGreaterThan(10);
        for (String fragment : pages) {
            page.evaluate("document.querySelector('h1').dataset.left = 'yes'");
            open(fragment);
            if (!fragment.isEmpty()) {
                page.waitForSelector("h1:not([data-left])");
            }
            page.waitForSelector(fragment.startsWith("model") ? "#method-used" : "h1");
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(fragment)
                    .isEqualTo(400);
        }
    }
}
