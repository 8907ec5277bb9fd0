package dev.weir.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Holds a model's simulation against its exact method. */
public final class SimulationChecks {
    /** About five standard errors, so that a right simulator passes for nearly any seed. */
    private static final double HALF_WIDTHS = 2.5;

    /** A point of a series whose interval is wider than this share of its value rests on too few events to be held to it. */
    private static final double WELL_SEEN = 0.5;

    /** Such a point may instead be out by this share of the highest point. */
    private static final double SLACK_OF_A_RARE_POINT = 0.01;

    private SimulationChecks() {}

    /** Fails unless every number that both methods give agrees, allowing for its interval. Series count if they have the same x. */
    public static void assertAgreesWithExact(Study study) {
        Result exact = Studies.solve(study.toBuilder().method(Method.EXACT));
        Result simulated = Studies.solve(study.toBuilder().method(Method.SIMULATION));
        List<String> compared = new ArrayList<>();
        simulated.measures().forEach((id, value) -> {
            String what = id + " at " + exact.parameters();
            Value exactValue = exact.measures().get(id);
            if (value instanceof Value.Estimate estimate && exactValue instanceof Value.Scalar truth) {
                assertWithin(what, estimate, truth.value(), 0);
                compared.add(id);
            } else if (value instanceof Value.Scalar known && exactValue instanceof Value.Scalar truth) {
                Closeness.assertClose("simulated " + what, known.value(), truth.value());
            } else if (value instanceof Series series
                    && exactValue instanceof Series truth
                    && areComparable(series, truth)) {
                assertWithin(what, series, truth);
                compared.add(id);
            }
        });
        assertThat(compared).as("measures that both methods give").isNotEmpty();
    }

    /** Fails unless a simulated measure is within about five standard errors of a value known from elsewhere. */
    public static void assertAgrees(Result simulated, String measure, double truth) {
        Value.Estimate estimate =
                (Value.Estimate) requireNonNull(simulated.measures().get(measure), measure);
        assertWithin(measure + " at " + simulated.parameters(), estimate, truth, 0);
    }

    private static boolean areComparable(Series simulated, Series truth) {
        int shared = Math.min(simulated.size(), truth.size());
        return simulated.hasIntervals()
                && shared > 1
                && IntStream.range(0, shared).allMatch(i -> simulated.x(i) == truth.x(i));
    }

    private static void assertWithin(String what, Series simulated, Series truth) {
        // The last point of a shorter series may stand for all that lie beyond it.
        int points = simulated.size() == truth.size() ? truth.size() : Math.min(simulated.size(), truth.size()) - 1;
        double highest = highest(truth);
        for (int i = 0; i < points; i++) {
            Value.Estimate point = new Value.Estimate(simulated.y(i), simulated.low(i), simulated.high(i));
            double width = point.high() - point.low();
            boolean wellSeen = width > 0 && width < WELL_SEEN * Math.abs(point.value());
            assertWithin(
                    "point " + i + " of " + what, point, truth.y(i), wellSeen ? 0 : SLACK_OF_A_RARE_POINT * highest);
        }
    }

    static double highest(Series series) {
        return IntStream.range(0, series.size())
                .mapToDouble(i -> Math.abs(series.y(i)))
                .max()
                .orElse(0);
    }

    private static void assertWithin(String what, Value.Estimate estimate, double truth, double slack) {
        double allowance = slack + Closeness.EXACT * Math.abs(truth);
        double low = estimate.value() - HALF_WIDTHS * (estimate.value() - estimate.low()) - allowance;
        double high = estimate.value() + HALF_WIDTHS * (estimate.high() - estimate.value()) + allowance;
        assertThat(truth).as("exact %s against %s", what, estimate).isBetween(low, high);
    }

    /** Fails unless, over the seeds 1 to 200, from 90 to 99% of the 95% intervals hold the true value of a measure. */
    public static void assertCovers(Study study, String measure, double truth, boolean bySplitting) {
        assertThat(covering(200, study, measure, truth, bySplitting))
                .as("intervals out of 200 that hold " + measure)
                .isBetween(180, 198);
    }

    /**
     * Fails unless at least 35 of 40 intervals hold the true value. That finds a simulator's bias in a fifth of the time
     * of {@link #assertCovers}, but not intervals that are a little too narrow or too wide.
     */
    public static void assertMostlyCovers(Study study, String measure, double truth, boolean bySplitting) {
        assertThat(covering(40, study, measure, truth, bySplitting))
                .as("intervals out of 40 that hold " + measure)
                .isGreaterThanOrEqualTo(35);
    }

    private static int covering(int seeds, Study study, String measure, double truth, boolean bySplitting) {
        int covered = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Result result = Studies.solve(study.toBuilder()
                    .method(Method.SIMULATION)
                    .measures(measure)
                    .seed(seed));
            assertThat(result.simulation().orElseThrow().splitting())
                    .as("splitting at seed " + seed)
                    .isEqualTo(bySplitting);
            Value.Estimate estimate =
                    (Value.Estimate) requireNonNull(result.measures().get(measure));
            covered += estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
        }
        return covered;
    }
}
