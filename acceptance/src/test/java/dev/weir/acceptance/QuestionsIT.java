package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An engineer's questions, from the first screen, with no arithmetic. Each click, entry and drop is one action. */
class QuestionsIT extends WithBrowser {
    @BeforeEach
    void openTheFirstScreen() {
        page.setViewportSize(1280, 800);
        open("");
        awaitText("h1", "What do you need to know?");
    }

    /** The sentence and the first chart are on the screen together, and axe finds nothing in either theme. */
    private void assertAnswerComesFirst() throws IOException {
        page.waitForSelector(".result:not(.stale) canvas");
        page.evaluate("scrollTo(0, 0)");
        assertThat(edgeOf("#sentence", "top")).isBetween(0.0, edgeOf("canvas", "top"));
        assertThat(edgeOf("canvas", "bottom")).isLessThanOrEqualTo(800);
        for (ColorScheme theme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(theme));
            assertAccessible();
        }
    }

    /** Finds and measures the first such element in one step, since a redraw between two would replace it. */
    private double edgeOf(String selector, String edge) {
        Object pixels = page.evaluate(
                "([selector, edge]) => document.querySelector(selector).getBoundingClientRect()[edge]",
                List.of(selector, edge));
        return ((Number) pixels).doubleValue();
    }

    @Test
    void aServicesQueueIsSizedInFiveActions() throws IOException {
        assertAccessible();
        page.click("main >> text=Size a service's queue");
        field("arrivals.rate").fill("800/s");
        field("service.mean").fill("4 ms");
        field("servers").fill("4");
        page.fill("#limit-0", "0.1%");
        // Both from the birth-death chain of M/M/4/26.
        awaitText("[data-found=waitingRoom]", "22");
        awaitText("[data-figure=waitP99]", "18.8 ms");
        assertAnswerComesFirst();
    }

    @Test
    void theSchemeThatSuitsVoiceIsFoundInOneAction() throws IOException {
        page.click("main >> text=Choose a drop policy for a link");
        awaitText("#sentence", "is lowest under FQ-CoDel");
        assertThat(field("rate").inputValue()).isEqualToIgnoringWhitespace("20Mbit/s");
        assertThat(page.locator("#side-by-side tbody tr").allTextContents())
                .hasSize(4)
                .allMatch(row -> row.contains("Mbit/s"));
        assertThat(page.locator("[name=waitingRoom], [name='scheme.capacity']").count())
                .isEqualTo(1);
        awaitChart("chart.getDatasetMeta(0).type === 'bar' && chart.data.datasets[0].data.length === 4");
        awaitText("figcaption", "Loss against");
        assertAnswerComesFirst();
    }

    @Test
    void aCaptureLeadsToItsBufferInTwoActions() throws IOException {
        drop("<img src=x onerror=alert(1)>.pcap", burstsOfFivePackets());
        awaitText("[name=trace]", "<img src=x");
        field("serviceRate").fill("10 Mbit/s");
        awaitText("#sentence", "At 10 Mbit/s");
        awaitText("[data-figure=replayBuffer]", "5");
        awaitText("#notes", "pcap");
        assertThat(page.locator("main img").count()).isZero();
        assertAnswerComesFirst();

        page.focus("#preset");
        page.selectOption("#preset", new SelectOption().setIndex(1));
        page.waitForCondition(() -> page.url().contains("preset")
                && !page.locator("#preset").textContent().contains("Your own"));
        assertThat(field("trace").inputValue()).startsWith("upload:");
        assertThat(focused()).isEqualTo("preset");
    }

    /** Five packets of 1,250 bytes at one instant, every 100 ms. At 10 Mbit/s each takes 1 ms, so five places lose none. */
    private static byte[] burstsOfFivePackets() {
        ByteBuffer file = ByteBuffer.allocate(24 + 500 * 36);
        file.putInt(0xa1b2c3d4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(101);
        for (int packet = 0; packet < 500; packet++) {
            file.putInt(packet / 50)
                    .putInt(packet / 5 % 10 * 100_000)
                    .putInt(20)
                    .putInt(1250)
                    .putInt(0x4500_0000 + 1250)
                    .put(new byte[16]);
        }
        return file.array();
    }

    @Test
    void aColumnsHeaderStaysText() {
        drop("log.csv", "time,<i>bytes</i> size\n0,1\n1,2\n2,3\n".getBytes(StandardCharsets.UTF_8));
        page.click("#more-settings-toggle");
        field("sizeColumn").fill("<i>bytes</i> size");
        awaitText("#answer", "<i>bytes</i> size");
        assertThat(page.locator("#answer i").count()).isZero();
    }

    @Test
    void theShareLinksOfTheFirstReleaseOpenWithTheSameNumbers() throws Exception {
        for (JsonNode stored : Server.JSON.readTree(QuestionsIT.class.getResource("/released/links.json"))) {
            page.navigate("about:blank");
            Response started = page.waitForResponse(
                    "**/api/jobs", () -> open(stored.get("link").asText().substring(1)));
            page.waitForSelector("#sentence");
            JsonNode shown = server.get("/api/jobs/"
                            + Server.JSON.readTree(started.text()).get("id").asText() + "/result")
                    .json();
            int compared = 0;
            for (int i = 0; i < stored.get("numbers").size(); i++) {
                JsonNode point = shown.has("points") ? shown.get("points").get(i) : shown;
                for (var number : stored.get("numbers").get(i).properties()) {
                    JsonNode now = point.at("/search/found").has(number.getKey())
                            ? point.at("/search/found").get(number.getKey())
                            : point.at("/measures/" + number.getKey() + "/value");
                    // A link that lists no measures charts only the leading ones.
                    if (!now.isMissingNode()) {
                        assertThat(now.asDouble())
                                .as("%s of %s", number.getKey(), stored.get("name"))
                                .isCloseTo(number.getValue().asDouble(), withinPercentage(1e-5));
                        compared++;
                    }
                }
            }
            assertThat(compared)
                    .as("%s", stored.get("name"))
                    .isGreaterThanOrEqualTo(stored.get("numbers").size());
        }
    }
}
