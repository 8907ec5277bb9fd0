package dev.weir.buffers.pool;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.SimulationChecks;
import dev.weir.testkit.Studies;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatedPoolTest {
    private static final int SETTINGS = 24;

    /** Draws from each kind that is solved exactly in turn, at loads where losses are common enough to be quick. */
    static Stream<String> exactSettings() {
        Random random = new Random(1);
        return IntStream.range(0, SETTINGS).mapToObj(index -> {
            int servers = index % 3 == 0 ? 1 : 1 + random.nextInt(4);
            double rate = servers * (0.9 + 0.6 * random.nextDouble());
            String poisson = "arrivals=" + rate;
            String arrivals = pick(random, poisson, "arrivals=on-off(on=2,off=2,rate=" + 2 * rate + ")");
            String kind = switch (index % 3) {
                case 0 ->
                    arrivals + " scheme=" + pick(random, "tail-drop", "pbs") + " service="
                            + pick(random, "1", "lognormal", "gamma(cv=2)", "uniform", "empirical");
                case 1 ->
                    arrivals + " patience=" + pick(random, "inf", "exp(mean=3)") + " scheme="
                            + pick(random, "priority", "push-out", "sq", "sqt", "wred");
                default ->
                    poisson + " onExpiry=" + pick(random, "leave", "leave", "serve") + " patience="
                            + pick(random, "1", "lognormal", "pareto", "uniform", "empirical");
            };
            return kind + " servers=" + servers + " waitingRoom=" + (2 + random.nextInt(4))
                    + " highShare=0.6 waitTarget=0.7";
        });
    }

    private static String pick(Random random, String... options) {
        return options[random.nextInt(options.length)];
    }

    @ParameterizedTest
    @MethodSource("exactSettings")
    void agreesWithTheExactMethod(String setting) {
        SimulationChecks.assertAgreesWithExact(
                Studies.study(Pool.ID, setting).precision(0.03).seconds(600).build());
    }

    /** With a constant service time, dropping another item leaves the number present the same at every instant. */
    @Test
    void schemesSeeTheSameTraffic() {
        Study.Builder common = Studies.study(Pool.ID, "arrivals=4.4 service=1 servers=4 waitingRoom=6")
                .method(Method.SIMULATION)
                .measures("loss", "meanWait", "droppedEvicted")
                .precision(0.1)
                .seconds(600);
        Result oldest = Studies.solve(common.set("scheme", "drop-oldest"));
        Result newestFirst = Studies.solve(common.set("scheme", "lifo"));
        assertClose("the loss", newestFirst.number("loss"), oldest.number("loss"));
        assertClose("the evicted", oldest.number("droppedEvicted"), oldest.number("loss"));
        assertThat(newestFirst.number("meanWait")).isLessThan(oldest.number("meanWait"));
    }
}
