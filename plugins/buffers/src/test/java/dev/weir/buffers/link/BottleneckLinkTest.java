package dev.weir.buffers.link;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.ReferenceCases;
import dev.weir.testkit.Studies;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BottleneckLinkTest extends ModelContract {
    private static final String ONE_RENO_FLOW = "rate=10Mbit/s rtt=40ms flows=1 control=reno ";
    private static final String VIDEO =
            "rate=100Mbit/s flows=0 packetSize=1200 arrivals=periodic(every=1/60,burst=150,spacing=3.84us) ";

    BottleneckLinkTest() {
        super("link");
    }

    @Override
    protected Study simulatedStudy() {
        return Studies.study("link", VIDEO + "waitingRoom=100")
                .measures("loss", "meanWait", "throughput")
                .build();
    }

    private static Result solve(String assignments, String... measures) {
        return Studies.solve(
                Studies.study("link", assignments).measures(measures).seconds(600));
    }

    @TestFactory
    Stream<DynamicTest> agreesWithNs3() {
        return ReferenceCases.in("link.json");
    }

    /**
     * The path holds 33 packets and the link one. The window climbs by one a round trip from half its peak to the peak, one
     * more than fits, and a single packet is lost.
     */
    @Test
    void oneRenoFlowFollowsTheSawtooth() {
        for (int room : new int[] {8, 33, 133}) {
            int peak = 33 + 1 + room + 1;
            Result result = Studies.solve(Studies.study("link", ONE_RENO_FLOW + "waitingRoom=" + room)
                    .measures("loss", "window1", "queueOverTime")
                    .precision(0.01)
                    .seconds(600));
            double packetsInCycle = IntStream.rangeClosed(peak / 2, peak).sum();
            // The round trip of recovery makes the cycle longer by about one part in the peak.
            assertClose("the loss with " + room, result.number("loss"), 1 / packetsInCycle, 0.01 + 1.0 / peak);
            DoubleSummaryStatistics window = heights(result.series("window1"));
            assertThat(window.getMax()).isBetween(peak - 1.0, peak + 1.0);
            assertThat(window.getMin()).isBetween(peak / 2.0 - 1, peak / 2.0 + 1);
            assertThat(heights(result.series("queueOverTime")).getMax()).isEqualTo(room);
        }
    }

    private static DoubleSummaryStatistics heights(Series series) {
        return IntStream.range(0, series.size()).mapToDouble(series::y).summaryStatistics();
    }

    /** Alizadeh and others, "Data Center TCP": the share marked is about the square root of 2 over the window. */
    @Test
    void dctcpHoldsTheQueueAtItsThresholdAndDoesNotWaitForALoss() {
        Result result =
                solve("rate=10Gbit/s rtt=100us flows=2 control=dctcp waitingRoom=1000 scheme=mark-above(threshold=40)");
        assertThat(result.number("loss")).isZero();
        assertThat(result.simulation().orElseThrow().steps()).isLessThan(20_000_000);
        assertClose("utilisation", result.number("utilisation"), 1);
        assertClose("the mean wait", result.number("meanWait"), 40 * 1.2e-6, 0.1);
        assertClose("marked", result.number("marked"), Math.sqrt(2 / ((83.3 + 40) / 2)), 0.3);
    }

    @Test
    void withEcnCodelMarksInsteadOfDropping() {
        String link = "flows=2 waitingRoom=1000 scheme=codel ecn=";
        Result dropping = solve(link + "no", "loss", "droppedDelay", "marked");
        Result marking = solve(link + "yes", "loss", "markedDelay", "marked");
        assertClose("the drops for delay", dropping.number("droppedDelay"), dropping.number("loss"));
        assertThat(dropping.number("marked")).isZero();
        assertThat(marking.number("loss")).isZero();
        assertClose("the marks for delay", marking.number("markedDelay"), marking.number("marked"));
        assertClose("the marks", marking.number("marked"), dropping.number("loss"), 0.3);
    }

    @Test
    void aCallThatGoesFirstWaitsOnlyForThePacketBeingSent() {
        Result result = solve(
                "rate=12Mbit/s rtt=20ms waitingRoom=100 scheme=priority arrivals=20/s packetSize=60",
                "meanWaitHigh",
                "waitP99High",
                "meanWaitLow");
        assertClose("the mean wait", result.number("meanWaitHigh"), 0.5e-3, 0.05);
        assertClose("the percentile", result.number("waitP99High"), 0.99e-3, 0.02);
        assertThat(result.number("meanWaitLow")).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"sq, true", "sqt, true", "priority, false", "tail-drop, false", "codel, false"})
    void saysWhenTcpIsServedBeforeTheCall(String scheme, boolean says) {
        Result result = Studies.solve(Studies.study("link", "arrivals=50/s scheme=" + scheme)
                .measures("meanWait")
                .steps(1));
        assertThat(result.warnings().stream().anyMatch(text -> text.contains("low priority is served first")))
                .isEqualTo(says);
    }

    @Test
    void reorderingCostsGoodput() {
        Result inOrder = solve("scheme=tail-drop", "throughput", "goodput", "fairness");
        Result reordered = solve("scheme=lifo", "throughput", "goodput");
        assertClose("the throughput", inOrder.number("throughput"), 1.25e6, 1e-3);
        assertClose("the goodput", inOrder.number("goodput"), 1.25e6, 1e-3);
        assertThat(inOrder.number("fairness")).isBetween(0.9, 1.0);
        assertThat(reordered.number("goodput")).isLessThan(0.995 * reordered.number("throughput"));
    }

    @Test
    void poissonTrafficAloneIsTheTextbookQueue() {
        Result link = solve("rate=12Mbit/s flows=0 arrivals=10.8Mbit/s waitingRoom=9", "loss", "meanWait", "load");
        Result exact = Studies.solve("mg1k", "arrivalRate=900 service=0.001 capacity=10");
        assertClose("the load", link.number("load"), 0.9);
        assertClose("the loss", link.number("loss"), exact.number("loss"), 0.1);
        assertClose("the mean wait", link.number("meanWait"), exact.number("meanWait"), 0.05);
    }

    /** A frame's last packet comes after 572 µs, by when five of 96 µs have left and one is being sent. */
    @Test
    void periodicTrafficAloneIsExact() {
        Result found = Studies.solve(
                Studies.study("link", VIDEO).minimise("waitingRoom").require("loss<=0"));
        assertThat(found.method()).contains(Method.EXACT);
        assertThat(found.search().orElseThrow().found()).containsEntry("waitingRoom", 144);
        assertClose("the mean wait", found.number("meanWait"), 149 / 2.0 * (96e-6 - 3.84e-6));
        assertClose("the throughput", found.number("throughput"), 150 * 1200 * 60);
        assertClose("the loss", solve(VIDEO + "waitingRoom=140", "loss").number("loss"), 4 / 150.0);
    }

    @Test
    void packetsBytesAndDrainTimeSizeTheSameBuffer() {
        double inPackets = solve("waitingRoom=50", "meanWait").number("meanWait");
        assertClose("in bytes", solve("waitingRoom=75kB", "meanWait").number("meanWait"), inPackets);
        assertClose("as a time", solve("waitingRoom=60ms", "meanWait").number("meanWait"), inPackets);
    }

    @Test
    void settingsThatCannotWorkNameTheirField() {
        assertRefused("flows", "flows=0");
        assertRefused("waitingRoom", "waitingRoom=1000B");
        assertRefused("waitingRoom", "waitingRoom=1ms");
        assertRefused("waitingRoom", "waitingRoom=5kB arrivals=1/s packetSize=9000");
        assertRefused("waitingRoom", "waitingRoom=inf scheme=codel arrivals=11Mbit/s");
        assertRefused("rate", "rate=400Gbit/s rtt=1s");
    }

    private static void assertRefused(String field, String assignments) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> solve(assignments));
        assertThat(refusal.errors()).extracting(InputError::field).containsExactly(field);
    }
}
