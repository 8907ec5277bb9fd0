package dev.weir.traces.fit;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.ModelContract;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.ArrivalClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrafficFitTest extends ModelContract {
    @TempDir
    Path folder;

    TrafficFitTest() {
        super(TrafficFit.ID);
    }

    private Result fit(CharSequence table, String assignments) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "log", ""), table);
        return Studies.solve(Studies.study(TrafficFit.ID, assignments).set("trace", file.toString()));
    }

    private Result fit(Arrivals arrivals, int count) throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        ArrivalClock clock = new ArrivalClock(arrivals, random);
        StringBuilder table = new StringBuilder("gap_ns,size\n");
        for (int i = 0; i < count; i++) {
            table.append(Math.round(1e9 * clock.nextGap(random)))
                    .append(',')
                    .append((int) (1000 * random.nextExponential()))
                    .append('\n');
        }
        return fit(table, "serviceRate=1e4");
    }

    private static String suggested(Result result, String name) {
        return requireNonNull(result.suggestions().get(name));
    }

    @Test
    void describesASmallTable() throws IOException {
        Result result = fit("t,cost\n10,48\n11,49\n14,48\n", "sizeColumn=cost serviceRate=800bit/s");
        assertThat(result.number("arrivals")).isEqualTo(3);
        assertThat(result.number("duration")).isEqualTo(4);
        assertClose("gapScv", result.number("gapScv"), 0.25);
        assertClose("load", result.number("load"), 0.5 * 145 / 3 / 100);
        assertThat(result.suggestions())
                .containsAllEntriesOf(Map.of(
                        "arrivalRate",
                        "0.5",
                        "arrivals",
                        "poisson(rate=0.5)",
                        "service",
                        "empirical(0.48:2,0.49:1)",
                        "packetSize",
                        "empirical(1:2,2:1)",
                        "packetSize/service",
                        "0.48",
                        "load",
                        "0.241666667",
                        "serviceRate",
                        "100",
                        "sizeColumn",
                        "cost"));
    }

    @Test
    void recoversAnMmpp() throws IOException {
        Result result = fit(Arrivals.modulated(new double[] {30, 2}, new double[][] {{0, 1}, {0.2, 0}}), 300_000);
        double[] fitted = Pattern.compile("=([^,)]+)")
                .matcher(suggested(result, "arrivals"))
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        double[] truth = {30, 2, 1, 0.2};
        for (int i = 0; i < truth.length; i++) {
            assertClose("parameter " + i, fitted[i], truth[i], 0.15);
        }
        assertThat(result.number("mmppMisfit")).isLessThan(1.1);
        assertThat(result.number("poissonMisfit")).isGreaterThan(5);
        assertThat(result.warnings()).singleElement().asString().contains("far from Poisson");
    }

    @Test
    void findsPoissonArrivalsPoissonAndKeepsTheSizesMoments() throws IOException {
        Result result = fit(Arrivals.poisson(5), 50_000);
        assertThat(suggested(result, "arrivals")).startsWith("poisson(");
        assertThat(result.warnings()).isEmpty();
        assertThat(result.number("gapDistance")).isLessThan(0.01);
        RandomTime service = Studies.time(suggested(result, "service"));
        double mean = result.number("meanSize") / 1e4;
        assertClose("the mean", service.mean(), mean, 1e-6);
        assertClose(
                "the second moment",
                service.secondMoment(),
                mean * mean * (1 + Math.pow(result.number("sizeCv"), 2)),
                0.01);
        assertClose(
                "cells",
                Studies.size(suggested(result, "packetSize")).mean(),
                result.number("meanSize") / 48 + 0.5,
                0.02);
    }

    @Test
    void warnsOfArrivalsSmootherThanPoisson() throws IOException {
        assertThat(fit("gap\n" + "0.02\n".repeat(1000), "").warnings())
                .singleElement()
                .asString()
                .contains("far from Poisson");
    }

    @Test
    void durationsAloneGiveAServiceTime() throws IOException {
        Result result = fit("duration_ms\n100\n300\n100\n", "");
        assertThat(result.suggestions())
                .containsEntry("service", "empirical(0.1:2,0.3:1)")
                .doesNotContainKey("arrivalRate");
        assertThat(result.measures().get("arrivalRate")).isInstanceOf(Value.Undefined.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5,100\n", "5,0\n6,0\n", "5,1\n5,2\n"})
    void degenerateTracesStillGiveACount(String rows) throws IOException {
        assertThat(fit("time,size\n" + rows.repeat(40), "").number("arrivals"))
                .isEqualTo(40.0 * (double) rows.lines().count());
    }
}
