package dev.weir.engine.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.LimitReport;
import dev.weir.engine.Progress;
import dev.weir.engine.SearchReport;
import dev.weir.engine.internal.input.Binder;
import dev.weir.engine.internal.input.Bound;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.Settings;
import dev.weir.engine.internal.input.TimeUnits;
import dev.weir.engine.internal.plugin.Threads;
import dev.weir.engine.internal.search.Axes;
import dev.weir.engine.internal.search.Axis;
import dev.weir.engine.internal.search.Search;
import dev.weir.engine.internal.search.Trials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the search that a point asks for within its time budget, and reports what it finds and how sure that is. */
final class Dimensioning {
    /** The share of the budget that one simulated trial may take, and that all of them may. The rest is for the result. */
    private static final double SHARE_OF_A_TRIAL = 0.15;

    private static final double SHARE_OF_ALL_TRIALS = 0.8;

    /** Seconds past the budget for the solve that is under way, and for the one that gives the other measures. */
    private static final double GRACE = 0.4;

    private final Solver solver;
    private final Point point;
    private final ModelInfo model;
    private final Settings settings;
    private final boolean simulated;
    private final List<Axis> axes;
    private final Optional<Bound> start;
    private final long started = System.nanoTime();

    /** Whether an overload has shown that no buffer can meet the limit on loss. */
    private volatile boolean hopeless;

    private volatile boolean trialStoppedByClock;
    private @Nullable Trials<Evaluation> trials;

    /** How a search that came to its own end went. */
    private record Ending(boolean complete, boolean assumedSmoothness, Map<String, List<String>> binding) {}

    Dimensioning(Catalog catalog, Solver solver, Point point) {
        this.solver = solver;
        this.point = point;
        Study study = point.study();
        this.model = catalog.model(study.model()).info();
        this.settings = Settings.of(study);
        if (solver.requirements().isEmpty()) {
            throw new InputException("require", "a search needs at least one limit, such as loss<=1e-6");
        }
        Level level = new Level(catalog, model.parameters(), point.texts(Map.of()));
        Set<String> paths = Axes.searchedPaths(study).stream()
                .map(path -> level.locate(path).path())
                .collect(Collectors.toSet());
        Map<String, String> fixed = point.texts(Map.of());
        fixed.keySet().removeIf(name -> paths.stream().anyMatch(path -> Names.same(name, path)));
        TimeUnits times = Binder.checkFields(new Level(catalog, model.parameters(), fixed), point.files());
        solver.requirements().forEach(limit -> times.add("", limit.measure().dimension(), limit.bound(), false));
        // A room that is searched counts as given, as it will be at every point.
        level.waitingRoom()
                .filter(room -> paths.contains(room.name()) && level.follows(room))
                .ifPresent(room -> level.derive(room, "0"));
        this.start = bound(new Level(catalog, model.parameters(), point.texts(Map.of())), point);
        this.simulated = point.isSimulated(catalog);
        this.axes = Axes.of(level, study, times.scale(paths), simulated);
    }

    private static Optional<Bound> bound(Level level, Point point) {
        try {
            return Optional.of(Binder.bind(level, point.files()));
        } catch (InputException untilSearched) {
            return Optional.empty();
        }
    }

    Answer run(Progress progress) {
        double seconds = settings.searchSeconds() * (simulated ? SHARE_OF_ALL_TRIALS : 1);
        Trials<Evaluation> tried = new Trials<>(axes, solver.requirements(), this::probe, seconds, progress);
        trials = tried;
        Optional<Ending> ending = Threads.within(seconds + GRACE, progress::isHurried, () -> search(tried));
        Optional<Trials.Tried<Evaluation>> best = tried.best();
        if (best.isEmpty() && (ending.isPresent() || tried.firstRefusal().isPresent())) {
            throw tried.firstRefusal().orElseThrow();
        }
        Map<String, String> texts = tried.texts(best.map(Trials.Tried::point).orElse(new long[axes.size()]));
        Answer answer = Answer.solved(
                point,
                report(texts, best.map(Trials.Tried::evaluation), progress),
                texts.keySet(),
                solver.requirements());

        boolean feasible = answer.verdicts.stream().allMatch(Verdict::isMet);
        boolean complete = hopeless || ending.filter(Ending::complete).isPresent();
        Map<String, Object> found = new LinkedHashMap<>();
        for (Axis axis : axes) {
            Object value = requireNonNull(answer.parameters.get(axis.place().path()));
            found.put(axis.place().path(), value);
            answer.searched.add(Searched.of(model, axis, value));
        }
        answer.search = new SearchReport(
                feasible,
                complete,
                found,
                feasible ? ending.map(Ending::binding).orElse(Map.of()) : Map.of(),
                tried.count());
        List<String> notes = new ArrayList<>();
        caveat(feasible, complete, ending.filter(Ending::assumedSmoothness).isPresent(), answer)
                .ifPresent(notes::add);
        if (feasible) {
            notes.addAll(edges(tried, best.orElseThrow().point(), answer));
        }
        if (trialStoppedByClock) {
            notes.add(
                    "Some trial runs were stopped by the clock, so another search may end elsewhere. With 'steps' in place of 'seconds', it always ends alike.");
        }
        answer.warnings.addAll(0, notes);
        return answer;
    }

    private Ending search(Trials<Evaluation> tried) {
        Search search = new Search(model, start, axes, tried);
        Optional<long[]> found = search.run();
        return new Ending(
                search.isComplete(),
                search.assumedSmoothness(),
                found.map(tried::binding).orElse(Map.of()));
    }

    private Evaluation probe(Map<String, String> texts) {
        Evaluation evaluation =
                solver.probe(texts, Math.min(settings.seconds(), SHARE_OF_A_TRIAL * settings.searchSeconds()));
        if (evaluation.stoppedByClock()) {
            trialStoppedByClock = true;
        }
        // Ever larger buffers take ever longer to simulate, and in overload none of them can help.
        if (evaluation.simulation() != null
                && axes.stream().allMatch(Searched::isBuffer)
                && evaluation.verdicts(solver.requirements()).stream()
                        .anyMatch(verdict -> verdict.measure().equals("loss")
                                && verdict.status() == LimitReport.Status.BROKEN
                                && verdict.upper()
                                && verdict.limit() < 1 - 1 / evaluation.load())) {
            hopeless = true;
            requireNonNull(trials).abandon();
        }
        return evaluation;
    }

    /** Returns all measures at the chosen point, or what the search already knows of it if the time does not reach. */
    private Evaluation report(Map<String, String> texts, Optional<Evaluation> known, Progress progress) {
        double left = Math.max(0, settings.searchSeconds() - (double) (System.nanoTime() - started) / 1e9) + GRACE;
        if (known.isPresent() && known.get().simulation() != null) {
            Evaluation full = solver.report(texts, Math.min(settings.seconds(), left), progress);
            return full.stoppedByClock()
                            && requireNonNull(full.simulation()).steps()
                                    < requireNonNull(known.get().simulation()).steps()
                    ? known.get()
                    : full;
        }
        return known.flatMap(
                        unused -> Threads.within(left, progress::isHurried, () -> solver.report(texts, left, progress)))
                .orElseGet(() -> Evaluation.unfinished(solver.problem(texts, progress), known));
    }

    private Optional<String> caveat(boolean feasible, boolean complete, boolean assumedSmoothness, Answer answer) {
        String more = requireNonNull(trials).simulates() && !trialStoppedByClock
                ? ""
                : " More 'seconds', or a narrower range in 'within', lets it try more.";
        if (feasible) {
            return !complete
                    ? Optional.of(
                            "This meets every limit. A slightly better setting might too: Weir did not try every one."
                                    + more)
                    : assumedSmoothness
                            ? Optional.of(
                                    "Weir scanned the range in steps and refined the best. A narrow stretch between two steps that also meets the limits would be missed.")
                            : Optional.empty();
        }
        if (answer.verdicts.stream()
                .allMatch(verdict -> verdict.isMet() || answer.doubts.containsKey(verdict.measure()))) {
            return Optional.of(
                    "Weir cannot tell whether this setting meets the limits, since its estimate cannot be trusted.");
        }
        String ranges = axes.stream()
                .map(axis ->
                        axis.place().path() + " " + Numbers.rounded(axis.range().min(), 9) + ".."
                                + Numbers.rounded(axis.range().max(), 9))
                .collect(joining(", "));
        return Optional.of(
                complete
                        ? "Nothing meets every limit within " + ranges + ". This is the nearest miss."
                        : "No setting that Weir tried meets every limit. This is the nearest miss." + more);
    }

    /** Says where an answer was decided by the range rather than by the limits. */
    private List<String> edges(Trials<Evaluation> tried, long[] found, Answer answer) {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            String value = axis.place().path() + "="
                    + Bound.text(
                            requireNonNull(answer.parameters.get(axis.place().path())));
            String edge = value + " is on the edge of the range searched: it is the "
                    + (axis.isMinimised() ? "smallest" : "largest") + " value ";
            if (found[i] == 0) {
                notes.add(edge
                        + (axis.isConfined()
                                ? "that 'within' allows, and a better one may lie outside."
                                : "allowed, and no limit keeps it from going further."));
            } else if (axis.place().parameter().cappedBy().isEmpty()
                    && tried.refusalBeyond(found, i).isPresent()) {
                notes.add(edge + "that the model accepts. Beyond it, "
                        + tried.refusalBeyond(found, i).get().errors().get(0) + ".");
            }
        }
        return notes;
    }
}
