package dev.weir.toolkit.markov;

import static dev.weir.testkit.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.ArrivalCounts;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.Phases;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the toolkit's solver from here, because it needs the distributions, which the toolkit's own tests lack. */
class ModulatedQueueSolverTest {
    private static Arrivals mmpp(double rate1, double rate2, double leave1, double leave2) {
        return Arrivals.modulated(new double[] {rate1, rate2}, new double[][] {{0, leave1}, {leave2, 0}});
    }

    private static double number(Solution solution, Measure measure) {
        return ((Value.Scalar) requireNonNull(solution.values().get(measure))).value();
    }

    private static Series occupancy(Solution solution) {
        return (Series) requireNonNull(solution.values().get(Measures.OCCUPANCY));
    }

    private static Solution solve(ModulatedQueue queue) {
        return ModulatedQueueSolver.solve(queue, ModulatedQueueSolver.USUAL_WORK);
    }

    private static void assertMatchesChain(ModulatedQueue queue, ModulatedQueue asChain) {
        Solution solution = solve(queue);
        FullChain chain = new FullChain(asChain);
        for (int level = 0; level <= queue.capacity(); level++) {
            assertClose("level " + level + " of " + queue, occupancy(solution).y(level), chain.occupancy(level));
        }
        assertClose("lossHigh of " + queue, number(solution, Measures.LOSS_HIGH), chain.seenFrom(queue.capacity()));
        assertClose("lossLow of " + queue, number(solution, Measures.LOSS_LOW), chain.seenFrom(queue.threshold()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3    | 0.2  | 0.1  | 0.02 | exp(mean=1)               | 1   | 1   | 0.3
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 2   | 1   | 0.3
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 3   | 2   | 0.3
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 30  | 10  | 0
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 30  | 1   | 0
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 30  | 10  | 1
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=1,k=2)        | 30  | 15  | 1e-12
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=0.001,k=3)    | 100 | 60  | 0.5
            3    | 0.2  | 0.1  | 0.02 | erlang(mean=300,k=3)      | 60  | 30  | 0.001
            3    | 0.2  | 0.1  | 0.02 | exp(mean=300)             | 200 | 150 | 0.5
            3    | 0.2  | 0.1  | 0.02 | exp(mean=1.5)             | 400 | 200 | 0.9
            3    | 0.2  | 0.1  | 0.02 | hyperexp(mean=1,cv=30)    | 60  | 40  | 0.3
            3    | 0.2  | 0.1  | 0.02 | exp(mean=1e-20)           | 14  | 7   | 0.3
            2    | 0    | 0.1  | 0.05 | erlang(mean=1,k=4)        | 50  | 25  | 0.2
            0    | 2    | 0.05 | 0.1  | hyperexp(mean=1,cv=8)     | 50  | 49  | 0.2
            5    | 0.1  | 1e-9 | 1e-15| erlang(mean=1,k=2)        | 100 | 50  | 0.1
            3    | 0.2  | 200  | 100  | erlang(mean=0.5,k=2)      | 20  | 10  | 0.5
            3e6  | 2e5  | 1e5  | 2e4  | erlang(mean=8e-7,k=3)     | 40  | 25  | 0.3
            200  | 0    | 1    | 0.001| exp(mean=1)               | 100 | 80  | 0.05
            """)
    void matchesTheFullChain(
            double rate1,
            double rate2,
            double leave1,
            double leave2,
            String service,
            int capacity,
            int threshold,
            double share) {
        ModulatedQueue queue = new ModulatedQueue(
                mmpp(rate1, rate2, leave1, leave2), Studies.time(service), capacity, threshold, share);
        assertMatchesChain(queue, queue);
    }

    @Test
    void matchesTheFullChainForRandomPatternsOfUpToFourPhases() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int phases = 1 + random.nextInt(4);
            double[] rates = new double[phases];
            double[][] switching = new double[phases][phases];
            for (int phase = 0; phase < phases; phase++) {
                rates[phase] =
                        phase < phases - 1 && random.nextInt(3) == 0 ? 0 : Math.pow(10, random.nextDouble(-2, 1.3));
                switching[phase][(phase + 1) % phases] = Math.pow(10, random.nextDouble(-4, 1));
            }
            int capacity = 1 + random.nextInt(40);
            RandomTime service =
                    Studies.time(random.nextBoolean() ? "erlang(mean=0.7,k=3)" : "hyperexp(mean=0.4,cv=3)");
            ModulatedQueue queue = new ModulatedQueue(
                    Arrivals.modulated(rates, switching),
                    service,
                    capacity,
                    1 + random.nextInt(capacity),
                    random.nextDouble());
            assertMatchesChain(queue, queue);
        }
    }

    @Test
    void aDensityGivesWhatItsClosedFormDoes() {
        Arrivals arrivals = mmpp(3, 0.2, 0.1, 0.02);
        assertMatchesChain(
                new ModulatedQueue(arrivals, Studies.time("weibull(mean=0.1,shape=1)"), 150, 100, 0.3),
                new ModulatedQueue(arrivals, Studies.time("exp(mean=0.1)"), 150, 100, 0.3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.001",
                "1",
                "200",
                "2000",
                "pareto(mean=0.8,shape=1.1)",
                "lognormal(mean=0.5,cv=3)",
                "weibull(mean=0.3,shape=0.4)",
                "uniform(min=0,max=1)",
                "empirical(0:5,0.3:4,6:1)"
            })
    void phasesWithEqualRatesArePoisson(String service) {
        assertIsPoisson(service, 80);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pareto(mean=0.8,shape=1.05)",
                "pareto(mean=1,shape=12)",
                "lognormal(mean=0.5,cv=0.6)",
                "lognormal(mean=20,cv=2)",
                "weibull(mean=0.9,shape=0.5)",
                "gamma(mean=0.5,cv=3)"
            })
    void aLongTailTakenAsGeometricTermsIsStillPoisson(String service) {
        ModulatedQueue queue = new ModulatedQueue(mmpp(1, 1, 0.3, 0.01), Studies.time(service), 2000, 2000, 0.5);
        assertThat(new TickClock(queue, ModulatedQueueSolver.USUAL_WORK).tail).isPresent();
        assertIsPoisson(service, 2000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hyperexp(mean=1,cv=5)", "hyperexp(mean=0.2,cv=40)", "exp(mean=4)"})
    void aLongTailTakenAsGeometricTermsMatchesTheFullChain(String service) {
        ModulatedQueue queue = new ModulatedQueue(mmpp(3, 0, 0.1, 0.03), Studies.time(service), 900, 600, 0.3);
        assertThat(new TickClock(queue, ModulatedQueueSolver.USUAL_WORK).tail).isPresent();
        assertMatchesChain(queue, queue);
    }

    @Test
    void aTailWithAPeakInItIsFollowedTickByTick() {
        ModulatedQueue queue =
                new ModulatedQueue(mmpp(1, 1, 0.3, 0.01), Studies.time("empirical(0.1:9999,1500:1)"), 2000, 2000, 0.5);
        assertThat(new TickClock(queue, ModulatedQueueSolver.USUAL_WORK).tail).isEmpty();
        assertIsPoisson("empirical(0.1:9999,1500:1)", 2000);
    }

    private static void assertIsPoisson(String service, int capacity) {
        RandomTime time = Studies.time(service);
        LevelRecursion levels = LevelRecursion.solve(
                ArrivalCounts.during(time, 1, capacity),
                capacity - 1,
                new double[] {LevelRecursion.UNIT},
                0,
                Parameter.integer("capacity", "Capacity")
                        .help("Places.")
                        .defaultValue(1)
                        .build());
        double[] expected = new double[capacity + 1];
        Arrays.setAll(
                expected,
                n -> n == 0
                        ? levels.scaled(LevelRecursion.UNIT)
                        : n < capacity ? levels.passing(n - 1) : levels.overflow());
        // This scales the array to a sum of 1.
        Measures.setOccupancy(new Solution(), expected);

        Series actual = occupancy(solve(new ModulatedQueue(mmpp(1, 1, 0.3, 0.01), time, capacity, capacity, 0.5)));
        Series barelyThinned =
                occupancy(solve(new ModulatedQueue(mmpp(1, 1, 0.3, 0.01), time, capacity, 50, 1 - 1e-15)));
        for (int level = 0; level <= capacity; level++) {
            assertClose("level " + level, actual.y(level), expected[level]);
            assertClose("level " + level + " across a threshold", barelyThinned.y(level), expected[level]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pareto(mean=0.8,shape=1.2)", "lognormal(mean=2,cv=4)", "1.4"})
    void whatIsAdmittedLeaves(String service) {
        ModulatedQueue queue = new ModulatedQueue(mmpp(3, 0, 0.1, 0.03), Studies.time(service), 120, 80, 0.4);
        Solution solution = solve(queue);
        assertClose(
                "throughput",
                number(solution, Measures.THROUGHPUT),
                Phases.meanRate(queue.arrivals()) * (1 - number(solution, Measures.LOSS)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pareto(mean=0.5,shape=2.5)", "pareto(mean=1.3,shape=1.5)"})
    void longServicesKeptApartAreStillPoisson(String service) {
        ModulatedQueue queue = new ModulatedQueue(mmpp(1, 1, 0.3, 0.01), Studies.time(service), 6000, 6000, 0.5);
        TickClock ticks = new TickClock(queue, ModulatedQueueSolver.USUAL_WORK);
        assertThat(new AdmittedInService(ticks, 5999, 1).longServices).isPresent();
        assertIsPoisson(service, 6000);
    }

    /** Setting up the clock walks nothing, so a refusal there comes before the work. */
    @ParameterizedTest
    @ValueSource(strings = {"pareto(mean=0.5)", "lognormal(mean=0.5,cv=2)", "weibull(mean=0.5,shape=0.3)"})
    void aHeavyTailPastTheLimitIsRefusedAtOnceWithoutAdviceToSimulate(String service) {
        ModulatedQueue queue = new ModulatedQueue(mmpp(3, 0.2, 0.1, 0.02), Studies.time(service), 50_001, 50_001, 0.3);
        assertThatThrownBy(() -> new TickClock(queue, ModulatedQueueSolver.USUAL_WORK))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("capacity:")
                .hasMessageNotContaining("simulation");
    }

    @Test
    void refusesAServiceThatSpansTooManyEvents() {
        assertThatThrownBy(() -> solve(new ModulatedQueue(mmpp(3, 1, 1e9, 1e9), Studies.time("1"), 10, 10, 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("use simulation");
    }
}
