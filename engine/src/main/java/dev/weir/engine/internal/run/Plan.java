package dev.weir.engine.internal.run;

import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.FileSource;
import dev.weir.engine.Limits;
import dev.weir.engine.Progress;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.input.Binder;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.Ranges;
import dev.weir.engine.internal.input.Requirement;
import dev.weir.engine.internal.input.Settings;
import dev.weir.engine.internal.search.Axes;
import dev.weir.engine.internal.simulation.SimulationDriver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A study laid out as points, after every check that does not depend on the point.
 *
 * @param single whether the study has neither sweep nor scenarios
 * @param measures the measures to report of each model, by model id
 * @param namesMeasures whether the user listed the measures
 */
public record Plan(List<Point> points, boolean single, Map<String, List<Measure>> measures, boolean namesMeasures) {
    public static Plan of(Catalog catalog, FileSource files, Study study) {
        List<Point> points = new ArrayList<>();
        Map<String, List<Measure>> measures = new LinkedHashMap<>();
        Scenarios.of(catalog, study).forEach((name, variant) -> {
            try {
                ModelInfo model = catalog.model(variant.model()).info();
                measures.merge(
                        model.id(),
                        Problem.wanted(model, variant),
                        (earlier, more) -> Stream.concat(earlier.stream(), more.stream())
                                .distinct()
                                .toList());
                for (Map<String, String> at : grid(catalog, files, model, variant, Limits.POINTS - points.size())) {
                    points.add(new Point(variant, name, at, files));
                }
            } catch (InputException bad) {
                throw Scenarios.blame(name, bad);
            }
        });
        boolean single = study.sweep().isEmpty() && study.scenarios().isEmpty();
        return new Plan(points, single, measures, !study.measures().isEmpty());
    }

    /** Solves every point. Among several, one that fails holds its error. */
    public List<Answer> run(Catalog catalog, Workers workers, Progress progress) {
        if (single) {
            return List.of(points.get(0).solve(catalog, workers, progress));
        }
        AtomicInteger done = new AtomicInteger();
        AtomicLong seriesValues = new AtomicLong();
        Consumer<Answer> account = answer -> {
            if (seriesValues.addAndGet(answer.seriesValues()) > Limits.SERIES_VALUES) {
                throw new InputException(
                        "measures",
                        "the series of a study may hold " + Limits.SERIES_VALUES
                                + " numbers in all; list only the measures that you need");
            }
            int count = done.incrementAndGet();
            progress.report((double) count / points.size(), count + " of " + points.size() + " points");
        };
        // A few simulations keep the workers busy only if each is spread over all of them.
        if (points.size() >= Math.min(4 * workers.parallelism(), SimulationDriver.RUNS_AT_ONCE)
                || points.stream().noneMatch(point -> point.isSimulated(catalog))) {
            return workers.run(catalog, points, account);
        }
        Progress part = new Progress() {
            @Override
            public void report(double share, String note) {
                progress.report((done.get() + share) / points.size(), note);
            }

            @Override
            public boolean isHurried() {
                return progress.isHurried();
            }
        };
        List<Answer> answers = new ArrayList<>();
        for (Point point : points) {
            answers.add(point.attempt(catalog, workers, part));
            account.accept(answers.get(answers.size() - 1));
        }
        return answers;
    }

    /** Returns the swept values of each point. The first parameter changes slowest. */
    private static List<Map<String, String>> grid(
            Catalog catalog, FileSource files, ModelInfo model, Study study, int room) {
        Settings.of(study);
        study.require().forEach(text -> Requirement.parse(model, text));
        if (study.sweep().size() > Limits.SWEPT_PARAMETERS) {
            throw new InputException(
                    "sweep",
                    "may name " + Limits.SWEPT_PARAMETERS + " parameters at most, not "
                            + study.sweep().size());
        }
        List<String> searched = Axes.searchedPaths(study);
        Map<String, String> fixed = new LinkedHashMap<>(study.parameters());
        Stream.concat(study.sweep().keySet().stream(), searched.stream())
                .forEach(varied -> fixed.keySet().removeIf(path -> Names.same(path, varied)));
        Level level = new Level(catalog, model.parameters(), fixed);
        List<Map<String, String>> grid = List.of(Map.of());
        boolean sweepsAChoice = false;
        for (var sweep : study.sweep().entrySet()) {
            Level.Place place = level.locate(sweep.getKey());
            if (grid.get(0).containsKey(place.path())
                    || searched.stream().anyMatch(path -> Names.same(path, place.path()))) {
                throw new InputException(place.path(), "can be swept once or searched, not both or twice");
            }
            List<String> values = Ranges.expand(place.parameter(), place.path(), sweep.getValue());
            if ((long) grid.size() * values.size() > room) {
                throw new InputException(
                        "sweep",
                        "a study may have at most " + Limits.POINTS + " points over all its sweeps and scenarios");
            }
            grid = grid.stream()
                    .flatMap(at -> values.stream().map(value -> with(at, place.path(), value)))
                    .toList();
            if (place.parameter().type() == Parameter.Type.CHOICE) {
                sweepsAChoice = true;
                level = new Level(catalog, model.parameters(), with(fixed, place.path(), values.get(0)));
            }
        }
        // A lone point reports its faults itself, and the parts of a swept choice differ from point to point.
        if (!sweepsAChoice && (!study.sweep().isEmpty() || !searched.isEmpty())) {
            Binder.checkFields(level, files);
        }
        return grid;
    }

    private static Map<String, String> with(Map<String, String> texts, String path, String value) {
        Map<String, String> more = new LinkedHashMap<>(texts);
        more.put(path, value);
        return more;
    }
}
