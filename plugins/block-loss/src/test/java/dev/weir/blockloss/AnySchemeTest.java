package dev.weir.blockloss;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.PluginException;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Schemes that the solver was not written for, against a chain that lumps nothing. */
class AnySchemeTest {
    private static final List<String> CLASSES = List.of("realtime", "nonRealtime");

    static Stream<String> schemes() {
        return TrialScheme.ADMISSIONS.stream()
                .flatMap(admit -> TrialScheme.SERVICES.stream().map(serve -> TrialScheme.text(admit, serve, 4)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void poissonArrivals(String scheme) {
        compare(scheme, "poisson(rate=77)", Arrivals.poisson(0.9), 4);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void burstsScaledToTheLoad(String scheme) {
        compare(
                scheme,
                "on-off(rate=77,on=2,off=4)",
                Arrivals.modulated(new double[] {2.7, 0}, new double[][] {{0, 0.5}, {0.25, 0}}),
                3);
    }

    private static void compare(String scheme, String pattern, Arrivals arrivals, int blockSize) {
        Result result = Studies.solve(
                BlockLoss.ID,
                "load=0.9 realtimeShare=0.6 scheme=" + scheme + " arrivals=" + pattern + " blockSize=" + blockSize);
        FullChain oracle = new FullChain(Studies.rule(scheme), arrivals, 0.6);
        assertClose("the mean number", result.number("meanInSystem"), oracle.meanInSystem());
        for (int c = 0; c < 2; c++) {
            String name = CLASSES.get(c);
            double[] expected = oracle.block(c, blockSize).distribution();
            for (int lost = 0; lost <= blockSize; lost++) {
                assertClose(
                        name + " losing " + lost,
                        result.series(name + "BlockDistribution").y(lost),
                        expected[lost]);
            }
            FullChain.Block single = oracle.block(c, 1);
            assertClose(name + " loss", result.number(name + "Loss"), single.distribution()[1]);
            if (single.distribution()[0] > 0) {
                assertClose(name + " sojourn", result.number(name + "MeanSojourn"), single.meanSojourn());
            } else {
                assertThat(result.measures().get(name + "MeanSojourn")).isInstanceOf(Value.Undefined.class);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"push-out,in-order,0.001", "gamble,mixed,0.9", "dynamic,in-order,3", "own,in-order,200"})
    void iterationAgreesWithElimination(String admit, String serve, double load) {
        BlockLossParameters link = new BlockLossParameters(
                Studies.rule(TrialScheme.text(admit, serve, 8)),
                Studies.time("exp(mean=1)"),
                Arrivals.poisson(load),
                0.6,
                1,
                0);
        BufferChain chain = new BufferChain(
                BufferGraph.explore(link, BufferContent.Order.EMPTY, 1000).orElseThrow(), link);
        double[] iterated = OrderIteration.stationary(chain).orElseThrow();
        double[] eliminated = FactoredStage.whole(chain).stationary();
        for (int state = 0; state < chain.states(); state++) {
            assertClose(chain.content(state).toString(), iterated[state], eliminated[state], 1e-10);
        }
    }

    @Test
    void pushOutInOrderOfArrivalLosesAsManyInAllAsTailDrop() {
        Result result = Studies.solve(BlockLoss.ID, "load=0.8 scheme=" + TrialScheme.text("push-out", "in-order", 12));
        assertClose(
                "the loss of both classes",
                (result.number("realtimeLoss") + result.number("nonRealtimeLoss")) / 2,
                0.2 * Math.pow(0.8, 12) / (1 - Math.pow(0.8, 13)));
    }

    @Test
    void limitsByClassKeepTheirLossesWhenTheOrdersAreTooMany() {
        Result result = Studies.solve(BlockLoss.ID, "load=1 scheme=" + TrialScheme.text("limits", "in-order", 40));
        // Each total has weight 1, less the few mixes that the limits rule out.
        assertClose("the loss", result.number("realtimeLoss"), 1 / 41.0, 1e-8);
        assertThat(result.measures().get("realtimeBlockLoss").toString()).contains("order of the classes");
    }

    @ParameterizedTest
    @CsvSource({
        "always,in-order,4,overfills its capacity of 4",
        "always,in-order,0,capacity of 0",
        "from-empty,priority,4,evicts from class 0",
        "null,in-order,4,returns null",
        "ramp,empty,4,serves class 1"
    })
    void aFaultNamesTheScheme(String admit, String serve, String capacity, String fault) {
        for (Method method : List.of(Method.EXACT, Method.SIMULATION)) {
            Study.Builder study = Study.of(BlockLoss.ID)
                    .method(method)
                    .set("scheme", TrialScheme.text(admit, serve, 1))
                    .set("scheme.capacity", capacity);
            assertThatThrownBy(() -> Studies.solve(study))
                    .isInstanceOf(PluginException.class)
                    .hasMessageContainingAll("trial", fault);
        }
    }

    @Test
    void anUnboundedSchemeIsRefused() {
        assertThatThrownBy(() -> Studies.solve(BlockLoss.ID, "scheme=tail-drop(capacity=inf)"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("scheme");
    }

    @Test
    void aRuleThatChangesItsMindIsAFault() {
        assertThatThrownBy(() -> Studies.solve(BlockLoss.ID, "scheme=" + TrialScheme.text("fickle", "priority", 40)))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("trial", "keeps state");
    }
}
