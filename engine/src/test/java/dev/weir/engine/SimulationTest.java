package dev.weir.engine;

import static dev.weir.engine.TestModels.LOSS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.api.Method;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomStreams;
import dev.weir.api.Simulation;
import dev.weir.api.Simulator;
import dev.weir.api.SplittableSimulator;
import dev.weir.api.Study;
import dev.weir.api.Tally;
import dev.weir.api.Value;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    /** A walk that steps up with probability x and otherwise down, and loses a step at its top. */
    private static class Walk implements Simulator {
        final double up;
        final int top;
        int level;

        Walk(double up, int top) {
            this.up = up;
            this.top = top;
        }

        @Override
        public void step(RandomStreams random, Tally tally) {
            tally.count(0);
            tally.add(1, level == top ? 1 : 0);
            level = Math.max(0, Math.min(top, level + (random.arrivals().nextDouble() < up ? 1 : -1)));
        }
    }

    private static final class SplittableWalk extends Walk implements SplittableSimulator<SplittableWalk> {
        SplittableWalk(double up, int top) {
            super(up, top);
        }

        @Override
        public void copyFrom(SplittableWalk other, RandomStreams random) {
            level = other.level;
        }

        @Override
        public int closeness(int gauge) {
            return level;
        }
    }

    private static Result simulate(Supplier<Simulator> start, Study.Builder study) {
        QueueModel model = new TestModels.Model(
                TestModels.info("m").methods(Method.SIMULATION).build(), request -> null, request -> {
                    Simulation.Builder simulation = Simulation.builder();
                    int steps = simulation.counter();
                    return simulation.loss(LOSS, simulation.counter(), steps).build(random -> start.get());
                });
        return TestModels.engine(model).run(study.build()).single();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 25", "0.1, 40", "0.001, 6"})
    void splittingReachesLossesThatNoPlainRunCouldSee(double up, int top) {
        double ratio = up / (1 - up);
        double exact = (1 - ratio) * Math.pow(ratio, top) / (1 - Math.pow(ratio, top + 1));
        Result result =
                simulate(() -> new SplittableWalk(up, top), Study.of("m").precision(0.1));
        assertThat(result.simulation().orElseThrow().reached()).isLessThanOrEqualTo(0.1);
        assertThat(result.number("loss")).isCloseTo(exact, within(0.25 * exact));
    }

    @Test
    void aSlowStartIsDiscarded() {
        Result result =
                simulate(() -> new SplittableWalk(0.6, 5000), Study.of("m").precision(0.01));
        assertThat(result.number("loss")).isCloseTo(1 / 3.0, within(0.02 / 3));
    }

    @Test
    void aRunThatSawNoLossGivesAnUpperBound() {
        Result result = simulate(() -> new Walk(0.25, 40), Study.of("m").steps(1_000_000));
        Value.Estimate loss = (Value.Estimate) result.measures().get("loss");
        assertThat(loss.value()).isZero();
        assertThat(loss.high()).isPositive();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("upper bound"));
    }

    @Test
    void aRunCutShortSaysWhichPrecisionItReached() {
        Result result =
                simulate(() -> new Walk(0.4, 5), Study.of("m").precision(1e-7).steps(1_000_000));
        assertThat(result.simulation().orElseThrow().reached()).isBetween(1e-7, 0.5);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("ran out with the estimate within"));
    }

    @ParameterizedTest
    @CsvSource({"0.45, 8, 1e-7", "0.1, 40, 1e-7"})
    void aRunThatTheClockStoppedIsRepeatedByItsSteps(double up, int top, double precision) {
        Result stopped = simulate(
                () -> new SplittableWalk(up, top),
                Study.of("m").precision(precision).seconds(0.5));
        long steps = stopped.simulation().orElseThrow().steps();
        assertThat(stopped.warnings()).anyMatch(warning -> warning.contains("steps=" + steps));
        Result repeated = simulate(
                () -> new SplittableWalk(up, top),
                Study.of("m").precision(precision).steps(steps));
        assertThat(repeated.measures()).isEqualTo(stopped.measures());
        assertThat(repeated.simulation()).isEqualTo(stopped.simulation());
    }

    @Test
    void noLimitIsMetBeforeTheSystemHasSettled() {
        Result result = simulate(
                () -> new SplittableWalk(0.6, 5000), Study.of("m").steps(20_000).require("loss<=0.99"));
        assertThat(result.doubts()).containsKey("loss");
        assertThat(result.limits().get(0).met()).isFalse();
        assertThat(result.limits().get(0).status()).isEqualTo(LimitReport.Status.UNDECIDED);
    }
}
