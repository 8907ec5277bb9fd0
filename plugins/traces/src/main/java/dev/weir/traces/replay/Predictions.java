package dev.weir.traces.replay;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.StatefulRule;
import dev.weir.api.Value;
import dev.weir.toolkit.CheckedRule;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.markov.ModulatedQueue;
import dev.weir.toolkit.markov.ModulatedQueueSolver;
import dev.weir.traces.fit.ReplayedBuffers;
import dev.weir.traces.fit.Service;
import dev.weir.traces.fit.TraceStatistics;
import dev.weir.traces.read.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** What the exact model predicts for the same link, where the scheme comes down to a limit for each class. */
final class Predictions {
    private static final List<Measure> BOTH = List.of(ReplayMeasures.POISSON_LOSS, ReplayMeasures.MMPP_LOSS);
    private static final int MOST_PLACES = 20_000;
    private static final int NO_LIMIT = -1;
    private static final String NOT_A_LIMIT = "predictions are for schemes that act like tail drop or a threshold";

    /** Up to this many present, every mix of the classes is put to the scheme; above, so many evenly spaced ones. */
    private static final int MIXES_TRIED = 64;

    /** Predictions come with a replay unasked, so they get less time than the model on its own. */
    private static final double MOST_WORK = 5e8;

    private final Trace trace;
    private final Service service;
    private final CheckedRule rule;

    private Predictions(ReplaySetup setup) {
        service = setup.service();
        trace = setup.trace();
        rule = new CheckedRule(setup.rule());
    }

    /** Adds the predictions that are wanted, and warns if they promise less than the loss of the replay. */
    static void add(ReplaySetup setup, double replayed, Solution solution, Request request, DoubleConsumer progress) {
        if (request.wantsAny(BOTH)) {
            obstacle(setup)
                    .ifPresentOrElse(
                            reason -> BOTH.forEach(measure -> solution.undefined(measure, reason)),
                            () -> new Predictions(setup).addTo(solution, request, progress));
            Measure fitted =
                    request.wants(ReplayMeasures.MMPP_LOSS) ? ReplayMeasures.MMPP_LOSS : ReplayMeasures.POISSON_LOSS;
            if (solution.values().get(fitted) instanceof Value.Scalar predicted && predicted.value() < replayed) {
                solution.warn("A buffer sized by " + fitted + " would be too small, since the replay loses more."
                        + " With tail drop the replay needs " + ReplayedBuffers.inWordsOf(setup.service()) + ".");
            }
        }
    }

    private static Optional<String> obstacle(ReplaySetup setup) {
        if (setup.trace().nanos() == 0) {
            return Optional.of("the trace has no rate");
        }
        if (setup.service().servers() > 1 || setup.patience() != null) {
            return Optional.of("predictions are for one server and endless patience");
        }
        if (setup.rule() instanceof StatefulRule) {
            return Optional.of(NOT_A_LIMIT);
        }
        if (setup.countsSize() || setup.rule().capacity() > MOST_PLACES) {
            return Optional.of(
                    "predictions are for buffers of up to " + MOST_PLACES + " packets, with bufferUnit=packets");
        }
        return Optional.empty();
    }

    private void addTo(Solution solution, Request request, DoubleConsumer progress) {
        int low = limit(trace.count(0) > 0 ? 0 : 1);
        int high = limit(trace.count(1) > 0 ? 1 : 0);
        if (low < 1 || high < 1) {
            BOTH.forEach(measure -> solution.undefined(measure, NOT_A_LIMIT));
            return;
        }
        TraceStatistics statistics = TraceStatistics.of(trace, progress);
        double favoured = (double) trace.count(high >= low ? 1 : 0) / (double) trace.count();
        for (Measure measure : BOTH.stream().filter(request::wants).toList()) {
            Arrivals arrivals =
                    measure.equals(ReplayMeasures.MMPP_LOSS) ? statistics.arrivals() : Arrivals.poisson(trace.rate());
            ModulatedQueue queue = new ModulatedQueue(
                    arrivals, statistics.service(service.rate()), Math.max(low, high), Math.min(low, high), favoured);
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
            List<ClassCounts> mixes = mixes(present);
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

    private List<ClassCounts> mixes(int present) {
        if (trace.count(0) == 0 || trace.count(1) == 0) {
            return List.of(trace.count(1) == 0 ? new ClassCounts(present, 0) : new ClassCounts(0, present));
        }
        int steps = Math.max(1, Math.min(present, MIXES_TRIED));
        return IntStream.rangeClosed(0, steps)
                .map(step -> present * step / steps)
                .mapToObj(high -> new ClassCounts(present - high, high))
                .toList();
    }
}
