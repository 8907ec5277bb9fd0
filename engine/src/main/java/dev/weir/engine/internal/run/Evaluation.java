package dev.weir.engine.internal.run;

import dev.weir.api.Measure;
import dev.weir.api.Solution;
import dev.weir.api.Value;
import dev.weir.engine.SimulationReport;
import dev.weir.engine.internal.input.Requirement;
import dev.weir.engine.internal.search.Trials;
import dev.weir.engine.internal.simulation.SimulationDriver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One call of a model, checked.
 *
 * @param doubts why some simulated intervals may miss the truth
 * @param load the offered load, whether or not it is among the measures to report; NaN if the model names none
 */
record Evaluation(
        Problem problem,
        Solution solution,
        Map<Measure, String> doubts,
        double load,
        @Nullable SimulationReport simulation,
        boolean stoppedByClock)
        implements Trials.Evaluation {
    static Evaluation calculated(Problem problem, Solution raw) {
        return new Evaluation(problem, Audit.of(problem, raw), Map.of(), load(problem, raw), null, false);
    }

    static Evaluation simulated(Problem problem, SimulationDriver.Run run) {
        return new Evaluation(
                problem,
                Audit.of(problem, run.solution()),
                run.doubts(),
                load(problem, run.solution()),
                run.report(),
                run.stoppedByClock());
    }

    /** Returns what is left when time ran out: any values that are at hand, and a reason for the others. */
    static Evaluation unfinished(Problem problem, Optional<Evaluation> partial) {
        Solution solution = new Solution();
        problem.wanted().forEach(measure -> solution.undefined(measure, "the time ran out before it was computed"));
        partial.ifPresent(known -> {
            known.values().forEach(solution::set);
            known.solution.warnings().forEach(solution::warn);
            known.solution.notes().forEach(solution::note);
            known.solution.leads().forEach(solution::lead);
        });
        return new Evaluation(
                problem, solution, Map.of(), partial.map(Evaluation::load).orElse(Double.NaN), null, true);
    }

    private static double load(Problem problem, Solution raw) {
        return Answer.number(
                problem.model().info().load().map(raw.values()::get).orElse(null));
    }

    @Override
    public Map<Measure, Value> values() {
        return solution.values();
    }

    @Override
    public boolean isSimulated() {
        return simulation != null;
    }

    List<Verdict> verdicts(List<Requirement> requirements) {
        return requirements.stream()
                .map(limit -> Verdict.of(limit, values().get(limit.measure()), doubts.containsKey(limit.measure())))
                .toList();
    }
}
