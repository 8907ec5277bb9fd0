package dev.weir.engine;

import static dev.weir.engine.TestModels.A;
import static dev.weir.engine.TestModels.B;
import static dev.weir.engine.TestModels.LOSS;
import static dev.weir.engine.TestModels.N;
import static dev.weir.engine.TestModels.study;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Cancellation;
import dev.weir.api.Method;
import dev.weir.api.QueueModel;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** The plugins here never return, so a test that ends at all shows that the budget ended them. */
class BudgetTest {
    private static void hang() {
        while (true) {
            Cancellation.check();
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void aSolveThatNeverEndsDoesNotOutlastItsSearch() {
        Result result = TestModels.engine(request -> {
                    if (request.get(N) > 3) {
                        hang();
                    }
                    return new Solution().set(A, request.get(N));
                })
                .run(study("{'model': 'm', 'minimise': 'n', 'require': 'a>=9', 'seconds': 1}"))
                .single();
        assertThat(result.search().orElseThrow()).matches(search -> !search.feasible() && !search.complete());
        assertThat(result.sentence()).contains("could not try them all");
    }

    @Test
    void anAnswerStandsThoughItsOtherMeasuresTakeTooLong() {
        Result result = TestModels.engine(request -> {
                    if (request.wants(B)) {
                        hang();
                    }
                    return new Solution()
                            .set(A, request.get(N))
                            .lead("All is assumed.")
                            .note("A note.");
                })
                .run(study("{'model': 'm', 'minimise': 'n', 'require': 'a>=2', 'seconds': 1}"))
                .single();
        assertThat(result.parameters()).containsEntry("n", 2);
        assertThat(result.measures().get("b"))
                .isEqualTo(new Value.Undefined("the time ran out before it was computed"));
        assertThat(result.sentence()).startsWith("All is assumed.");
        assertThat(result.notes()).containsExactly("A note.");
    }

    @Test
    void aStepThatNeverEndsDoesNotOutlastItsSimulation() {
        QueueModel model = new TestModels.Model(
                TestModels.info("m").methods(Method.SIMULATION).build(), request -> null, request -> {
                    Simulation.Builder simulation = Simulation.builder();
                    return simulation
                            .loss(LOSS, simulation.counter(), simulation.counter())
                            .build(random -> (streams, tally) -> hang());
                });
        Result result = TestModels.engine(model)
                .run(study("{'model': 'm', 'require': 'loss<=0.5', 'seconds': '200ms'}"))
                .single();
        assertThat(result.measures().get("loss")).isInstanceOf(Value.Undefined.class);
        assertThat(result.limits().get(0).status()).isEqualTo(LimitReport.Status.UNDECIDED);
    }
}
