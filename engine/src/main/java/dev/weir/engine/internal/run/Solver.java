package dev.weir.engine.internal.run;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Simulation;
import dev.weir.engine.Catalog;
import dev.weir.engine.Progress;
import dev.weir.engine.Workers;
import dev.weir.engine.internal.input.Requirement;
import dev.weir.engine.internal.input.Settings;
import dev.weir.engine.internal.simulation.Goal;
import dev.weir.engine.internal.simulation.Inputs;
import dev.weir.engine.internal.simulation.SimulationDriver;
import dev.weir.engine.internal.simulation.SimulationSource;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Solves one point by whichever method applies, for any values of its searched parameters. */
final class Solver {
    private final Catalog catalog;
    private final Workers workers;
    private final Point point;
    private final List<Requirement> requirements;
    private final List<Measure> reported;
    private final List<Measure> limited;

    Solver(Catalog catalog, Workers workers, Point point) {
        this.catalog = catalog;
        this.workers = workers;
        this.point = point;
        ModelInfo model = catalog.model(point.study().model()).info();
        requirements = point.study().require().stream()
                .map(text -> Requirement.parse(model, text))
                .toList();
        reported = Problem.wanted(model, point.study());
        limited = requirements.stream().map(Requirement::measure).distinct().toList();
    }

    List<Requirement> requirements() {
        return requirements;
    }

    /** Checks the input at a point, and picks its method. */
    Problem problem(Map<String, String> searched, Progress progress) {
        return Problem.of(catalog, point, searched, reported, progress);
    }

    /** Returns every measure to report. A simulation takes no longer than so many seconds. */
    Evaluation report(Map<String, String> searched, double seconds, Progress progress) {
        Problem problem = problem(searched, progress);
        return problem.method() == Method.SIMULATION ? simulate(problem, searched, seconds, false) : calculate(problem);
    }

    /** Returns just enough for a search to tell which requirements hold. */
    Evaluation probe(Map<String, String> searched, double seconds) {
        Problem problem = Problem.of(catalog, point, searched, limited, Progress.NONE);
        // With the same measures the run is the start of the one that report() makes, so the two agree.
        return problem.method() == Method.SIMULATION
                ? simulate(problem(searched, Progress.NONE), searched, seconds, true)
                : calculate(problem);
    }

    private static Evaluation calculate(Problem problem) {
        return Evaluation.calculated(
                problem,
                problem.guarded(() -> requireNonNull(problem.model().plugin().solve(problem), "solve returned null")));
    }

    private Evaluation simulate(
            Problem problem, Map<String, String> searched, double seconds, boolean stopWhenDecided) {
        Goal goal = new Goal(problem.computed(), searched.isEmpty() ? List.of() : requirements, stopWhenDecided);
        Inputs inputs = new Inputs(
                problem.arguments().choices(),
                others -> problem.model().plugin().simulation(problem.replacing(others)),
                problem.model().info().load());
        SimulationDriver driver = new SimulationDriver(
                catalog,
                workers,
                new Source(point, searched, problem),
                Settings.of(point.study()).withSeconds(seconds),
                goal);
        return Evaluation.simulated(problem, problem.guarded(() -> driver.run(inputs, problem.listener())));
    }

    /** Keeps the simulation in this process, and builds it again from the point in any other. */
    private static final class Source implements SimulationSource {
        private static final long serialVersionUID = 1;

        private final Point point;
        private final Map<String, String> searched;
        private transient @Nullable Problem problem;
        private transient @Nullable Simulation simulation;

        Source(Point point, Map<String, String> searched, Problem problem) {
            this.point = point;
            this.searched = searched;
            this.problem = problem;
        }

        @Override
        public synchronized Simulation simulation(Catalog catalog) {
            if (simulation == null) {
                List<Measure> wanted =
                        Problem.wanted(catalog.model(point.study().model()).info(), point.study());
                Problem request =
                        problem != null ? problem : Problem.of(catalog, point, searched, wanted, Progress.NONE);
                simulation = requireNonNull(request.model().plugin().simulation(request), "simulation returned null");
            }
            return simulation;
        }
    }
}
