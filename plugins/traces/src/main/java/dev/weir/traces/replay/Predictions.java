package dev.weir.traces.replay;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Occupancy;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.markov.ModulatedQueue;
import dev.weir.toolkit.markov.ModulatedQueueSolver;
import dev.weir.traces.fit.Profile;
import dev.weir.traces.read.Trace;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** What the exact model predicts for the same link, where the scheme comes down to a limit for each class. */
final class Predictions {
    private static final List<Measure> BOTH = List.of(ReplayMeasures.POISSON_LOSS, ReplayMeasures.MMPP_LOSS);
    private static final int MOST_PLACES = 20_000;
    private static final int NO_LIMIT = -1;

    /** Up to this many present, every mix of the classes is put to the scheme; above, so many evenly spaced ones. */
    private static final int MIXES_TRIED = 64;

    /** Predictions come with a replay unasked, so they get less time than the model on its own. */
    private static final double MOST_WORK = 5e8;

    private final Trace trace;
    private final Link link;
    private final CheckedRule rule;

    private record Held(int low, int high) implements Occupancy {
        @Override
        public int classes() {
            return 2;
        }

        @Override
        public int of(int trafficClass) {
            return trafficClass == 0 ? low : high;
        }

        @Override
        public int total() {
            return low + high;
        }
    }

    Predictions(Trace trace, Link link) {
        this.trace = trace;
        this.link = link;
        rule = new CheckedRule(link.rule());
    }

    void addTo(Solution solution, Request request, DoubleConsumer progress) {
        if (!request.wantsAny(BOTH)) {
            return;
        }
        if (link.countsSize() || trace.nanos() == 0 || rule.capacity() > MOST_PLACES) {
            String reason = trace.nanos() == 0
                    ? "the trace has no rate"
                    : "predictions are for buffers of up to " + MOST_PLACES + " packets, with bufferUnit=packets";
            BOTH.forEach(measure -> solution.undefined(measure, reason));
            return;
        }
        int low = limit(trace.count(0) > 0 ? 0 : 1);
        int high = limit(trace.count(1) > 0 ? 1 : 0);
        if (low < 1 || high < 1) {
            BOTH.forEach(measure ->
                    solution.undefined(measure, "predictions are for schemes that act like tail drop or a threshold"));
            return;
        }
        Profile profile = Profile.of(trace, progress);
        double favoured = (double) trace.count(high >= low ? 1 : 0) / (double) trace.count();
        for (Measure measure : BOTH.stream().filter(request::wants).toList()) {
            Arrivals arrivals =
                    measure.equals(ReplayMeasures.MMPP_LOSS) ? profile.arrivals() : Arrivals.poisson(trace.rate());
            ModulatedQueue queue = new ModulatedQueue(
                    arrivals, profile.service(link.rate()), Math.max(low, high), Math.min(low, high), favoured);
            try {
                solution.set(
                        measure,
                        requireNonNull(ModulatedQueueSolver.solve(queue, MOST_WORK)
                                .values()
                                .get(Measures.LOSS)));
            } catch (InputException tooLarge) {
                solution.undefined(
                        measure,
                        "the load or the buffer is beyond a quick solution; try bursty-buffer with the fitted values");
            }
        }
    }

    /** Returns the number present from which a class is dropped, if that is all that the scheme does to it. */
    private int limit(int trafficClass) {
        int limit = NO_LIMIT;
        for (int present = 0; present <= rule.capacity(); present++) {
            Cancellation.check();
            List<Held> mixes = mixes(present);
            if (limit == NO_LIMIT && rule.admit(mixes.get(0), trafficClass, 1).equals(Decision.DROP)) {
                limit = present;
            }
            Decision expected = Decision.admitIf(limit == NO_LIMIT);
            if (!mixes.stream()
                    .allMatch(held -> rule.admit(held, trafficClass, 1).equals(expected))) {
                return NO_LIMIT;
            }
        }
        return limit;
    }

    private List<Held> mixes(int present) {
        if (trace.count(0) == 0 || trace.count(1) == 0) {
            return List.of(trace.count(1) == 0 ? new Held(present, 0) : new Held(0, present));
        }
        int steps = Math.max(1, Math.min(present, MIXES_TRIED));
        return IntStream.rangeClosed(0, steps)
                .map(step -> present * step / steps)
                .mapToObj(high -> new Held(present - high, high))
                .toList();
    }
}
