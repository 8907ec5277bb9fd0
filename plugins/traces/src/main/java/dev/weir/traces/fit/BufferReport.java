package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.traces.fit.FitChooser.Checked;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Answers "how large a buffer does this traffic need?" twice, by a replay and by the best fit. The replay decides
 * wherever the trace can resolve the target, and any fit that asks for less than the replay gets a warning.
 */
final class BufferReport {
    private static final double[] CHARTED_LOSSES = {1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

    /** A fit is simulated for this many times the trace's length, within the bounds below. */
    private static final int LENGTHS_SIMULATED = 4;

    private static final int SMALLEST_SAMPLE = 200_000;
    private static final int LARGEST_SAMPLE = 400_000;

    private final Service service;
    private final Trace trace;
    private final double target;
    private final ReplayedBuffers replay;
    private final Solution solution;

    /** Replays a trace that has arrival times. */
    BufferReport(Service service, double target, Solution solution) {
        this.service = service;
        this.target = target;
        this.solution = solution;
        trace = service.trace();
        replay = new ReplayedBuffers(service, target);
    }

    void add(TraceStatistics statistics, long seed) {
        addReplay();
        if (trace.nanos() == 0 || trace.meanSize() == 0) {
            withoutFit(trace.nanos() == 0 ? "all arrivals are at one instant" : "every size is 0");
        } else if (service.load() >= 1) {
            withoutFit("the load is not below 1");
            solution.warn("The load is " + Phrases.share(service.load()) + ", so the buffer that is needed grows with"
                    + " the length of the trace. For this trace the replay needs " + replay.inWords() + ".");
        } else {
            long sampleSize = Math.max(SMALLEST_SAMPLE, Math.min(LARGEST_SAMPLE, LENGTHS_SIMULATED * trace.count()));
            addFits(
                    statistics,
                    new FittedQueue(
                            statistics.serviceTimes(service.rate()), service.servers(), (int) sampleSize, seed));
        }
    }

    private void addReplay() {
        solution.set(FitMeasures.RESOLUTION, replay.resolution);
        setBuffer(FitMeasures.REPLAY_BUFFER, replay.bufferFor(target));
        double[] losses =
                Arrays.stream(replay.losses).filter(loss -> loss > 0).sorted().toArray();
        setCurve(
                FitMeasures.REPLAY_BUFFERS,
                losses,
                Arrays.stream(losses).mapToInt(replay::bufferFor).toArray());
    }

    private void withoutFit(String reason) {
        List.of(FitMeasures.FIT_BUFFER, FitMeasures.MMPP_BUFFER, FitMeasures.FIT_BUFFERS)
                .forEach(measure -> solution.undefined(measure, reason));
        if (replay.resolves(target)) {
            answerByReplay();
        } else {
            solution.undefined(FitMeasures.BUFFER, "the target is too rare for the trace to show, and " + reason)
                    .lead("No buffer can be given for a loss of " + Phrases.share(target) + ", since " + reason + "; "
                            + limitOfTheReplay());
        }
    }

    private void addFits(TraceStatistics statistics, FittedQueue queue) {
        FitChooser chooser = new FitChooser(trace, statistics, replay, queue);
        Checked ofCounts = chooser.ofCounts();
        Checked best = chooser.best(ofCounts);
        Arrivals arrivals = best.fit().arrivals();
        int fitted = queue.buffers(arrivals, replay.forAFit(target))[0];
        int byCounts = queue.buffers(ofCounts.fit().arrivals(), replay.forAFit(target))[0];
        setBuffer(FitMeasures.FIT_BUFFER, fitted);
        setBuffer(FitMeasures.MMPP_BUFFER, byCounts);
        setCurve(FitMeasures.FIT_BUFFERS, CHARTED_LOSSES, queue.buffers(arrivals, CHARTED_LOSSES));
        if (replay.resolves(target)) {
            answerByReplay();
        } else {
            answerByExtrapolation(Math.max(fitted, replay.bufferFor(0)));
        }
        solution.note("The recommended fit is " + best.fit().kind().description
                + ". It is offered as fitArrivals and fitService, and the study for pool has it. It needs "
                + replay.inWords(best.buffers()) + ", where the replay needs " + replay.inWords() + ".");
        warnIfTooSmall("The recommended fit", best, fitted, queue);
        if (!best.fit().equals(ofCounts.fit())) {
            warnIfTooSmall(
                    "The fit to the counts alone, which bursty-buffer and mmppBuffer use,", ofCounts, byCounts, queue);
        }
        suggest(best.fit(), queue.service().text("s"));
    }

    private void answerByReplay() {
        int buffer = replay.bufferFor(target);
        setBuffer(FitMeasures.BUFFER, buffer);
        solution.lead(need(buffer, "") + ".");
    }

    private void answerByExtrapolation(int buffer) {
        setBuffer(FitMeasures.BUFFER, buffer);
        solution.lead(need(buffer, "about ") + ". That is an extrapolation from a fit: " + limitOfTheReplay());
    }

    private String limitOfTheReplay() {
        return "a trace of " + service.items(trace.count()) + " shows no loss below " + Phrases.share(replay.resolution)
                + ", and its replay needs " + size(replay.bufferFor(0), "") + " to lose nothing.";
    }

    private String need(int buffer, String hedge) {
        return service.opening() + " this traffic needs " + size(buffer, hedge) + " to lose "
                + (target == 0 ? "nothing" : "at most " + Phrases.share(target));
    }

    private String size(int buffer, String hedge) {
        if (buffer == BufferSearch.TOO_LARGE) {
            return "a buffer of over " + service.items(ReplayedLosses.MOST_WAITING);
        }
        int waiting = buffer - service.servers();
        return "a buffer of " + hedge + service.items(buffer)
                + (service.servers() == 1
                        ? ""
                        : " (" + (waiting == 0 ? "none" : Wording.number(waiting)) + " of them waiting)");
    }

    private void warnIfTooSmall(String name, Checked fit, int atTarget, FittedQueue queue) {
        String sizes = " It asks for " + replay.inWords(fit.buffers()) + ", where the replay needs " + replay.inWords()
                + ". Go by the replay.";
        if (atTarget < replay.bufferFor(target)
                || IntStream.range(0, replay.buffers.length).anyMatch(i -> fit.buffers()[i] < replay.buffers[i])) {
            solution.warn(name + " can give too small a buffer." + sizes);
        } else if (!queue.needsAtLeast(fit.fit().arrivals(), replay.lossesForAFit(), replay.buffers)) {
            solution.warn(name + " leaves no margin, so another simulation of it may give too small a buffer." + sizes);
        }
    }

    /**
     * A name such as {@code patience/arrivals} offers arrivals only to models that also have a patience. Of the built-in
     * models that is pool, and {@code rtt/arrivals} likewise reaches only link.
     */
    private void suggest(Fit fit, String serviceTimes) {
        solution.suggest("fitArrivals", fit.text())
                .suggest("fitService", serviceTimes)
                .suggest("patience/arrivals", fit.text())
                .suggest("patience/service", serviceTimes);
        if (service.inBytes()) {
            solution.suggest("rtt/arrivals", fit.text());
        }
    }

    private void setBuffer(Measure measure, int buffer) {
        if (buffer == BufferSearch.TOO_LARGE) {
            solution.undefined(measure, "it is over " + Numbers.exact(ReplayedLosses.MOST_WAITING) + " items");
        } else {
            solution.set(measure, buffer);
        }
    }

    private void setCurve(Measure measure, double[] losses, int[] buffers) {
        int[] known = IntStream.range(0, losses.length)
                .filter(i -> buffers[i] != BufferSearch.TOO_LARGE)
                .toArray();
        if (known.length == 0) {
            solution.undefined(measure, losses.length == 0 ? "the trace is too short" : "the buffers are too large");
        } else {
            solution.set(
                    measure,
                    Series.of(
                            Arrays.stream(known).mapToDouble(i -> losses[i]).toArray(),
                            Arrays.stream(known).mapToDouble(i -> buffers[i]).toArray()));
        }
    }
}
