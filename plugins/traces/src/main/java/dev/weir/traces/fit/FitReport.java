package dev.weir.traces.fit;

import dev.weir.api.Numbers;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.traces.fit.WindowCounts.Scale;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Turns the statistics of a trace into measures, warnings and values for other models. */
final class FitReport {
    private static final double BURSTY = 2;
    private static final double POOR_FIT = 1.5;
    private static final double FAR_FROM_EXPONENTIAL = 0.15;
    private static final int MOST_CELLS = 1_000_000;
    private static final int DIGITS = 9;

    private final Trace trace;
    private final TraceStatistics statistics;
    private final double serviceRate;
    private final Service service;
    private final Solution solution;

    FitReport(Service service, TraceStatistics statistics, Solution solution) {
        this.service = service;
        this.solution = solution;
        this.trace = service.trace();
        this.statistics = statistics;
        this.serviceRate = service.rate();
    }

    void add(double cellSize) {
        if (trace.nanos() > 0) {
            describeArrivals();
            describeBursts();
        } else {
            String reason =
                    trace.description().timed() ? "all arrivals are at one instant" : "the file has no arrival times";
            FitMeasures.OF_TRAFFIC.forEach(measure -> solution.undefined(measure, reason));
        }
        solution.set(FitMeasures.ARRIVALS, (double) trace.count());
        double highShare = (double) trace.count(1) / (double) trace.count();
        solution.set(FitMeasures.HIGH_SHARE, highShare);
        if (highShare > 0) {
            solution.suggest("highShare", Numbers.rounded(highShare, DIGITS))
                    .suggest("realtimeShare", Numbers.rounded(1 - highShare, DIGITS));
        }
        describeSizes(cellSize);
    }

    private void describeArrivals() {
        double rate = trace.rate();
        solution.set(FitMeasures.DURATION, trace.seconds())
                .set(FitMeasures.RATE, rate)
                .set(FitMeasures.OFFERED, rate * trace.meanSize())
                .set(FitMeasures.LOAD, service.load())
                .set(FitMeasures.GAP_SCV, statistics.gapSquares / (double) (trace.count() - 1) * rate * rate)
                .set(FitMeasures.GAP_DISTANCE, statistics.distanceFromExponential(rate))
                .set(FitMeasures.RATE_OVER_TIME, statistics.timeline.perSecond(statistics.arrivalsBySlice))
                .set(FitMeasures.OFFERED_OVER_TIME, statistics.timeline.perSecond(statistics.sizeBySlice))
                .suggest("arrivalRate", Numbers.rounded(rate, DIGITS))
                .suggest("load", Numbers.rounded(rate * trace.meanSize() / serviceRate, DIGITS))
                .suggest("arrivals", Mmpp.text(statistics.arrivals(), ""));
    }

    private void describeBursts() {
        List<Scale> scales = statistics.scales;
        if (scales.isEmpty()) {
            FitMeasures.OF_BURSTS.forEach(
                    measure -> solution.undefined(measure, "the trace is too short to show bursts"));
            solution.warn("The trace is too short to show bursts, so the suggested arrivals are Poisson.");
            return;
        }
        double[] windows = scales.stream().mapToDouble(Scale::seconds).toArray();
        double[] measured = scales.stream().mapToDouble(Scale::dispersion).toArray();
        double[] fitted = scales.stream()
                .mapToDouble(scale -> statistics.mmpp.dispersion(scale.seconds()))
                .toArray();
        solution.set(FitMeasures.DISPERSION, Series.of(windows, measured))
                .set(FitMeasures.MMPP_DISPERSION, Series.of(windows, fitted))
                .set(FitMeasures.PEAK_DISPERSION, Arrays.stream(measured).max().orElseThrow())
                .set(FitMeasures.POISSON_MISFIT, Mmpp.poisson(trace.rate()).misfit(scales))
                .set(FitMeasures.MMPP_MISFIT, statistics.mmpp.misfit(scales));
        warnIfFarFromPoisson(Collections.max(scales, Comparator.comparingDouble(Scale::dispersion)));
        if (statistics.mmpp.excess() > 0 && statistics.mmpp.misfit(scales) > POOR_FIT) {
            solution.warn(
                    "Two phases describe this traffic only roughly: the fitted dispersion is typically off by a factor of "
                            + Numbers.rounded(statistics.mmpp.misfit(scales), 2)
                            + ". Check any buffer with trace-replay.");
        }
    }

    private void warnIfFarFromPoisson(Scale peak) {
        double distance = statistics.distanceFromExponential(trace.rate());
        if (statistics.mmpp.excess() > 0 && peak.dispersion() > BURSTY) {
            solution.warn("The arrivals are far from Poisson: counts over " + Numbers.rounded(peak.seconds(), 2)
                    + " s vary "
                    + Numbers.rounded(peak.dispersion(), 3) + " times as much. A model that takes only arrivalRate can"
                    + " understate the loss greatly; use trace-replay, or pool with the recommended fit.");
        } else if (distance > Math.max(FAR_FROM_EXPONENTIAL, 2 / Math.sqrt((double) trace.count()))) {
            solution.warn(
                    "The arrivals are far from Poisson: the distribution of their gaps differs from an exponential one by "
                            + Numbers.rounded(distance, 2)
                            + ". Where traffic is smoother, models overstate the loss; use trace-replay.");
        }
    }

    private void describeSizes(double cellSize) {
        solution.suggest("serviceRate", Numbers.exact(serviceRate));
        TraceDescription.Sizes kind = trace.description().sizes();
        if (kind == TraceDescription.Sizes.ABSENT) {
            Stream.of(
                            FitMeasures.MEAN_SIZE,
                            FitMeasures.SIZE_CV,
                            FitMeasures.MAX_SIZE,
                            FitMeasures.SIZE_TAIL,
                            FitMeasures.OFFERED,
                            FitMeasures.OFFERED_OVER_TIME)
                    .forEach(measure -> solution.undefined(measure, "the file has no sizes"));
        } else {
            solution.set(FitMeasures.MEAN_SIZE, trace.meanSize())
                    .set(FitMeasures.MAX_SIZE, trace.largestSize())
                    .set(FitMeasures.SIZE_TAIL, Histogram.tail(statistics.sizes))
                    .undefined(FitMeasures.SIZE_CV, "every size is 0");
        }
        if (trace.meanSize() == 0) {
            return;
        }
        solution.suggest("service", statistics.serviceTimes(serviceRate).text(""))
                .suggest("serviceMean", Numbers.rounded(trace.meanSize() / serviceRate, DIGITS));
        if (kind != TraceDescription.Sizes.ABSENT) {
            solution.set(FitMeasures.SIZE_CV, new DiscreteDistribution(statistics.sizes).variation());
        }
        if (kind == TraceDescription.Sizes.AMOUNTS) {
            suggestCells(cellSize);
            solution.suggest("packetSize/service", Numbers.rounded(cellSize / serviceRate, DIGITS));
            // A model with a round trip is a link, whose packetSize is in bytes and not in cells.
            solution.suggest("rtt/packetSize", Numbers.exact(Math.max(1, Math.rint(trace.meanSize()))))
                    .suggest("rtt/rate", Numbers.exact(serviceRate))
                    .suggest("rtt/flows", "0");
        }
    }

    private void suggestCells(double cellSize) {
        if (trace.largestSize() / cellSize > MOST_CELLS) {
            solution.warn("No packetSize is suggested, since the largest size is over " + MOST_CELLS
                    + " cells. Raise cellSize.");
            return;
        }
        DiscreteDistribution cells =
                new DiscreteDistribution(statistics.sizes).mapped(size -> Math.max(1, Math.ceil(size / cellSize)));
        solution.suggest(
                "packetSize",
                DiscreteDistribution.summarising(cells.rows())
                        .mapped(Math::rint)
                        .text(""));
    }
}
