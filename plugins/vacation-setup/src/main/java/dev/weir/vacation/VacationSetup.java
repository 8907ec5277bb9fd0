package dev.weir.vacation;

import dev.weir.api.Arguments;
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
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import dev.weir.toolkit.fifo.SingleServerQueue;
import dev.weir.toolkit.fifo.Stability;
import java.util.List;

/**
 * A server that has run out of work stays ready for a close-down time. If nothing comes, it takes one vacation, and must
 * be set up before it serves again.
 *
 * <p>Yutaka Sakai, Yoshitaka Takahashi, Yutaka Takahashi and Toshiharu Hasegawa, "A Composite Queue with
 * Vacation/Set-up/Close-down Times for IP over ATM Networks". Their λ is {@code arrivalRate}, K {@code capacity}, B
 * {@code service}, V {@code vacation}, S {@code setup} and C {@code closeDown}.
 */
public final class VacationSetup implements QueueModel {
    static final String ID = "vacation-setup";

    private static final int MOST_PLACES = 1_000_000;
    private static final double MOST_ARRIVALS_IN_A_PERIOD = 1e12;

    static final Parameter<Double> ARRIVAL_RATE = Parameter.number("arrivalRate", "Arrival rate")
            .help("Random (Poisson) arrivals, such as 3/min, whatever the server is doing.")
            .symbol("λ")
            .dimension(Dimension.RATE)
            .group("Queue")
            .above(0)
            .slider(0.01, 2)
            .defaultValue(0.8)
            .build();
    static final Parameter<RandomTime> SERVICE = Parameter.time("service", "Service time")
            .help("The time that one item takes once the server is up, such as 200ms.")
            .symbol("B")
            .group("Queue")
            .defaultValue("1")
            .build();
    static final Parameter<Integer> CAPACITY = Parameter.integer("capacity", "Capacity")
            .help("The most that can be present, counting the one in service; inf for no limit, at a load below 1.")
            .symbol("K")
            .group("Queue")
            .counting("place", "places")
            .range(1, MOST_PLACES)
            .mayBeInfinite()
            .slider(1, 100)
            .defaultValue(10)
            .build();
    static final Parameter<RandomTime> CLOSE_DOWN = period(
            "closeDown",
            "Close-down time (keep-alive)",
            "C",
            "3",
            "How long an empty server stays ready, such as 10min. An arrival in this time is served at once.");
    static final Parameter<RandomTime> VACATION = period(
            "vacation",
            "Vacation",
            "V",
            "exp(mean=2)",
            "How long the server is away once it has closed down, as for tearing down. Arrivals must wait it out. Give 0 if it can start again at once.");
    static final Parameter<RandomTime> SETUP = period(
            "setup",
            "Set-up time (cold start)",
            "S",
            "erlang(mean=1.5,k=2)",
            "How long a server that has closed down takes to get ready, once it is back and has work, such as 2s.");

    static final Measure SETUP_RATE = Measure.of(
            "setupRate",
            "Set-up rate",
            Dimension.RATE,
            "Set-ups, or cold starts, per unit of time, even those that take no time.");
    static final Measure OPEN_SHARE = Measure.share(
            "openShare", "Time held open", "Share of time setting up, serving or closing down: what is paid for.");
    static final Measure BUSY_SHARE = Measure.share("busyShare", "Time serving", "Share of time serving.");
    static final Measure CLOSE_DOWN_SHARE =
            Measure.share("closeDownShare", "Time closing down", "Share of time empty but still ready to serve.");
    static final Measure VACATION_SHARE =
            Measure.share("vacationShare", "Time on vacation", "Share of time on vacation.");
    static final Measure IDLE_SHARE = Measure.share(
            "idleShare", "Time idle", "Share of time back from vacation, closed, and with nothing to do.");
    static final Measure SETUP_SHARE = Measure.share("setupShare", "Time setting up", "Share of time setting up.");

    private static Parameter<RandomTime> period(String name, String label, String symbol, String usual, String help) {
        return Parameter.time(name, label)
                .help(help)
                .symbol(symbol)
                .group("Between busy periods")
                .mayBeZero()
                .defaultValue(usual)
                .build();
    }

    @Override
    public ModelInfo info() {
        return ModelInfo.builder(ID, "Keep-alive and set-up")
                .summary("A connection or worker stays open for a while after its last job, then closes, and the next"
                        + " job pays for a cold start. Weigh the time held open against set-ups, losses and the tail"
                        + " of the wait, or find the shortest keep-alive that meets a wait target.")
                .assumptions(
                        "Items arrive as a Poisson stream and are served in order, by one server, until none is left.",
                        "Service, close-down, vacation and set-up times are all independent.",
                        "The close-down timer starts afresh each time the queue empties.",
                        "There is one vacation, which arrivals do not cut short; set-up starts once it is over and an item is present.")
                .citation(
                        "Yutaka Sakai, Yoshitaka Takahashi, Yutaka Takahashi and Toshiharu Hasegawa, \"A Composite Queue"
                                + " with Vacation/Set-up/Close-down Times for IP over ATM Networks\"")
                .parameters(ARRIVAL_RATE, SERVICE, CAPACITY, CLOSE_DOWN, VACATION, SETUP)
                .measures(Measures.LOSS, SETUP_RATE, OPEN_SHARE, Measures.MEAN_WAIT, Measures.MEAN_SOJOURN)
                .measures(WaitMeasures.ALL)
                .measures(BUSY_SHARE, CLOSE_DOWN_SHARE, VACATION_SHARE, IDLE_SHARE, SETUP_SHARE)
                .measures(Measures.OF_A_QUEUE)
                .measures(Measures.LOAD)
                .headline(Measures.MEAN_WAIT, WaitMeasures.WAIT_P99, SETUP_RATE, OPEN_SHARE, Measures.LOSS)
                .load(Measures.LOAD)
                .methods(Method.EXACT, Method.SIMULATION)
                .falling("capacity", Measures.LOSS, SETUP_RATE)
                // Not the percentiles: in a small buffer with very variable service, set-ups can thin out the longest
                // waits.
                .falling("closeDown.mean", Measures.LOSS, SETUP_RATE, WaitMeasures.WAIT_PROBABILITY)
                .rising("closeDown.mean", OPEN_SHARE, CLOSE_DOWN_SHARE)
                .presets(Presets.all())
                .build();
    }

    @Override
    public void check(Method method, Arguments arguments) {
        SingleServerQueue queue = VacationParameters.of(arguments).queue();
        Stability.check(ARRIVAL_RATE, queue.load(), queue.capacity());
        for (Parameter<RandomTime> period : List.of(VACATION, SETUP)) {
            double arrivals = queue.arrivalRate() * arguments.get(period).mean();
            if (arrivals > MOST_ARRIVALS_IN_A_PERIOD) {
                throw new InputException(
                        period,
                        "spans " + Numbers.rounded(arrivals, 6) + " arrivals on average; at most "
                                + Numbers.exact(MOST_ARRIVALS_IN_A_PERIOD) + " are allowed");
            }
        }
    }

    @Override
    public Solution solve(Request request) {
        VacationParameters server = VacationParameters.of(request);
        return new VacationSolver(server)
                .solve(request)
                .set(Measures.LOAD, server.queue().load());
    }

    @Override
    public Simulation simulation(Request request) {
        return VacationSimulator.describe(VacationParameters.of(request), request);
    }
}
