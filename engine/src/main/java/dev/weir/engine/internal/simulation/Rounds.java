package dev.weir.engine.internal.simulation;

import dev.weir.api.Simulation;
import dev.weir.api.SplittableSimulator;
import dev.weir.engine.Progress;
import dev.weir.engine.internal.input.Amounts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs rounds of independent replications until the losses are precise enough and the rare parts of the input have been
 * seen. Every decision depends on counts alone, so the answer is the same on any machine and any number of threads.
 */
final class Rounds {
    private static final long SHORTEST_RUN = 4096;
    private static final long MOST_WORK_A_RUN = 1 << 22;

    /** Plain simulation gets this long to show what it can do. */
    private static final long PLAIN_TRIAL_STEPS = 1 << 18;

    /** Splitting is tried where plain simulation would need more steps than this. */
    private static final double PLAIN_STEPS_WORTH_IT = 2e7;

    private final Simulation simulation;
    private final Goal goal;
    private final Runner runner;
    private final Findings findings;
    private final Function<Sample, Estimates> reading;
    private final double precision;
    private final Progress progress;
    private WarmUp warmUp;
    private Sample plain;

    /** The losses that one gauge leads towards, and the runs that are made for them. */
    private final class Pursuit {
        final int gauge;
        final List<Simulation.Estimator> losses;
        Sample sample = plain;

        @Nullable
        SplitPlan plan;

        boolean planned;
        long work;

        Pursuit(int gauge, List<Simulation.Estimator> losses) {
            this.gauge = gauge;
            this.losses = losses;
        }

        double shortfall() {
            return reading.apply(sample).shortfall(losses);
        }
    }

    Rounds(
            Simulation simulation,
            Goal goal,
            Runner runner,
            WarmUp warmUp,
            Findings findings,
            Function<Sample, Estimates> reading,
            double precision,
            Progress progress) {
        this.simulation = simulation;
        this.goal = goal;
        this.runner = runner;
        this.warmUp = warmUp;
        this.findings = findings;
        this.reading = reading;
        this.precision = precision;
        this.progress = progress;
        this.plain = new Sample(simulation.counters(), warmUp.steps(), 1);
    }

    void run() {
        List<Simulation.Estimator> targets = goal.targets(simulation);
        List<Simulation.Estimator> wanted = simulation.estimators().stream()
                .filter(estimator -> goal.wanted().contains(estimator.measure()))
                .toList();
        firstRound(wanted.stream().filter(Sample::isMean).toList());
        while (plain.steps() < PLAIN_TRIAL_STEPS && reading.apply(plain).shortfall(targets) > 1) {
            plainRound(shortestRun(), false);
        }
        List<Pursuit> pursuits = targets.stream()
                .collect(Collectors.groupingBy(Simulation.Estimator::gauge, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(losses -> new Pursuit(losses.getKey(), losses.getValue()))
                .toList();
        Predicate<Simulation.Estimator> readsPlain = estimator ->
                pursuits.stream().noneMatch(pursuit -> pursuit.plan != null && pursuit.gauge == estimator.gauge());
        while (true) {
            // The gauges take turns, so that one whose losses cannot be reached does not use up the others' time.
            Optional<Pursuit> next = pursuits.stream()
                    .sorted(Comparator.comparing(pursuit -> pursuit.work))
                    .filter(pursuit -> pursuit.shortfall() > 1)
                    .findFirst();
            if (next.isPresent()) {
                long before = findings.steps();
                pursue(next.get());
                next.get().work += findings.steps() - before;
            } else if (wanted.stream().filter(readsPlain).anyMatch(this::needsMore)) {
                progress.report(0, "simulating: waiting for rare events");
                plainRound(nextLength(plain, 1, MOST_WORK_A_RUN), false);
            } else {
                return;
            }
        }
    }

    /** Losses may be precise long before a far percentile has enough events beyond it, or a rare input has come up. */
    private boolean needsMore(Simulation.Estimator estimator) {
        return (plain.steps() < PLAIN_STEPS_WORTH_IT && plain.isThin(estimator))
                || (goal.concerns(estimator.measure()) && reading.apply(plain).awaitsRareParts(estimator));
    }

    /** Starts again with a longer warm-up for as long as the measures still drift after it. */
    private void firstRound(List<Simulation.Estimator> means) {
        while (Drift.isSeen(means, plainRound(shortestRun(), true)) && warmUp.settled()) {
            long longer = Math.max(4 * warmUp.steps(), shortestRun() / 2);
            warmUp = longer > 4 * WarmUp.MOST_STEPS ? new WarmUp(warmUp.steps(), false) : new WarmUp(longer, true);
            Sample drifting = plain;
            findings.record(1, () -> findings.show(drifting, false));
            plain = new Sample(simulation.counters(), warmUp.steps(), 1);
        }
    }

    /** Makes one more round for some losses, by splitting if plain runs would take too long. */
    private void pursue(Pursuit pursuit) {
        double shortfall = pursuit.shortfall();
        boolean slow =
                (double) plain.steps() * shortfall > PLAIN_STEPS_WORTH_IT || shortfall * precision * precision > 0.25;
        // A rare part of the input may be the very cause of the losses. Splitting only copies runs that are
        // close to loss already, so plain runs get the time to meet that part first.
        if (!pursuit.planned
                && slow
                && (plain.steps() >= PLAIN_STEPS_WORTH_IT
                        || !reading.apply(plain).awaitsSuddenParts(pursuit.losses))) {
            pursuit.planned = true;
            if (simulation.start(new Streams(0)) instanceof SplittableSimulator<?>) {
                pursuit.plan = SplitPlanner.plan(this::trial, warmUp.steps(), pursuit.gauge, pursuit.losses, progress)
                        .orElse(null);
            }
        }
        SplitPlan plan = pursuit.plan;
        progress.report(
                1 / shortfall,
                (plan == null ? "simulating: " : "following rare losses: ")
                        + (Double.isInfinite(shortfall)
                                ? "no loss seen yet"
                                : "within " + Amounts.share(precision * Math.sqrt(shortfall), 2)));
        // Aim a little past the target, so that the run seldom ends on a luckily narrow interval.
        double growth = Math.min(2, 1.2 * shortfall - 1);
        if (plan == null) {
            plainRound(nextLength(plain, growth, MOST_WORK_A_RUN), false);
            return;
        }
        if (pursuit.sample.equals(plain)) {
            pursuit.sample = new Sample(simulation.counters(), warmUp.steps(), 1 / plan.weight(plan.regions() - 1));
        }
        long length = nextLength(pursuit.sample, growth, MOST_WORK_A_RUN / plan.regions());
        List<Replication.Counts> runs = runner.run(Sample.GROUPS, warmUp.steps(), length, plan, false, run -> {});
        // All or nothing: split runs that meet many losses take longest, so the first to end are no fair sample.
        findings.record(work(runs), () -> {
            runs.forEach(run -> pursuit.sample.add(run.place(), run.totals(), length));
            findings.showSplit(pursuit.gauge, pursuit.sample);
        });
    }

    private List<Replication.Counts> trial(int count, long length, SplitPlan plan) {
        List<Replication.Counts> runs = runner.run(count, warmUp.steps(), length, plan, false, run -> {});
        findings.record(work(runs), () -> {});
        return runs;
    }

    private static long work(List<Replication.Counts> runs) {
        return runs.stream().mapToLong(Replication.Counts::work).sum();
    }

    private List<Replication.Counts> plainRound(long length, boolean keepsEarly) {
        Sample sample = plain;
        boolean settled = warmUp.settled();
        return runner.run(
                Sample.GROUPS,
                warmUp.steps(),
                length,
                null,
                keepsEarly,
                run -> findings.record(run.work(), () -> {
                    sample.add(run.place(), run.totals(), length);
                    if (sample.groups() >= Sample.FEWEST_GROUPS) {
                        findings.show(sample, settled);
                    }
                }));
    }

    private long nextLength(Sample sample, double growth, long longest) {
        return Math.max(
                shortestRun(), (long) Math.min((double) sample.steps() * growth / Sample.GROUPS, (double) longest));
    }

    /** Eight warm-ups waste little on them. Where one is long, fewer give a first estimate sooner. */
    private long shortestRun() {
        return Math.max(SHORTEST_RUN, Math.min(8 * warmUp.steps(), Math.max(PLAIN_TRIAL_STEPS, 2 * warmUp.steps())));
    }
}
