package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Cancellation;
import dev.weir.api.Weighted;
import dev.weir.toolkit.internal.Bisection;
import dev.weir.traces.fit.WindowCounts.Scale;
import dev.weir.traces.read.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Fits a trace in each way that its statistics allow, sizes a buffer from each fit, and keeps the one whose sizes are
 * nearest to the replay's.
 */
final class FitChooser {
    /** Gaps whose standard deviation is below this share of their mean may come from a clock. */
    private static final double CLOCKLIKE = 0.25;

    private static final int FEWEST_PERIODS = 3;

    /** Work comes in regular runs if its dispersion at the longest time scale is this far below its peak. */
    private static final double EVENS_OUT = 4;

    /** Tuning moves a parameter by up to this factor either way, and finds it to about 2%. */
    private static final double MOST_TUNING = 256;

    private static final int TUNING_STEPS = 9;

    /** A buffer that is too small counts for this many times as much as one that is too large. */
    private static final double COST_OF_TOO_SMALL = 4;

    private final Trace trace;
    private final TraceStatistics statistics;
    private final ReplayedBuffers replay;
    private final FittedQueue queue;

    /** A fit, with its buffer for each of the replay's losses and how far these are from the replay's. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    record Checked(Fit fit, int[] buffers, double distance) {}

    FitChooser(Trace trace, TraceStatistics statistics, ReplayedBuffers replay, FittedQueue queue) {
        this.trace = trace;
        this.statistics = statistics;
        this.replay = replay;
        this.queue = queue;
    }

    /** Returns the fit to the counts of arrivals, which the models that need modulated Poisson arrivals get. */
    Checked ofCounts() {
        Mmpp mmpp = statistics.mmpp;
        return checked(new Fit(mmpp.excess() > 0 ? Fit.Kind.BURSTS : Fit.Kind.POISSON, mmpp.arrivals()));
    }

    /** Returns the best fit, which may be the one to the counts. */
    Checked best(Checked ofCounts) {
        List<Checked> fits = new ArrayList<>();
        periodic().ifPresent(arrivals -> fits.add(checked(new Fit(Fit.Kind.PERIODIC, arrivals))));
        fits.add(ofCounts);
        if (statistics.distanceFromExponential(trace.rate()) > 2 / Math.sqrt((double) trace.count())) {
            Arrivals independentGaps = Arrivals.renewal(DiscreteDistribution.summarising(statistics.gaps));
            fits.add(checked(new Fit(Fit.Kind.RENEWAL, independentGaps)));
        }
        if (nearest(fits).distance() > Fit.Kind.RUNS_OF_WORK.handicap) {
            ofWork().forEach(fit -> fits.add(checked(fit)));
        }
        return nearest(fits);
    }

    private static Checked nearest(List<Checked> fits) {
        return Collections.min(fits, Comparator.comparingDouble(Checked::distance));
    }

    private Checked checked(Fit fit) {
        int[] buffers = queue.buffers(fit.arrivals(), replay.lossesForAFit());
        double distance = IntStream.range(0, buffers.length)
                .mapToDouble(i -> Math.log(places(buffers[i]) / places(replay.buffers[i])))
                .map(error -> error < 0 ? -COST_OF_TOO_SMALL * error : error)
                .average()
                .orElseThrow();
        return new Checked(fit, buffers, distance + fit.kind().handicap);
    }

    /** Counts the places to wait in, and two more so that an error of one place in a tiny buffer is not a large factor. */
    private double places(int buffer) {
        return 2.0 + buffer - queue.servers();
    }

    /** Looks for equal gaps, or for equal pauses between bursts. */
    private Optional<Arrivals> periodic() {
        double meanGap = 1 / trace.rate();
        List<Weighted> gaps = statistics.gaps;
        if (trace.count() > FEWEST_PERIODS && new DiscreteDistribution(gaps).variation() < CLOCKLIKE) {
            return Optional.of(Arrivals.periodic(meanGap, 1, 0));
        }
        int firstPause =
                (int) gaps.stream().filter(gap -> gap.value() <= meanGap).count();
        List<Weighted> pauses = gaps.subList(firstPause, gaps.size());
        if (firstPause == 0
                || Histogram.total(pauses) < FEWEST_PERIODS
                || new DiscreteDistribution(pauses).variation() >= CLOCKLIKE) {
            return Optional.empty();
        }
        double spacing = new DiscreteDistribution(gaps.subList(0, firstPause)).mean();
        double pause = new DiscreteDistribution(pauses).mean();
        if (spacing > CLOCKLIKE * pause) {
            return Optional.empty();
        }
        double meanBurst = (double) trace.count() / (Histogram.total(pauses) + 1);
        double period = (meanBurst - 1) * spacing + pause;
        int burst = (int) Math.round(meanBurst);
        return Optional.of(Arrivals.periodic(period * burst / meanBurst, burst, spacing));
    }

    /**
     * A run of large items loads the servers as a burst of ordinary ones does. So these fits keep the sizes independent,
     * and put the runs into the arrivals.
     */
    private List<Fit> ofWork() {
        List<Scale> scales = WindowCounts.ofWork(trace, new DiscreteDistribution(statistics.sizes));
        Mmpp runs = Mmpp.fit(trace.rate(), scales);
        List<Fit> fits = new ArrayList<>();
        if (runs.excess() == 0) {
            return fits;
        }
        // Phases much shorter than a gap would change nothing, and be slow to simulate.
        double shortest = Math.max(1 / MOST_TUNING, Math.min(1, runs.switching() / runs.rate()));
        tuned(factor -> runs.lengthened(factor).arrivals(), shortest, MOST_TUNING)
                .ifPresent(arrivals -> fits.add(new Fit(Fit.Kind.RUNS_OF_WORK, arrivals)));
        tuned(factor -> runs.heightened(factor).arrivals(), 1 / MOST_TUNING, MOST_TUNING)
                .ifPresent(arrivals -> fits.add(new Fit(Fit.Kind.RUNS_OF_WORK, arrivals)));
        double peak = scales.stream().mapToDouble(Scale::dispersion).max().orElseThrow();
        if (peak > EVENS_OUT * scales.get(scales.size() - 1).dispersion()) {
            tuned(this::burstsOf, 1, 2.0 * replay.bufferFor(0))
                    .ifPresent(arrivals -> fits.add(new Fit(Fit.Kind.REGULAR_RUNS, arrivals)));
        }
        return fits;
    }

    private Arrivals burstsOf(double size) {
        int burst = (int) Math.round(size);
        return Arrivals.periodic(burst / trace.rate(), burst, 0);
    }

    /** Returns the mildest of ever burstier arrivals that needs at least the replay's buffer at every loss. */
    private Optional<Arrivals> tuned(DoubleFunction<Arrivals> family, double mildest, double harshest) {
        double enough = Bisection.lastPassing(harshest, mildest, TUNING_STEPS, factor -> {
            Cancellation.check();
            return queue.needsAtLeast(family.apply(factor), replay.lossesForAFit(), replay.buffers);
        });
        return enough < harshest ? Optional.of(family.apply(enough)) : Optional.empty();
    }
}
