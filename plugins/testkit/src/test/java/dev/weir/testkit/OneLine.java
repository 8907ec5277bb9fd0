package dev.weir.testkit;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;

/** One telephone line with no room to wait, and variants of it that each have one fault. */
public class OneLine implements QueueModel {
    private static final Parameter<Double> RATE = positive("rate", Dimension.RATE, 0.5);
    private static final Parameter<Double> HOLD = positive("hold", Dimension.TIME, 1);
    private static final Measure LOSS = Measure.probability("loss", "Loss", "Share of calls that are lost.");
    private static final Measure LOAD = Measure.of("load", "Load", "", "Calls in a mean holding time.");
    private static final Measure CARRIED = Measure.of("carried", "Carried", Dimension.RATE, "Calls that get through.");
    private static final Measure OCCUPANCY =
            Measure.share("occupancy", "Occupancy", "Share of time.").over("Calls");

    private final String id;

    public OneLine() {
        this("sound");
    }

    OneLine(String id) {
        this.id = id;
    }

    private static Parameter<Double> positive(String name, Dimension dimension, double usual) {
        return Parameter.number(name, name)
                .help("A number.")
                .dimension(dimension)
                .above(0)
                .slider(0.1, 2)
                .defaultValue(usual)
                .build();
    }

    @Override
    public ModelInfo info() {
        ModelInfo.Builder info = ModelInfo.builder(id, id)
                .summary("One line.")
                .parameters(RATE, HOLD)
                .measures(LOSS, CARRIED, OCCUPANCY, LOAD);
        if (!id.equals("bare")) {
            info.methods(Method.EXACT, Method.SIMULATION).load(LOAD).rising("rate", LOSS);
        }
        return (id.equals("false-trend") ? info.rising("hold", CARRIED) : info).build();
    }

    @Override
    public Solution solve(Request request) {
        double hold = id.equals("time-floor") ? Math.max(1e-6, request.get(HOLD)) : request.get(HOLD);
        double load = request.get(RATE) * hold;
        return new Solution()
                .set(LOAD, load)
                .set(LOSS, load / (1 + load))
                .set(CARRIED, request.get(RATE) / (1 + load))
                .set(OCCUPANCY, Series.fromZero(new double[] {1 / (1 + load), load / (1 + load)}));
    }

    /** A step is one call that gets through, and the calls that are lost while it lasts. */
    @Override
    public Simulation simulation(Request request) {
        double gap = 1 / request.get(RATE);
        double hold = request.get(HOLD) * (id.equals("long-calls") ? 1.3 : 1);
        double idleWeight = id.equals("wrong-occupancy") ? 1.3 : 1;
        Simulation.Builder simulation = Simulation.builder();
        int carried = simulation.counter();
        int lost = simulation.counter();
        int idle = simulation.counter();
        int busy = simulation.counter();
        return simulation
                .loss(LOSS, totals -> totals[lost] / (totals[lost] + totals[carried]))
                .value(OCCUPANCY, totals -> {
                    double share = totals[busy] / (totals[busy] + totals[idle]);
                    return Series.fromZero(new double[] {1 - share, share});
                })
                .build(start -> (random, tally) -> {
                    double call = hold * random.service().nextExponential();
                    tally.count(carried);
                    tally.add(busy, call);
                    double next = gap * random.arrivals().nextExponential();
                    for (; next < call; next += gap * random.arrivals().nextExponential()) {
                        tally.count(lost);
                    }
                    tally.add(idle, idleWeight * (next - call));
                });
    }

    /** Its simulation holds the line for too long. */
    public static final class LongCalls extends OneLine {
        public LongCalls() {
            super("long-calls");
        }
    }

    /** Its simulation has the right loss, but counts too much idle time. */
    public static final class WrongOccupancy extends OneLine {
        public WrongOccupancy() {
            super("wrong-occupancy");
        }
    }

    /** It promises that longer calls let more through. */
    public static final class FalseTrend extends OneLine {
        public FalseTrend() {
            super("false-trend");
        }
    }

    /** It takes any time under a millionth for a millionth. */
    public static final class TimeFloor extends OneLine {
        public TimeFloor() {
            super("time-floor");
        }
    }

    /** It has no simulation, promises no trend, and names no load. */
    public static final class Bare extends OneLine {
        public Bare() {
            super("bare");
        }
    }
}
