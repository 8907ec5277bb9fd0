package dev.weir.traces.fit;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Arrivals;
import dev.weir.api.Value;
import dev.weir.api.Weighted;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.markov.ModulatedQueue;
import dev.weir.toolkit.markov.ModulatedQueueSolver;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The extrapolations, held against exact solutions. */
class FittedQueueTest {
    private static final DiscreteDistribution SERVICE =
            new DiscreteDistribution(List.of(new Weighted(0.1, 7), new Weighted(2, 3)));
    private static final Arrivals BURSTS =
            Arrivals.modulated(new double[] {3, 0.2}, new double[][] {{0, 0.01}, {0.004, 0}});

    private static double exactLoss(Arrivals arrivals, int capacity) {
        Value loss = ModulatedQueueSolver.solve(new ModulatedQueue(arrivals, SERVICE, capacity, capacity, 0), 1e10)
                .values()
                .get(Measures.LOSS);
        return ((Value.Scalar) requireNonNull(loss)).value();
    }

    @Test
    void theDecayIsTheSlopeOfTheExactLoss() {
        assertClose(
                "bursts",
                TailDecay.of(BURSTS, SERVICE, 1),
                Math.log(exactLoss(BURSTS, 6000) / exactLoss(BURSTS, 6001)),
                1e-6);
        Arrivals poisson = Arrivals.poisson(1);
        assertClose(
                "Poisson",
                TailDecay.of(poisson, SERVICE, 1),
                Math.log(exactLoss(poisson, 200) / exactLoss(poisson, 201)),
                1e-6);
    }

    @Test
    void theDecayOfARandomWalkIsTheRatioOfItsSteps() {
        // Each arrival adds 1 of work or takes 1 away, so the work has the tail (1/3)^x.
        // E exp(s S) is then 1/4 * 9 + 3/4.
        DiscreteDistribution service = new DiscreteDistribution(List.of(new Weighted(0, 3), new Weighted(2, 1)));
        Arrivals everySecond = Arrivals.renewal(new DiscreteDistribution(List.of(new Weighted(1, 1))));
        assertClose("renewal", TailDecay.of(everySecond, service, 1), Math.log(3));
        assertClose("periodic", TailDecay.of(Arrivals.periodic(2, 4, 0), service, 2), Math.log(3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-9})
    void buffersBeyondThoseSolvedAreStillTheExactOnes(double loss) {
        int buffer = new FittedQueue(SERVICE, 1, 0, 1).buffers(BURSTS, loss)[0];
        assertThat(exactLoss(BURSTS, buffer)).isLessThanOrEqualTo(loss);
        assertThat(exactLoss(BURSTS, buffer - 1)).isGreaterThan(loss);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-9})
    void aSimulatedFitCarriesOnToRareLosses(double loss) {
        // Many quantiles of an exponential gap make a renewal process that is all but Poisson.
        int quantiles = 200;
        List<Weighted> gaps = IntStream.range(0, quantiles)
                .mapToObj(i -> new Weighted(meanOfQuantile(quantiles - i, quantiles), 1))
                .toList();
        FittedQueue queue = new FittedQueue(SERVICE, 1, 200_000, 1);
        assertClose(
                "the buffer",
                queue.buffers(Arrivals.renewal(new DiscreteDistribution(gaps)), loss)[0],
                queue.buffers(Arrivals.poisson(1), loss)[0],
                0.1);
    }

    @Test
    void aBurstThatAlwaysDrainsInTimeNeedsJustItsOwnLength() {
        // The work of a burst has a mean of 201 and a standard deviation of 15, so none is left after 330.
        assertThat(new FittedQueue(SERVICE, 1, 200_000, 1).buffers(Arrivals.periodic(330, 300, 0), 0.0101, 1e-3, 1e-5))
                .containsExactly(297, 300, 300);
    }

    /** Returns the mean of a unit exponential where its tail falls from {@code above / of} by one step. */
    private static double meanOfQuantile(int above, int of) {
        return 1
                - above * Math.log((double) above / of)
                + (above == 1 ? 0 : (above - 1) * Math.log((above - 1.0) / of));
    }
}
