package dev.weir.pbs;

import dev.weir.api.Arguments;
import dev.weir.api.Arrivals;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.toolkit.Loads;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.buffer.BufferCounters;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.BufferSimulator;
import dev.weir.toolkit.buffer.Traffic;

/**
 * Two classes share one buffer. Above a threshold only the high-priority class may enter, and a transmission that fails
 * is repeated at once.
 *
 * <p>Boo Yong Ahn and Ho Woo Lee, "A Queueing Model for Error Control of Partial Buffer Sharing in ATM". Their λ is
 * {@code arrivalRate}, λ₁/λ {@code highShare}, S {@code service}, p {@code feedback}, K {@code waitingRoom} and T
 * {@code threshold}.
 */
public final class PartialBufferSharing implements QueueModel {
    private static final int LOW = 0;
    private static final int HIGH = 1;

    static final String ID = "partial-buffer-sharing";
    private static final int MOST_PLACES = 2_000_000;
    private static final double LEAST_SHARE = 1e-30;

    static final Parameter<Double> ARRIVAL_RATE = Parameter.number("arrivalRate", "Arrival rate")
            .help("Random (Poisson) arrivals of both classes together, such as 800/s.")
            .symbol("λ")
            .dimension(Dimension.RATE)
            .group("Traffic")
            .above(0)
            .slider(0.1, 10)
            .defaultValue(3)
            .build();
    static final Parameter<Double> HIGH_SHARE = Parameter.number("highShare", "High-priority share")
            .help("The share of arrivals that have high priority.")
            .symbol("λ₁/λ")
            .group("Traffic")
            .range(0, 1)
            .slider(0, 1)
            .defaultValue("1/3")
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help("The time of one transmission attempt, such as 1ms.")
            .symbol("S")
            .group("Link")
            .defaultValue("0.3")
            .build();
    static final Parameter<Double> FEEDBACK = Parameter.number("feedback", "Retry probability")
            .help("The probability that an attempt fails and is repeated at once.")
            .symbol("p")
            .group("Link")
            .atLeast(0)
            .below(1)
            .slider(0, 0.5)
            .defaultValue(0.01)
            .build();
    static final Parameter<Integer> WAITING_ROOM = Parameter.integer("waitingRoom", "Waiting room")
            .help("Places to wait, not counting the one in service.")
            .symbol("K")
            .group("Buffer")
            .counting("place", "places")
            .range(1, MOST_PLACES)
            .slider(1, 100)
            .defaultValue(5)
            .build();
    static final Parameter<Integer> THRESHOLD = Parameter.integer("threshold", "Threshold")
            .help(
                    "A low-priority arrival enters while at most this many are present, counting the one in service."
                            + " Elsewhere, the pbs scheme included, a threshold admits while fewer are present: add 1 to use this one there.")
            .symbol("T")
            .group("Buffer")
            .range(1, MOST_PLACES)
            .cappedBy(WAITING_ROOM)
            .slider(1, 100)
            .defaultValue(3)
            .build();

    static final Measure WAIT_HIGH = wait("meanWaitHigh", "high");
    static final Measure WAIT_LOW = wait("meanWaitLow", "low");
    static final Measure SOJOURN_HIGH = sojourn("meanSojournHigh", "high");
    static final Measure SOJOURN_LOW = sojourn("meanSojournLow", "low");

    private static Measure wait(String id, String priority) {
        return Measure.of(
                id,
                "Mean wait, " + priority + " priority",
                Dimension.TIME,
                "Mean time from an admitted " + priority + "-priority arrival to the start of its first attempt.");
    }

    private static Measure sojourn(String id, String priority) {
        return Measure.of(
                id,
                "Mean sojourn, " + priority + " priority",
                Dimension.TIME,
                "Mean time from an admitted " + priority + "-priority arrival to its departure, retries included.");
    }

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Partial buffer sharing")
                .summary("Two classes share a buffer, and its last places are kept for the class that must not be lost."
                        + " Failed transmissions are repeated. Find what each class loses and how long it waits,"
                        + " or the smallest buffer and threshold that meet both loss targets.")
                .assumptions(
                        "Both classes arrive as Poisson streams and are served in order of arrival.",
                        "Attempts take independent times, with the same distribution for both classes.",
                        "A retry is immediate and counts as service.")
                .citation(
                        "Boo Yong Ahn and Ho Woo Lee, \"A Queueing Model for Error Control of Partial Buffer Sharing in ATM\"")
                .parameters(ARRIVAL_RATE, HIGH_SHARE, SERVICE, FEEDBACK, WAITING_ROOM, THRESHOLD)
                .measures(Measures.LOSS_HIGH, Measures.LOSS_LOW, Measures.LOSS, WAIT_HIGH, WAIT_LOW, Measures.MEAN_WAIT)
                .measures(SOJOURN_HIGH, SOJOURN_LOW, Measures.MEAN_SOJOURN)
                .measures(Measures.OF_A_QUEUE)
                .measures(Measures.LOAD)
                .headline(Measures.LOSS_HIGH, Measures.LOSS_LOW, WAIT_HIGH, WAIT_LOW, Measures.LOAD)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.APPROXIMATION, Method.SIMULATION)
                .falling("waitingRoom", Measures.LOSS_HIGH)
                .rising("waitingRoom", Measures.LOSS_LOW)
                .rising("threshold", Measures.LOSS_HIGH)
                .falling("threshold", Measures.LOSS_LOW)
                .falling("waitingRoom+threshold", Measures.LOSS_HIGH, Measures.LOSS_LOW)
                .rising("arrivalRate", Measures.LOSS_HIGH, Measures.LOSS_LOW, Measures.LOAD)
                .presets(Presets.all())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        SharedBufferParameters link = SharedBufferParameters.of(arguments);
        Loads.check(ARRIVAL_RATE, link.load());
        if (link.highShare() > 0 && link.highShare() < LEAST_SHARE) {
            throw new InputException(HIGH_SHARE, "must be 0, or from " + Numbers.exact(LEAST_SHARE) + " to 1");
        }
        if (method == Method.APPROXIMATION && link.load() >= 1) {
            throw new InputException(
                    ARRIVAL_RATE,
                    "the approximation needs a load below 1, and this gives " + Numbers.rounded(link.load(), 6)
                            + " with retries; the exact method takes any load");
        }
    }

    @Override
    public Solution solve(Request request) {
        SharedBufferParameters link = SharedBufferParameters.of(request);
        Solution solution = new ThresholdSolver(link).solve().set(Measures.LOAD, link.load());
        if (request.method() == Method.APPROXIMATION) {
            ApproximateWaits.replaceIn(solution, link);
        }
        return solution;
    }

    @Override
    public Simulation simulation(Request request) {
        SharedBufferParameters link = SharedBufferParameters.of(request);
        int capacity = link.waitingRoom() + 1;
        BufferLayout layout = BufferLayout.inOrder(capacity, link.threshold() + 1, link.totalService());
        Traffic traffic = Traffic.of(Arrivals.poisson(link.arrivalRate()), link.service())
                .withHighShare(link.highShare())
                .withRetries(link.feedback());
        Simulation.Builder simulation = Simulation.builder().known(Measures.LOAD, link.load());
        BufferCounters counters = new BufferCounters(simulation, layout, request, capacity * link.totalService());
        simulation
                .loss(Measures.LOSS_HIGH, totals -> counters.loss(totals, HIGH, HIGH + 1))
                .loss(Measures.LOSS_LOW, totals -> counters.loss(totals, LOW, LOW + 1))
                .loss(Measures.LOSS, counters::loss)
                .scalar(WAIT_HIGH, totals -> counters.meanWait(totals, HIGH, HIGH + 1))
                .scalar(WAIT_LOW, totals -> counters.meanWait(totals, LOW, LOW + 1))
                .scalar(SOJOURN_HIGH, totals -> counters.meanSojourn(totals, HIGH, HIGH + 1))
                .scalar(SOJOURN_LOW, totals -> counters.meanSojourn(totals, LOW, LOW + 1));
        return BufferSimulator.build(simulation, layout, traffic, counters::recorder);
    }
}
