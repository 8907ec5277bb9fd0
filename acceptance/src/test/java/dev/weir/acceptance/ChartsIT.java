package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Charts that cannot mislead, and controls that follow the value at hand. */
class ChartsIT extends WithBrowser {
    private void openStudy(String json) {
        open("study=" + URLEncoder.encode(json.replace('\'', '"'), StandardCharsets.UTF_8));
    }

    private Object ofChart(String expression) {
        return page.evaluate(
                "() => { const chart = Chart.getChart(document.querySelector('canvas')); return " + expression + "; }");
    }

    @Test
    void aLossOfZeroIsDrawnLowestOnAMarkedFloor() {
        openStudy(
                "{'model': 'pool', 'parameters': {'arrivals': 'periodic(every=100,burst=10)', 'service': '1', 'servers': 1}, 'sweep': {'waitingRoom': '7..10'}, 'measures': ['loss']}");
        awaitChart("chart.data.datasets[0].data.length === 4");
        assertThat(ofChart("chart.scales.y.ticks[0].label")).isEqualTo("0");
        assertThat(ofChart("chart.data.datasets[0].data.map(({ y }) => y === chart.scales.y.ticks[0].value)"))
                .isEqualTo(List.of(false, false, true, true));
    }

    @Test
    void aLinearAxisKeepsItsTicksForTinyValues() {
        openStudy(
                "{'model': 'mg1k', 'parameters': {'arrivalRate': 0.2}, 'sweep': {'capacity': '20..24'}, 'measures': ['loss']}");
        page.click("text=Linear");
        awaitChart(
                "chart.scales.y.max > 0 && chart.scales.y.max < 1e-14 && new Set(chart.scales.y.ticks.map(({ label }) => label)).size >= 4");
    }

    @Test
    void aHiddenCurveTakesItsSimulatedPointsAlongAndStaysHidden() {
        openStudy(
                "{'model': 'mg1k', 'sweep': {'capacity': '2..3', 'arrivalRate': '0.8,0.9'}, 'measures': ['loss'], 'precision': 0.3}");
        page.click("#check");
        awaitChart("chart.data.datasets.length === 4");
        var canvas = page.locator("canvas").first().boundingBox();
        page.mouse()
                .click(
                        canvas.x + ((Number) ofChart("chart.legend.legendHitBoxes[0].left + 10")).doubleValue(),
                        canvas.y + ((Number) ofChart("chart.legend.legendHitBoxes[0].top + 5")).doubleValue());
        awaitChart(
                "chart.data.datasets.map((_, index) => chart.isDatasetVisible(index)).join() === 'false,false,true,true'");
        field("service.mean").fill("0.5");
        awaitChart("chart.data.datasets.map((_, index) => chart.isDatasetVisible(index)).join() === 'false,true'");
    }

    @Test
    void aChartZoomsAndOneTooltipListsEveryCurve() {
        openStudy("{'model': 'mg1k', 'sweep': {'capacity': '1..40', 'arrivalRate': '0.8,0.9'}, 'measures': ['loss']}");
        awaitChart("chart.scales.x.max === 40");
        var canvas = page.locator("canvas").first().boundingBox();
        page.mouse().move(canvas.x + 200, canvas.y + 40);
        awaitChart("chart.tooltip.dataPoints?.length === 2");
        page.mouse().down();
        page.mouse().move(canvas.x + 400, canvas.y + 150);
        page.mouse().up();
        awaitChart("chart.scales.x.max < 35");
        page.click("text=Reset zoom");
        awaitChart("chart.scales.x.max === 40");
    }

    @Test
    void aSliderAndASweepStartFromThePresentValueInItsUnit() {
        openStudy("{'model': 'mg1k', 'parameters': {'arrivalRate': 0.001, 'service': '4ms', 'capacity': 500}}");
        page.locator("#slider-arrivalRate").press("ArrowRight");
        page.waitForCondition(() -> field("arrivalRate").inputValue().matches("0\\.0010\\d"));
        page.locator("[id='slider-service.mean']").press("ArrowRight");
        page.waitForCondition(() -> field("service.mean").inputValue().matches("4\\.\\d+ms"));
        page.click("#tab-sweep");
        page.click("#add-sweep");
        page.selectOption("#sweep-0", "capacity");
        assertThat(page.inputValue("#range-0")).isEqualTo("50..1000:20");
    }

    @Test
    void aLimitOnAnotherMeasureStartsFromThatMeasure() {
        openStudy(
                "{'model': 'mg1k', 'parameters': {'arrivalRate': '900/s', 'service': '1ms', 'capacity': 500}, 'require': ['loss<=1e-6']}");
        page.waitForSelector("#sentence");
        page.selectOption("#limited-0", "meanWait");
        assertThat(page.inputValue("#limit-0")).isEqualTo("4.5 ms");
    }

    @Test
    void tickingACongestionControlTurnsFromComparingSchemesToComparingControls() {
        openStudy(
                "{'model': 'link', 'parameters': {'flows': 1, 'waitingRoom': 8}, 'measures': ['utilisation'],"
                        + " 'scenarios': [{'name': 'a', 'parameters': {'scheme': 'lifo'}}, {'name': 'b', 'parameters': {'scheme': 'pie'}}]}");
        page.waitForSelector("#side-by-side");
        page.click("#tab-compare");
        page.check("#compare-control-reno");
        awaitText("#side-by-side", "Reno");
        assertThat(page.locator("#side-by-side tbody td:first-child").allTextContents())
                .containsExactly("CUBIC", "Reno");
        assertThat(copied("#copy-command")).contains("lifo").doesNotContain("pie");
    }

    @Test
    void schemesAreComparedOnOneBufferAndAnInertRateIsNotOffered() {
        openStudy("{'model': 'block-loss', 'measures': ['realtimeLoss']}");
        page.waitForSelector("#sentence");
        assertThat(field("arrivals.rate").count()).isZero();
        page.click("#tab-compare");
        page.check("#compare-push-out");
        // The model's own scheme has a capacity for each class, so one for all is asked for only once it is out.
        assertThat(page.locator("#shared-capacity").count()).isZero();
        page.check("#compare-tail-drop");
        page.click("#compare-sqt");
        page.fill("#shared-capacity", "15");
        // M/M/1/15 at load 0.72.
        awaitText("#side-by-side", "0.204%");
        awaitText("#sentence", "is lowest under");
        assertThat(copied("#copy-command")).containsOnlyOnce("capacity");
    }
}
