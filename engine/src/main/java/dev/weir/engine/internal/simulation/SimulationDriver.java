package dev.weir.engine.internal.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Numbers;
import dev.weir.api.Simulation;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.engine.Catalog;
import dev.weir.engine.Progress;
import dev.weir.engine.SimulationReport;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.input.Amounts;
import dev.weir.engine.internal.input.Settings;
import dev.weir.engine.internal.plugin.Threads;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs a simulation within its budget, and reports what it found together with what it cannot vouch for. */
public final class SimulationDriver {
    /** The most workers that one simulation can keep busy. */
    public static final int RUNS_AT_ONCE = Sample.GROUPS;

    private final Catalog catalog;
    private final Workers workers;
    private final SimulationSource source;
    private final Settings settings;
    private final Goal goal;
    private final Findings findings;
    private final Map<Measure, Value> known = new ConcurrentHashMap<>();
    private volatile @Nullable Simulation simulation;
    private volatile @Nullable RareInputs rare;

    /**
     * The measures with their intervals, and how the run went.
     *
     * @param doubts why some intervals may miss the truth
     * @param stoppedByClock whether another machine would have given other numbers
     */
    public record Run(
            Solution solution, Map<Measure, String> doubts, SimulationReport report, boolean stoppedByClock) {}

    public SimulationDriver(Catalog catalog, Workers workers, SimulationSource source, Settings settings, Goal goal) {
        this.catalog = catalog;
        this.workers = workers;
        this.source = source;
        this.settings = settings;
        this.goal = goal;
        this.findings = new Findings(settings.steps());
    }

    public Run run(Inputs inputs, Progress progress) {
        long start = System.nanoTime();
        Progress timed = (done, note) -> progress.report(
                Math.min(1, Math.max(done, (double) (System.nanoTime() - start) / 1e9 / settings.seconds())), note);
        Optional<Boolean> finished =
                Threads.within(settings.seconds(), progress::isHurried, () -> simulate(inputs, timed));
        findings.close();
        Solution solution = new Solution();
        known.forEach(solution::set);
        Map<Measure, String> doubts = new LinkedHashMap<>();
        double reached = read(solution, doubts, !finished.orElse(false));
        if (!finished.orElse(false)) {
            solution.warn(ending(
                    finished.isEmpty()
                            ? progress.isHurried()
                                    ? "The run was stopped"
                                    : "The time allowed (" + Amounts.of(settings.seconds(), Dimension.TIME, 2)
                                            + ") ran out"
                            : "The steps allowed ran out",
                    reached,
                    finished.isEmpty()));
        }
        return new Run(
                solution,
                doubts,
                new SimulationReport(
                        settings.seed(), settings.precision(), reached, findings.steps(), findings.isSplit()),
                finished.isEmpty());
    }

    /** Returns whether the run came to its own end before its steps were used up. */
    private boolean simulate(Inputs inputs, Progress progress) {
        progress.report(0, "warming up");
        Simulation described = source.simulation(catalog);
        simulation = described;
        described.known().forEach((measure, value) -> {
            if (goal.wanted().contains(measure)) {
                known.put(measure, value.get());
            }
        });
        double load = inputs.load().map(known::get).orElse(null) instanceof Value.Scalar offered ? offered.value() : 0;
        RareInputs rareInputs = new RareInputs(
                inputs.choices(), () -> DrawCounter.perStep(inputs, Streams.derive(settings.seed(), 2)), load);
        rare = rareInputs;
        try {
            WarmUp warmUp = WarmUp.find(
                    described,
                    Streams.derive(settings.seed(), 0),
                    Math.max(described.leastWarmUp(), rareInputs.leastWarmUp()),
                    stretch -> findings.record(stretch.steps(), () -> findings.show(stretch, false)));
            Runner runner = new Runner(catalog, workers, source, Streams.derive(settings.seed(), 1));
            new Rounds(described, goal, runner, warmUp, findings, this::estimates, settings.precision(), progress)
                    .run();
            return true;
        } catch (Findings.Closed usedUp) {
            return false;
        }
    }

    private Estimates estimates(Sample sample) {
        return new Estimates(sample, requireNonNull(simulation), requireNonNull(rare), goal, settings.precision());
    }

    /** Fills in the measures and the warnings, and returns the widest relative half-width among the losses. */
    private double read(Solution solution, Map<Measure, String> doubts, boolean cutShort) {
        Simulation described = simulation;
        if (described == null || findings.steps() == 0) {
            goal.wanted().stream()
                    .filter(measure -> !solution.values().containsKey(measure))
                    .forEach(measure -> solution.undefined(measure, "the run ended before its first estimate"));
            return Double.POSITIVE_INFINITY;
        }
        described.warnings().forEach(solution::warn);
        described.notes().forEach(solution::note);
        for (Simulation.Estimator estimator : described.estimators()) {
            if (goal.wanted().contains(estimator.measure())) {
                Estimates estimates = estimates(findings.sampleOf(estimator).orElseThrow());
                solution.set(estimator.measure(), estimates.of(estimator));
                (findings.isSettled()
                                ? estimates.doubt(estimator, cutShort)
                                : Optional.of(
                                        "the run ended before the system had settled, so it still shows its empty start. A longer run may help"))
                        .ifPresent(reason -> doubts.put(estimator.measure(), reason));
            }
        }
        doubts.values().stream()
                .distinct()
                .forEach(reason -> solution.warn(subject(doubts, reason) + " cannot be trusted: " + reason + "."));
        double reached = 0;
        for (Simulation.Estimator target : goal.targets(described)) {
            Value value = requireNonNull(solution.values().get(target.measure()));
            reached = Math.max(reached, Sample.relativeHalfWidth(value));
            if (value instanceof Value.Estimate estimate
                    && estimate.value() == 0
                    && estimate.high() > 0
                    && !doubts.containsKey(target.measure())) {
                solution.warn("The run saw no case of " + target.measure() + ", so it gives only an upper bound: "
                        + Numbers.rounded(estimate.high(), 2) + ", with 95% confidence.");
            }
        }
        return reached;
    }

    private String subject(Map<Measure, String> doubts, String reason) {
        return !findings.isSettled()
                ? "These estimates"
                : doubts.keySet().stream()
                        .filter(measure -> reason.equals(doubts.get(measure)))
                        .map(Measure::id)
                        .collect(joining(", ", "The estimate of ", ""));
    }

    private String ending(String cause, double reached, boolean byClock) {
        String state = Double.isFinite(reached) && reached > settings.precision()
                ? " with the estimate within " + Amounts.share(reached, 2) + ", not the "
                        + Amounts.share(settings.precision(), 2) + " asked for. "
                : " before the run was done. ";
        return cause
                + state
                + (byClock ? "Raise 'seconds' to go on." : "Raise 'steps' to go on.")
                + (byClock && findings.steps() > 0
                        ? " To repeat exactly this run, give steps=" + findings.steps() + " in place of 'seconds'."
                        : "");
    }
}
